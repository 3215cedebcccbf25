// What brings a slider's picture sooner. It is fetched after the first picture.
import { withValuesInTexts } from "../../../core/text-constants";
import { range } from "../../../math/sequences";
import { Ahead } from "../../../workers/scheduler/ahead";
import { followEarly } from "../../common/early-moves";
import { whenIdle } from "../../common/when-idle";
import { draftWith } from "../../state/actions";
import { useStore } from "../../state/store";
import { scheduler } from "../../state/workers";

const ahead = (scheduler.ahead = new Ahead(scheduler));

const THUMB_PIXELS = 16;

const notchesOf = ({ min, max, value }: HTMLInputElement) => [min, max, value].map(Number);

/** Moves a slider as the browser will in the next frame. Should the two differ, the browser's move stands. */
function slideTo(input: HTMLInputElement, clientX: number): void {
  const { left, width } = input.getBoundingClientRect();
  const thumb = THUMB_PIXELS * (input.currentCSSZoom ?? 1);
  const [first, last, before] = notchesOf(input);
  if (width <= thumb) return;
  input.valueAsNumber = first + ((last - first) * (clientX - left - thumb / 2)) / (width - thumb);
  if (input.valueAsNumber !== before) input.dispatchEvent(new Event("input", { bubbles: true }));
}

/** The notches around the one that is a `stride` away, the nearest first: a tenth of all each way, or two. */
function notchesNear(input: HTMLInputElement, stride: number, reach?: number): number[] {
  const [first, last, now] = notchesOf(input);
  const count = 1 + 2 * (reach ?? Math.max(2, Math.round((last - first) / 10)));
  const sign = Math.sign(stride) || 1;
  return range(count, (k) => now + stride + (sign * (k % 2 ? k + 1 : -k)) / 2).filter(
    (notch) => notch >= first && notch <= last && notch !== now,
  );
}

export interface WatchedSlider {
  input: HTMLInputElement;
  path: string;
  isWhole: boolean;
  valueFor(notch: number): number;
}

/**
 * Has the pictures around a slider's value prepared while the pointer or the focus is on it, and those
 * of a whole number's two neighbours whenever the page is idle. It ends with the `signal`.
 */
export function workInAdvance(
  { input, path, isWhole, valueFor }: WatchedSlider,
  signal: AbortSignal,
): void {
  function* draftsAt(notches: number[]) {
    const values = new Set(notches.map(valueFor));
    // The present value's answer would lack the fields that are on screen now.
    values.delete(valueFor(input.valueAsNumber));
    for (const value of values) yield withValuesInTexts(draftWith({ [path]: value }));
  }
  const prepare = (stride = 0, reach?: number) =>
    ahead.want(draftsAt(notchesNear(input, stride, reach)));
  const isHeld = () => input.matches(":hover, :active, :focus-visible");

  let notch = input.valueAsNumber;
  function follow() {
    const stride = input.valueAsNumber - notch;
    notch += stride;
    if (isHeld()) prepare(scheduler.drag.isActive ? stride : 0);
    cancel?.();
    if (isWhole) cancel = whenIdle(() => input.checkVisibility?.() && prepare(0, 1));
  }
  let cancel: (() => void) | undefined;
  follow();
  // The slider has its new value only after the render.
  const stopWatching = useStore.subscribe(
    ({ work }, before) => work !== before.work && setTimeout(() => signal.aborted || follow()),
  );
  signal.addEventListener("abort", () => (stopWatching(), cancel?.()));

  for (const type of ["pointerenter", "focus"])
    input.addEventListener(type, () => prepare(), { signal });
  function press(event: PointerEvent) {
    // A finger may be about to scroll.
    if (event.pointerType === "mouse" && event.button === 0)
      followEarly(event, ({ clientX }) => slideTo(input, clientX));
  }
  input.addEventListener("pointerdown", press, { signal });
}
