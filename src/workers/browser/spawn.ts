import type { Spawn } from "../thread";
import { spawnedFrom } from "./spawned";

// The bundler finds a worker only by this literal form.
const newEngine = () =>
  new Worker(new URL("./engine.worker.ts", import.meta.url), { type: "module", name: "engine" });
const newStage = () =>
  new Worker(new URL("./stage.worker.ts", import.meta.url), { type: "module", name: "stage" });

const started: Worker[] = [];

/** Before the pool asks for it. If it fails until then, the pool gets another, and hears of that one. */
export function startFirstEngine(): void {
  started.push(newEngine());
  started[0].addEventListener("error", () => started.pop());
}

export const spawnInBrowser: Spawn = (role, onCrash) =>
  spawnedFrom(role === "engine" ? (started.pop() ?? newEngine()) : newStage(), onCrash);
