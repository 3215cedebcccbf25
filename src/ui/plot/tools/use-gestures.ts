import { useEffect, useEffectEvent, useState, type RefObject } from "react";
import { clamp } from "../../../math/clamp";
import type { Frame, PlotWindow, Scale } from "../../../studies/framework/picture/frame";
import type { Plot, Range } from "../../../studies/framework/picture/scene";
import { ARROWS, pixelIn } from "../pointing";
import { cursorAt, curvesOf, isInside, stepped, type Cursor } from "./readings";

export const ZOOM = 1.6;
const ZOOMS: Record<string, number> = { "+": 1 / ZOOM, "=": 1 / ZOOM, "-": ZOOM, _: ZOOM };
const LEAPS: Record<string, number> = { PageUp: 10, PageDown: -10, Home: -Infinity, End: Infinity };
const PAN_SHARE = 0.1;
/** In pixels: how near a curve must be to be read, and the least side of a box to zoom to. */
const REACH = { chart: 40, plane: 10, finger: 12 };
const LEAST_BOX = 8;

export const centreOf = ({ left, right, top, bottom }: Frame) => [
  (left + right) / 2,
  (top + bottom) / 2,
];

/** The window after the point at the pixel `from` has gone to `to`, and the rest shrunk by `factor`. */
export function movedWindow(
  { x, y }: Frame,
  from: number[],
  to: number[],
  factor: number,
): PlotWindow {
  const along = (scale: Scale, k: number) =>
    scale.range.map((end) =>
      scale.fromPixel(from[k] + factor * (scale.toPixel(end) - to[k])),
    ) as Range;
  return { x: along(x, 0), y: along(y, 1) };
}

function gripOf(plane: Element, touches: TouchList) {
  const [a, b] = [pixelIn(plane, touches[0]), pixelIn(plane, touches[1])];
  const spread = Math.max(1, Math.hypot(a[0] - b[0], a[1] - b[1]));
  return { centre: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], spread };
}

/** The pixels between two corners, from left to right and from top to bottom. A flat drag keeps the other axis whole. */
function boxBetween({ left, right, top, bottom }: Frame, from: number[], to: number[]) {
  const isFlat = [0, 1].map((k) => Math.abs(from[k] - to[k]) < LEAST_BOX);
  if (isFlat[0] && isFlat[1]) return undefined;
  const side = (k: number, low: number, high: number) =>
    isFlat[k] ? [low, high] : [from[k], clamp(to[k], low, high)].sort((a, b) => a - b);
  return [side(0, left, right), side(1, top, bottom)];
}

interface Subject {
  plot: Plot;
  frame: Frame;
  /** Without a window it asks for the fitted one. A plot without it does not zoom. */
  onMove?(window?: PlotWindow): void;
}

