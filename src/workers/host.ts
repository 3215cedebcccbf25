import { expose, transfer } from "comlink";
import type { Refusal } from "../core/refusal";
import type { DrawnPanel } from "../studies/framework/picture/scene";
import type { PointResult } from "../studies/framework/sweep/sweep";
import type { IdleWorkers, StageThread } from "./idle-workers";

export interface Progress {
  fraction: number;
  text: string;
  /** The picture so far. */
  panels?: DrawnPanel[];
}

/** What a coordinating worker may ask of the thread that owns the pool. */
export interface Host {
  /** Ports straight to further stage workers. Nested workers are not reliable in every browser. */
  acquireStageWorkers(count: number): Promise<MessagePort[]>;
  endStageWorkers(): void;
  progress(progress: Progress): void;
  /** A point of a sweep is done. */
  deliver(k: number, result: PointResult): void;
}

export interface Listeners {
  onProgress?: Host["progress"];
  onPoint?: Host["deliver"];
}

/** The host of one job. */
export function openHost(
  idleWorkers: IdleWorkers,
  { onProgress, onPoint }: Listeners,
  onCrash: (reason: Refusal) => void,
) {
  const { port1, port2 } = new MessageChannel();
  const group: StageThread[] = [];
  let isOpen = true;
  const host: Host = {
    async acquireStageWorkers(count) {
      const added = Array.from({ length: isOpen ? count : 0 }, () => idleWorkers.take(onCrash));
      group.push(...added);
      const ports = await Promise.all(
        added.map((thread) => thread.call((remote) => remote.begin())),
      );
      return transfer(ports, ports);
    },
    endStageWorkers() {
      for (const thread of group.splice(0)) thread.end();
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
    /** The workers of a job that did not finish may be in the midst of something, so they are ended. */
    close(hasFinished: boolean) {
      isOpen = false;
      port1.close();
      for (const thread of group) {
        if (hasFinished) idleWorkers.keep(thread);
        else thread.end();
      }
    },
  };
}
