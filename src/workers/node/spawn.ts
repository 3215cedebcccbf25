import { Worker } from "node:worker_threads";
import type { Spawn } from "../thread";
import { nodeEndpoint } from "./endpoint";

/** Spawns the built workers that lie beside the file at `neighbour`. */
export function spawnInNode(neighbour: string | URL): Spawn {
  return (role, onCrash) => {
    // The parent's own flags, such as --input-type, may not suit a worker.
    const worker = new Worker(new URL(`${role}-worker.js`, neighbour), { execArgv: [] });
    worker.on("error", (error) => onCrash(error.message));
    worker.on("exit", (code) => onCrash(`it exited with status ${code}`));
    return {
      endpoint: nodeEndpoint(worker),
      terminate: () => void worker.terminate(),
      hold: (busy) => (busy ? worker.ref() : worker.unref()),
    };
  };
}
