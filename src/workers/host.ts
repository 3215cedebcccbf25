import { createEndpoint, expose, transfer } from "comlink";
import type { Refusal } from "../core/refusal";
import type { DrawnPanel } from "../studies/scene";
import type { PointResult } from "../studies/sweep";
import { Thread, type Spawn } from "./thread";

export interface Progress {
  fraction: number;
  text: string;
  /** The picture so far. */
  panels?: DrawnPanel[];
}

/** What a coordinating worker may ask of the thread that owns the pool. */
export interface Host {
  /** Ports straight to new stage workers. Nested workers are not reliable in every browser. */
  spawnStageWorkers(count: number): Promise<MessagePort[]>;
  progress(progress: Progress): void;
  /** A point of a sweep is done. */
  deliver(k: number, result: PointResult): void;
}

export interface Listeners {
  onProgress?: Host["progress"];
  onPoint?: Host["deliver"];
}

/** The host of one job. Closing it ends the job's stage workers. */
export function openHost(
  spawn: Spawn,
  { onProgress, onPoint }: Listeners,
  onCrash: (reason: Refusal) => void,
) {
  const { port1, port2 } = new MessageChannel();
  const team: Thread<object>[] = [];
  let isOpen = true;
  const host: Host = {
    async spawnStageWorkers(count) {
      const added = Array.from(
        { length: isOpen ? count : 0 },
        () => new Thread<object>(spawn, "stage", onCrash),
      );
      team.push(...added);
      const ports = await Promise.all(
        added.map((thread) => thread.call((remote) => remote[createEndpoint]())),
      );
      return transfer(ports, ports);
    },
    progress(progress) {
      if (isOpen) onProgress?.(progress);
    },
    deliver(k, result) {
      if (isOpen) onPoint?.(k, result);
    },
  };
  expose(host, port1);
  return {
    port: transfer(port2, [port2]),
    close() {
      isOpen = false;
      port1.close();
      for (const thread of team) thread.end();
    },
  };
}
