import { useLayoutEffect, useRef, type KeyboardEvent, type PointerEvent } from "react";
import { formatComplex } from "../../core/format";
import { getPath } from "../../core/json";
import { clamp } from "../../math/clamp";
import type { Handle } from "../../studies/framework/picture/scene";
import { edit } from "../state/actions";
import { useStore } from "../state/store";
import type { Frame, Scale } from "../../studies/framework/picture/frame";
import { ARROWS, pixelIn } from "./pointing";
import { useTools } from "./use-tools";

/** A label goes to the left if there is less room on the right; at the top, the zoom buttons take some. */
const LABEL_ROOM = { name: 50, remark: 90, buttons: 70 };
const KEY_STEP = 5;
/** The axes matter, so a handle this many pixels from one snaps to it. */
const SNAP = 3;

/** The value at a pixel, with no more digits than a pixel can tell apart. */
function valueAt(scale: Scale, pixel: number): number {
  if (Math.abs(pixel - scale.toPixel(0)) < SNAP) return 0;
  const value = scale.fromPixel(pixel);
  const places = -Math.floor(Math.log10(Math.abs(scale.fromPixel(pixel + 1) - value)));
  return Number(value.toFixed(clamp(places, 0, 100)));
}

/** A point that moves by pointer, touch and arrow keys. It follows the draft, not the picture. */
export function HandleView({ handle, frame }: { handle: Handle; frame: Frame }) {
  const drafted = useStore((state) => getPath(state.draft, handle.path));
  const isPoint = Array.isArray(drafted) && drafted.every(Number.isFinite);
  const [x, y] = isPoint && !handle.isOnCurve ? (drafted as number[]) : [handle.x, handle.y];
  const left = clamp(frame.x.toPixel(x), frame.left, frame.right);
  const top = clamp(frame.y.toPixel(y), frame.top, frame.bottom);
  const isOutside = left !== frame.x.toPixel(x) || top !== frame.y.toPixel(y);
  const isAtTop = top < frame.top + 30;
  const room =
    LABEL_ROOM.name + (isOutside ? LABEL_ROOM.remark : 0) + (isAtTop ? LABEL_ROOM.buttons : 0);
  const isLabelLeft = left > Math.max(frame.right - room, (frame.left + frame.right) / 2 - 20);
  const tools = useTools();
  const grip = useRef({ x: 0, y: 0, movedAt: 0 });

  const xAt = (pixel: number) => valueAt(frame.x, clamp(pixel, frame.left, frame.right));
  const yAt = (pixel: number) => valueAt(frame.y, clamp(pixel, frame.top, frame.bottom));

  const moveTo = (place: number[]) => edit(handle.path, handle.isOnCurve ? place[0] : place, true);

  function drag(button: Element, event: globalThis.PointerEvent) {
    // A move that was acted on early comes once more.
    if (!button.hasPointerCapture(event.pointerId) || event.timeStamp === grip.current.movedAt)
      return;
    grip.current.movedAt = event.timeStamp;
    const [px, py] = pixelIn(button.parentElement!, event);
    moveTo([xAt(px + grip.current.x), yAt(py + grip.current.y)]);
  }
  const latestDrag = useRef(drag);
  useLayoutEffect(() => void (latestDrag.current = drag));

  function take(event: PointerEvent) {
    const button = event.currentTarget;
    button.setPointerCapture(event.pointerId);
    const [px, py] = pixelIn(button.parentElement!, event);
    grip.current = { x: left - px, y: top - py, movedAt: 0 };
    tools?.followEarly(event, (move) => latestDrag.current(button, move));
  }

  function nudge(event: KeyboardEvent) {
    if (!(event.key in ARROWS)) return;
    event.preventDefault();
    const [dx, dy] = ARROWS[event.key].map((unit) => unit * KEY_STEP * (event.shiftKey ? 6 : 1));
    moveTo([dx ? xAt(left + dx) : x, dy ? yAt(top + dy) : y]);
  }

  return (
    <button
      type="button"
      className="handle"
      data-handle={handle.name}
      data-outside={isOutside}
      style={{ transform: `translate(${left}px, ${top}px)` }}
      aria-label={`${handle.name} = ${formatComplex({ re: x, im: handle.isOnCurve ? 0 : y })}. Drag it, or use the arrow keys.`}
      onPointerDown={take}
      onPointerMove={({ currentTarget, nativeEvent }) => drag(currentTarget, nativeEvent)}
      onKeyDown={nudge}
    >
      <i
        style={{
          top: isAtTop ? 22 : -4,
          [isLabelLeft ? "right" : "left"]: 36,
        }}
      >
        {handle.name}
        {isOutside && <small> is off the plot</small>}
      </i>
    </button>
  );
}
