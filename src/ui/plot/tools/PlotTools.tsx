import { useEffect, useLayoutEffect, useRef, type RefObject } from "react";
import { THEMES, toneColour } from "../../../drawing/colours";
import { clamp } from "../../../math/clamp";
import { hasScales } from "../../../studies/framework/picture/adjusted";
import type { Frame, PlotWindow } from "../../../studies/framework/picture/frame";
import type { DrawnPanel, Plot } from "../../../studies/framework/picture/scene";
import { useTheme } from "../../state/theme";
import { moveTo, switchScale } from "./choices";
import { readingOf, type Reading, type Samples } from "./readings";
import { movedWindow, centreOf, useGestures, ZOOM } from "./use-gestures";

const KEYS = {
  plane: "Arrow keys pan, and with Shift read values. Plus and minus zoom, and 0 fits.",
  chart:
    "Left and right read the points of a curve; up and down change the curve. Plus and minus zoom, arrows with Shift pan, and 0 fits.",
  map: "Arrow keys read values.",
};
/** In pixels, between a point and its values. */
const GAP = 12;
/** The corner that the buttons for zoom take. */
const BUTTONS = { width: 110, bottom: 46 };

/** A ring at the point, and its values beside it, within the plot. */
function ReadingView({
  reading,
  frame,
  isKeyed,
}: {
  reading?: Reading;
  frame: Frame;
  isKeyed?: boolean;
}) {
  const ref = useRef<HTMLOutputElement>(null);
  const theme = THEMES[useTheme()];
  const left = clamp(reading?.pixel[0] ?? 0, frame.left, frame.right);
  const top = clamp(reading?.pixel[1] ?? 0, frame.top, frame.bottom);
  const color = toneColour(reading?.tone ?? "ink", theme);
  useLayoutEffect(() => {
    if (!reading) return;
    const { offsetWidth: width, offsetHeight: height, style } = ref.current!;
    const x = left + GAP + width > frame.width ? left - GAP - width : left + GAP;
    const ceiling = x + width > frame.right - BUTTONS.width ? BUTTONS.bottom : 0;
    const y = top - GAP - height < ceiling ? Math.max(top + GAP, ceiling) : top - GAP - height;
    style.translate = `${Math.max(0, x)}px ${y}px`;
  });
  return (
    <div className="reading">
      {reading && <i style={{ left, top, color }} data-free={reading.tone === undefined} />}
      <output ref={ref} aria-live={isKeyed ? "polite" : "off"}>
        {reading?.name && <b style={{ color }}>{reading.name} </b>}
        {reading?.lines.map((line, k) => (
          <span key={k}>{line} </span>
        ))}
      </output>
    </div>
  );
}

interface Props {
  plot: Plot & DrawnPanel;
  frame: Frame;
  field?: Samples;
  canvasRef: RefObject<HTMLCanvasElement | null>;
  main: boolean;
  isFixed?: boolean;
  isZoomed: boolean;
}

/** What lies over a plot to read and adjust it: values, zoom and the scales of its axes. */
export function PlotTools({ plot, frame, field, canvasRef, main, isFixed, isZoomed }: Props) {
  // A map that is no plane shows all that there is.
  const kind = plot.plane ? "plane" : plot.field || plot.map ? "map" : "chart";
  const onMove = isFixed || kind === "map" ? undefined : (to?: PlotWindow) => moveTo(plot.id, to);
  const { cursor, box } = useGestures(canvasRef, { plot, frame, onMove });
  useEffect(() => {
    if (isFixed) return;
    // The role makes a screen reader hand the keys on.
    const keys = plot.stripped ? "Plus and minus zoom, and 0 fits." : KEYS[kind];
    const attributes = { tabindex: "0", role: "application", "aria-description": keys };
    for (const [name, value] of Object.entries(attributes))
      canvasRef.current!.setAttribute(name, value);
  }, [canvasRef, isFixed, kind, plot.stripped]);

  const zoom = (factor: number) =>
    onMove!(movedWindow(frame, centreOf(frame), centreOf(frame), factor));
  const { whole } = plot.y;
  return (
    <>
      <ReadingView
        reading={cursor && !plot.stripped ? readingOf(plot, frame, field, cursor) : undefined}
        frame={frame}
        isKeyed={cursor?.isKeyed}
      />
      {box && (
        <div
          className="zoom-box"
          style={{
            left: box[0][0],
            top: box[1][0],
            width: box[0][1] - box[0][0],
            height: box[1][1] - box[1][0],
          }}
        />
      )}
      {onMove && (
        <div
          className="zoom"
          data-quiet={!isZoomed && !(plot.plane && (main || plot.handles))}
          style={{ right: frame.width - frame.right }}
        >
          {isZoomed && (
            <button type="button" title="Undo the zoom" onClick={() => onMove()}>
              Fit
            </button>
          )}
          {whole && !isZoomed && (
            <button
              type="button"
              title="Show the curves that leave the plot in full"
              onClick={() => onMove({ x: frame.x.range, y: whole })}
            >
              All
            </button>
          )}
          <button
            type="button"
            aria-label="Zoom in"
            title={plot.plane ? undefined : "Or drag a box over the plot"}
            onClick={() => zoom(1 / ZOOM)}
          >
            +
          </button>
          <button type="button" aria-label="Zoom out" onClick={() => zoom(ZOOM)}>
            −
          </button>
        </div>
      )}
      {(["y", "x"] as const).map(
        (side) =>
          !isFixed &&
          hasScales(plot, side) && (
            <button
              type="button"
              key={side}
              className={`scale ${side}`}
              aria-pressed={frame[side].log}
              title={`A logarithmic axis for ${plot[side].label}`}
              onClick={() => switchScale(plot.id, side, frame[side].log)}
            >
              log {side}
            </button>
          ),
      )}
    </>
  );
}