/** The pointer, the fingers and the keys on a plot. Gives the place that is read, and the box being drawn. */
export function useGestures(canvasRef: RefObject<HTMLCanvasElement | null>, subject: Subject) {
  const [cursor, setCursor] = useState<Cursor & { isKeyed?: boolean }>();
  const [box, setBox] = useState<number[][]>();
  const present = useEffectEvent(() => subject);

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const { plot, frame, onMove } = subject;
    const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    const read = (next?: Cursor) => setCursor(next && { ...next, isKeyed: true });
    const [dx, dy] = ARROWS[key] ?? [0, 0];
    const centre = centreOf(frame);
    const [width, height] = [frame.right - frame.left, frame.bottom - frame.top];
    // On a plane the arrows pan, and with Shift they read. On a chart it is the other way round.
    const pans = key in ARROWS && !!plot.plane !== shiftKey;
    if (key === "Escape" && cursor) setCursor(undefined);
    else if (onMove && key === "0") onMove();
    else if (onMove && (pans || key in ZOOMS)) {
      const next = [centre[0] + dx * PAN_SHARE * width, centre[1] + dy * PAN_SHARE * height];
      onMove(movedWindow(frame, next, centre, ZOOMS[key] ?? 1));
    } else if (key in ARROWS && (plot.field || plot.surface || curvesOf(plot).length === 0)) {
      const [px, py] = cursor && "pixel" in cursor ? cursor.pixel : centre;
      const x = clamp(px + (dx * width) / 40, frame.left, frame.right);
      read({ pixel: [x, clamp(py + (dy * height) / 40, frame.top, frame.bottom)] });
    } else if (key in ARROWS || (key in LEAPS && cursor))
      read(stepped(plot, frame, cursor, LEAPS[key] ?? dx, dy));
    else return;
    event.preventDefault();
    event.stopPropagation();
  });

  useEffect(() => {
    const canvas = canvasRef.current!;
    const plane = canvas.parentElement!;
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const isOnButton = ({ target }: Event) => !!(target as Element).closest("button");
    let pressed: number[] | undefined;
    let pinch: (ReturnType<typeof gripOf> & { frame: Frame }) | undefined;

    function read(event: PointerEvent) {
      const { plot, frame } = present();
      const pixel = pixelIn(plane, event);
      const usual = plot.plane || plot.field || plot.surface ? REACH.plane : REACH.chart;
      const reach = usual + (event.pointerType === "touch" ? REACH.finger : 0);
      const isRead = isInside(frame, pixel) && !isOnButton(event);
      setCursor(isRead ? cursorAt(plot, frame, pixel, reach) : undefined);
    }

    function drawnBox(event: PointerEvent) {
      const { plot, frame, onMove } = present();
      const draws = onMove && !plot.plane && event.pointerType !== "touch";
      return draws && pressed ? boxBetween(frame, pressed, pixelIn(plane, event)) : undefined;
    }

    function onMove(event: PointerEvent) {
      if (event.buttons === 0) return read(event);
      const drawn = drawnBox(event);
      if (drawn) plane.setPointerCapture(event.pointerId);
      setBox(drawn);
    }

    /** Anywhere on the page, so that a reading goes when a slider is taken. */
    function onDown(event: PointerEvent) {
      const isWithin = plane.contains(event.target as Node);
      // After a tap, the buttons for zoom are there only while something is read.
      if (!isWithin || !(event.target as Element).closest(".zoom")) setCursor(undefined);
      const isHere = isWithin && !isOnButton(event) && !event.button;
      const pixel = isHere && event.isPrimary ? pixelIn(plane, event) : undefined;
      pressed = pixel && isInside(present().frame, pixel) ? pixel : undefined;
    }

    function onUp(event: PointerEvent) {
      if (!pressed) return;
      const { frame, onMove } = present();
      const [drawn, [px, py]] = [drawnBox(event), pixelIn(plane, event)];
      const [x, y] = [frame.x, frame.y].map((scale, k) => drawn?.[k].map(scale.fromPixel) as Range);
      if (drawn) onMove!({ x, y });
      else if (Math.hypot(px - pressed[0], py - pressed[1]) < LEAST_BOX) read(event);
      onCancel();
    }

    function onCancel() {
      pressed = undefined;
      setBox(undefined);
    }

    function onTouch(event: TouchEvent) {
      const { touches, type } = event;
      const { frame, onMove } = present();
      if (type === "touchstart")
        pinch = onMove && touches.length > 1 ? { ...gripOf(plane, touches), frame } : undefined;
      if (!pinch) return;
      // Until every finger has lifted, neither Plotly's pan nor the browser's zoom may see them.
      event.stopPropagation();
      if (event.cancelable) event.preventDefault();
      if (type !== "touchmove" || touches.length < 2) return;
      const { centre, spread } = gripOf(plane, touches);
      onMove?.(movedWindow(pinch.frame, pinch.centre, centre, pinch.spread / spread));
    }

    const onLeave = ({ pointerType }: PointerEvent) =>
      pointerType !== "touch" && setCursor(undefined);
    const onDouble = (event: Event) =>
      !isOnButton(event) && !present().plot.plane && present().onMove?.();
    const early = { ...options, capture: true, passive: false };
    addEventListener("pointerdown", onDown, early);
    addEventListener("pointerup", onUp, early);
    addEventListener("pointercancel", onCancel, early);
    plane.addEventListener("pointermove", onMove, options);
    plane.addEventListener("pointerleave", onLeave, options);
    plane.addEventListener("dblclick", onDouble, options);
    plane.addEventListener("touchstart", onTouch, early);
    plane.addEventListener("touchmove", onTouch, early);
    canvas.addEventListener("keydown", (event) => onKey(event), options);
    canvas.addEventListener(
      "blur",
      () => setCursor((old) => (old?.isKeyed ? undefined : old)),
      options,
    );
    return () => listening.abort();
  }, [canvasRef]);

  return { cursor, box };
}
