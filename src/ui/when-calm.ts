import { useStore } from "./state/store";

const CALM_MS = 120;

let lastInput = 0;
let isPressed = false;
for (const type of ["pointerdown", "pointerup", "pointercancel", "keydown", "wheel", "blur"]) {
  const note = (event: Event) => {
    lastInput = performance.now();
    if (type.startsWith("pointer") || event.target === window) isPressed = type === "pointerdown";
  };
  addEventListener(type, note, { capture: true, passive: true });
}
// A menu that opens on a press swallows the release.
addEventListener("pointermove", (event) => (isPressed = event.buttons > 0), {
  capture: true,
  passive: true,
});
addEventListener(
  "change",
  (event) => event.target instanceof HTMLSelectElement && (isPressed = false),
  true,
);

const queue = new Set<() => void>();
let timer: ReturnType<typeof setTimeout> | undefined;

function runNext(): void {
  const isCalm = !isPressed && performance.now() - lastInput > CALM_MS && !useStore.getState().busy;
  const [task] = queue;
  if (isCalm && task) {
    queue.delete(task);
    task();
  }
  timer = queue.size > 0 ? setTimeout(runNext, isCalm ? 0 : CALM_MS / 3) : undefined;
}

/** Puts off slow work until nothing is dragged or computed. Returns a function that cancels it. */
export function whenCalm(task: () => void): () => void {
  queue.add(task);
  timer ??= setTimeout(runNext, CALM_MS / 3);
  return () => void queue.delete(task);
}
