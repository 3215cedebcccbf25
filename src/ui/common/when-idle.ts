import { useStore } from "../state/store";

const IDLE_MS = 120;

let lastInput = 0;
let isPressed = false;
for (const type of ["pointerdown", "pointerup", "pointercancel", "keydown", "wheel", "blur"]) {
  const note = (event: Event) => {
    lastInput = performance.now();
    if (type.startsWith("pointer") || event.target === window) isPressed = type === "pointerdown";
  };
  addEventListener(type, note, { capture: true, passive: true });
}
// A native menu that opens on a press sends no pointerup, so these events correct the flag.
addEventListener("pointermove", (event) => (isPressed = event.buttons > 0), {
  capture: true,
  passive: true,
});
addEventListener(
  "change",
  (event) => event.target instanceof HTMLSelectElement && (isPressed = false),
  true,
);

// The first picture gets the same pause as a press, before the downloads that follow it begin.
const stopWatching = useStore.subscribe(({ busy }) => {
  if (busy) return;
  stopWatching();
  lastInput = performance.now();
});

const queue = new Set<() => void>();
let timer: ReturnType<typeof setTimeout> | undefined;

function runNext(): void {
  const isIdle = !isPressed && performance.now() - lastInput > IDLE_MS && !useStore.getState().busy;
  const [task] = queue;
  if (isIdle && task) {
    queue.delete(task);
    task();
  }
  timer = queue.size > 0 ? setTimeout(runNext, isIdle ? 0 : IDLE_MS / 3) : undefined;
}

/** Puts off slow work until nothing is dragged or computed. Returns a function that cancels it. */
export function whenIdle(task: () => void): () => void {
  queue.add(task);
  timer ??= setTimeout(runNext, IDLE_MS / 3);
  return () => void queue.delete(task);
}
