import type { Spawned } from "../thread";

export function spawnedFrom(worker: Worker, onCrash: (reason: string) => void): Spawned {
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    onCrash(event.message || "its script could not be loaded");
  });
  return { endpoint: worker, terminate: () => worker.terminate() };
}
