import { useLayoutEffect, useMemo, useRef } from "react";
import { getPath } from "../../core/json";
import type { DrawnPanel, Plot } from "../../studies/framework/picture/scene";
import { lazily } from "../common/lazily";
import { edit } from "../state/actions";
import { useStore } from "../state/store";
import { useTheme } from "../state/theme";
import { frameOf, type PlotWindow } from "../../studies/framework/picture/frame";
import { HandleView } from "./HandleView";
import { paint } from "./canvas";
import { useField } from "./use-field";
import { usePlotlyAxes } from "./use-plotly-axes";
import { hasSize, useSize } from "./use-size";
import { useTools } from "./use-tools";

const Spots = lazily(async () => (await import("./Spots")).Spots);

/** The zoom that the user chose, if the draft holds a usable one. */
function useWindow(path: string): PlotWindow | undefined {
  const saved = useStore((state) => getPath(state.draft, path));
  const isRange = (axis: string) =>
    Number(getPath(saved, `${axis}.0`)) < Number(getPath(saved, `${axis}.1`));
  return isRange("x") && isRange("y") ? (saved as unknown as PlotWindow) : undefined;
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
  const Tools = useTools()?.PlotTools;
  const windowPath = `view.windows.${plot.id}`;
  const window = useWindow(windowPath);
  const frame = useMemo(() => size && frameOf(plot, size, window), [plot, size, window]);
  const field = useField(plot, frame, boxRef);
  const moveTo = ({ x, y }: PlotWindow) => edit(windowPath, { x, y }, true);
  const { ref: axesRef, isCurrent } = usePlotlyAxes(isFixed ? undefined : frame, {
    pan: !!plot.plane && (main || !!plot.handles),
    wheel: main,
    onMove: moveTo,
  });

  const density = devicePixelRatio * (size?.magnification ?? 1);

  const theme = useTheme();
  useLayoutEffect(() => {
    if (frame && hasSize(boxRef.current!, frame))
      paint(canvasRef.current!, { plot, frame, field, ticks: !isCurrent }, density);
  }, [boxRef, plot, frame, field, isCurrent, theme, density]);

  return (
    <div className="plane" ref={boxRef}>
      <canvas ref={canvasRef} role="img" aria-label={`${plot.title}. ${plot.readout}`} />
      <div className="axes" data-current={isCurrent} aria-hidden="true">
        <div ref={axesRef} />
      </div>
      {Tools && frame && (
        <Tools {...{ plot, frame, field, main, isFixed, canvasRef }} isZoomed={!!window} />
      )}
      {frame && plot.spots && !isFixed && <Spots spots={plot.spots} frame={frame} />}
      {frame &&
        plot.handles?.map((handle) => (
          <HandleView key={handle.path} handle={handle} frame={frame} />
        ))}
    </div>
  );
}
