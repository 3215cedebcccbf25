import { noticeOf } from "../../core/refusal";
import { spawnInBrowser } from "../../workers/browser/spawn";
import { Pool } from "../../workers/pool";
import { realClock } from "../../workers/scheduler/drag";
import { Scheduler } from "../../workers/scheduler/scheduler";
import { whenIdle } from "../common/when-idle";
import { useStore } from "./store";

/** At least three, so that a run and a sweep leave one free for the controls. */
const SIZE = Math.max(3, Math.min(6, navigator.hardwareConcurrency));

/** One worker makes the first picture: a host that allows no caching sends each its own script. */
export const pool = new Pool(spawnInBrowser, SIZE, 1);
for (const type of ["pointerdown", "keydown"]) {
  addEventListener(type, () => pool.widen(), { capture: true, once: true });
}

const describe = () => scheduler.describe();

/** Gets the pickers the entries that the first picture did without. */
export const completeControls = () => void whenIdle(describe);

/**
 * Has two workers fetch the rest of their code, so that a change of study does not wait for it. The
 * first of them completes the controls. One at a time leaves a core to a drag that begins meanwhile.
 */
export function prepareWorkers(): void {
  completeControls();
  whenIdle(() => void pool.run((engine) => engine.prepare(), { background: true }).catch(() => {}));
}

export function alertUnlessStopped(thrown: unknown): void {
  const alert = noticeOf(thrown);
  if (alert.code !== "stopped") useStore.setState({ alert });
}

export const scheduler = new Scheduler(
  { pool, clock: realClock, cores: navigator.hardwareConcurrency },
  { onChange: useStore.setState, onError: alertUnlessStopped },
);
