import { useLayoutEffect, useMemo, useRef, useState, type PointerEvent } from "react";
import { formatComplex, formatNumber } from "../../core/format";
import { getPath } from "../../core/json";
import type { DrawnPanel, Plot } from "../../studies/framework/picture/scene";
import { lazily } from "../common/lazily";
import { edit } from "../state/actions";
import { useStore } from "../state/store";
import { useTheme } from "../state/theme";
import {
  frameOf,
  zoomed,
  type Frame,
  type PlotWindow,
  type Size,
} from "../../studies/framework/picture/frame";
import { HandleView } from "./HandleView";
import { paint } from "./canvas";
import { useField, valueAt, type SampledField } from "./use-field";
import { magnificationOf, pixelIn, useGestures } from "./use-gestures";
import { usePlotlyAxes } from "./use-plotly-axes";

const Spots = lazily(async () => (await import("./Spots")).Spots);

function useSize() {
  const ref = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size & { magnification: number }>();
  useLayoutEffect(() => {
    const element = ref.current!;
    const measure = () => {
      const { clientWidth: width, clientHeight: height } = element;
      const magnification = magnificationOf(element);
      if (width > 0)
        setSize((old) =>
          old?.width === width && old.height === height ? old : { width, height, magnification },
        );
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  return { ref, size };
}

/** The zoom that the user chose, if the draft holds a usable one. */
function useWindow(path: string): PlotWindow | undefined {
  const saved = useStore((state) => getPath(state.draft, path));
  const isRange = (axis: string) =>
    Number(getPath(saved, `${axis}.0`)) < Number(getPath(saved, `${axis}.1`));
  return isRange("x") && isRange("y") ? (saved as unknown as PlotWindow) : undefined;
}

function probeText(
  plot: Plot,
  frame: Frame,
  field: SampledField | undefined,
  px: number,
  py: number,
): string {
  if (px < frame.left || px > frame.right || py < frame.top || py > frame.bottom) return "";
  const [x, y] = [frame.x.fromPixel(px), frame.y.fromPixel(py)];
  const isComplex = plot.x.label.startsWith("Re ");
  const place = isComplex
    ? formatComplex({ re: x, im: y })
    : `${formatNumber(x, 3)}, ${formatNumber(y, 3)}`;
  const value = field && valueAt(field, x, y);
  return value === undefined ? place : `${field!.label} ≈ ${formatNumber(value, 3)} at ${place}`;
}

interface Props {
  plot: Plot & DrawnPanel;
  main: boolean;
  /** It neither pans nor zooms, as it is not the picture of the user's config. */
  isFixed?: boolean;
}

/** The one component that draws plots: a field, its contour, layers, axes and handles. */
export function Plane({ plot, main, isFixed }: Props) {
  const { ref: boxRef, size } = useSize();
  const canvasRef = useRef<HTMLCanvasElement>(null);
  const probeRef = useRef<HTMLOutputElement>(null);
  const windowPath = `view.windows.${plot.id}`;
  const window = useWindow(windowPath);
  const frame = useMemo(() => size && frameOf(plot, size, window), [plot, size, window]);
  const field = useField(plot, frame);
  const moveTo = ({ x, y }: PlotWindow) => edit(windowPath, { x, y }, true);
  const { ref: axesRef, isCurrent } = usePlotlyAxes(isFixed ? undefined : frame, {
    pan: !!plot.plane && (main || !!plot.handles),
    wheel: main,
    onMove: moveTo,
  });

  const gestures = useGestures(boxRef, plot.plane && !isFixed ? frame : undefined, (to) =>
    to ? moveTo(to) : edit(windowPath, undefined),
  );
  const density = devicePixelRatio * (size?.magnification ?? 1);

  const theme = useTheme();
  useLayoutEffect(() => {
    if (frame) paint(canvasRef.current!, { plot, frame, field, ticks: !isCurrent }, density);
  }, [plot, frame, field, isCurrent, theme, density]);

  function probe(event: PointerEvent) {
    const { currentTarget, buttons, type } = event;
    const [px, py] = pixelIn(currentTarget, event);
    const isHovering = frame && type === "pointermove" && buttons === 0;
    probeRef.current!.textContent = isHovering ? probeText(plot, frame, field, px, py) : "";
  }

  const zoom = (factor: number) =>
    moveTo({ x: zoomed(frame!.x.range, factor), y: zoomed(frame!.y.range, factor) });
  return (
    <div className="plane" ref={boxRef} onPointerMove={probe} onPointerLeave={probe}>
      <canvas
        ref={canvasRef}
        role="img"
        aria-label={`${plot.title}. ${plot.readout}`}
        {...gestures}
      />
      <div className="axes" data-current={isCurrent} aria-hidden="true">
        <div ref={axesRef} />
      </div>
      <output ref={probeRef} aria-hidden="true" style={{ left: frame?.left }} />
      {frame && plot.plane && (main || plot.handles || window) && (
        <div className="zoom" style={{ right: frame.width - frame.right }}>
          {window && (
            <button type="button" onClick={() => edit(windowPath, undefined)}>
              Fit
            </button>
          )}
          <button type="button" aria-label="Zoom in" onClick={() => zoom(1 / 1.6)}>
            +
          </button>
          <button type="button" aria-label="Zoom out" onClick={() => zoom(1.6)}>
            −
          </button>
        </div>
      )}
      {frame && plot.spots && !isFixed && <Spots spots={plot.spots} frame={frame} />}
      {frame &&
        plot.handles?.map((handle) => (
          <HandleView key={handle.path} handle={handle} frame={frame} />
        ))}
    </div>
  );
}
