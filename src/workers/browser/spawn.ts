import type { Spawn } from "../thread";
import { spawnedFrom } from "./spawned";

export const spawnInBrowser: Spawn = (role, onCrash) =>
  spawnedFrom(
    // The bundler finds a worker only by this literal form.
    role === "engine"
      ? new Worker(new URL("./engine.worker.ts", import.meta.url), {
          type: "module",
          name: "engine",
        })
      : new Worker(new URL("./stage.worker.ts", import.meta.url), {
          type: "module",
          name: "stage",
        }),
    onCrash,
  );
