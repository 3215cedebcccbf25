import type { Spawn } from "../thread";

export const spawnInBrowser: Spawn = (role, onCrash) => {
  // The bundler finds a worker only by this literal form.
  const worker =
    role === "engine"
      ? new Worker(new URL("./engine.worker.ts", import.meta.url), {
          type: "module",
          name: "engine",
        })
      : new Worker(new URL("./stage.worker.ts", import.meta.url), {
          type: "module",
          name: "stage",
        });
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    onCrash(event.message || "its script could not be loaded");
  });
  return { endpoint: worker, terminate: () => worker.terminate() };
};
