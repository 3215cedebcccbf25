import { formatNumber, sentences, superscript } from "../../../core/format";
import { range } from "../../../math/sequences";
import { maxNorm } from "../../../math/vectors";
import type { Surface } from "../../../problems/problem";
import type { Axis, Layer, Plot } from "../../framework/picture/scene";
import { errorFrames, solutionFrames, type Snapshot } from "./frames";
import { sizeWords, withoutOffset } from "./scales";
import type { Run } from "../subject";
import { chosen, type View } from "../view";

/** A solution that outgrows its start by this factor has blown up. */
const BLOWN_UP = 1e3;

/** A frame below this share of the scale would look blank, so it gets a scale of its own. */
const FADED = 0.02;
const ROUNDING = 1e-14;

function tiled({ columns, rows }: NonNullable<Surface["tiles"]>) {
  const axisOf = (names: string[]): Axis => ({
    label: "",
    range: [0, names.length],
    ticks: names.map((name, k) => [k + 0.5, name]),
  });
  const [width, height] = [columns.length, rows.length];
  const borders = [
    ...range(width + 1, (k) => ({ x: [k, k], y: [0, height] })),
    ...range(height + 1, (k) => ({ x: [0, width], y: [k, k] })),
  ];
  const layers = borders.map((ends): Layer => ({ kind: "line", ...ends, tone: "ink", width: 1 }));
  return { x: axisOf(columns), y: axisOf(rows), layers };
}

/** A row of tiles that would look blank beside the others is magnified, and says so. */
function withRowsShown(surface: Surface, limit: number): { surface: Surface; layers: Layer[] } {
  if (!surface.tiles) return { surface, layers: [] };
  const { rows } = surface.tiles;
  const values = surface.values.slice();
  const length = values.length / rows.length;
  const layers = rows.flatMap((name, k): Layer[] => {
    const row = values.subarray(k * length, (k + 1) * length);
    const height = maxNorm(row);
    if (!(height > ROUNDING * limit && height < FADED * limit)) return [];
    const power = Math.floor(Math.log10(limit / height));
    row.set(row.map((value) => value * 10 ** power));
    const text = `${name} × 10${superscript(power)}`;
    return [{ kind: "text", x: 1, y: k + 0.6, text, tone: "ink", isScale: true }];
  });
  return { surface: { ...surface, values, unscaled: surface.values }, layers };
}

/** One colour scale serves all frames but faded ones. It ends at `most`, so that a blow-up does not blank the start. */
function surfacePlot(snapshots: Snapshot[], drawn: Surface[], name: string, most: number) {
  const heights = drawn.map(({ values }) => maxNorm(values));
  const isCut = Math.max(...heights) > BLOWN_UP * most;
  const shifted = withoutOffset(
    drawn.map(({ values }) => values),
    name,
  );
  const surfaces = drawn.map((surface, k) => ({ ...surface, values: shifted[k].values }));
  const [{ label }] = shifted;
  const spans = surfaces.map(({ values }) => maxNorm(values));
  const limit = isCut ? most : Math.max(...spans);
  const limitOf = (height: number) => (height > 0 && height < FADED * limit ? height : limit);
  const frames = snapshots.map((snapshot, k) => {
    const { surface, layers } = withRowsShown(surfaces[k], limitOf(spans[k]));
    const { arrows } = surface;
    if (arrows) layers.push({ kind: "line", ...arrows, tone: "ink", width: 1 });
    return {
      label: snapshot.label,
      layers,
      surface: { ...surface, label, limit: limitOf(spans[k]) },
    };
  });
  const { surface, layers } = frames.at(-1)!;
  const tiles = surface.tiles && tiled(surface.tiles);
  return {
    heights,
    note: isCut ? " It runs far off the colour scale." : "",
    plot: {
      kind: "plot",
      plane: true,
      x: { label: "x", range: surface.x },
      y: { label: "y", range: surface.y },
      surface,
      ...tiles,
      layers: [...(tiles?.layers ?? []), ...(frames.length > 1 ? [] : layers)],
      ...(frames.length > 1 && { frames }),
    } satisfies Partial<Plot>,
  };
}

/** At least 1, since a source may lift a start that is next to nothing. */
const startHeight = ({ problem }: Run) => Math.max(1, maxNorm(problem.initial) || Infinity);

const momentOf = ({ isUnderWay, trajectory: { t } }: Run) =>
  isUnderWay ? `At t = ${formatNumber(t, 3)}` : "At the end";

/** The function that the view asks for. */
function functionOf({ problem: { surface, functionNames = ["u"] } }: Run, view: View) {
  const { index, remark } = chosen(functionNames, view.function);
  const draw = (snapshots: Snapshot[]) => snapshots.map(({ values }) => surface!(values, index));
  const name = functionNames[index];
  return { name, suffix: functionNames.length > 1 ? `: ${name}` : "", remark, draw };
}

export function solutionSurface(run: Run, view: View): Plot {
  const [snapshots, { name, suffix, remark, draw }] = [solutionFrames(run), functionOf(run, view)];
  const { plot, heights, note } = surfacePlot(snapshots, draw(snapshots), name, startHeight(run));
  const readout = run.problem.staggered
    ? "The left wall is hot and the right one cold. Equally much fluid passes between each two streamlines."
    : heights.length > 1
      ? sizeWords(heights)
      : `${run.isUnderWay ? `${momentOf(run)} its` : "Its"} largest value is ${formatNumber(heights[0], 3)}.`;
  return {
    ...plot,
    title: `The solution${suffix}`,
    controls: ["view.function"],
    readout: sentences(remark, readout + note),
  };
}

export function errorSurface(run: Run, view: View): Plot | null {
  const snapshots = errorFrames(run);
  if (snapshots.length === 0) return null;
  const { suffix, draw } = functionOf(run, view);
  // A picture may hold boundary values, which are no part of an error.
  const [given] = draw([{ ...snapshots[0], values: new Float64Array(snapshots[0].values.length) }]);
  const errors = draw(snapshots).map((surface) => ({
    ...surface,
    arrows: undefined,
    values: surface.values.map((value, i) => value - given.values[i]),
  }));
  const { plot, heights, note } = surfacePlot(snapshots, errors, "error", startHeight(run));
  return { ...plot, title: `Its error${suffix}`, readout: errorText(run, heights) + note };
}

/** From the error's largest size in each frame. */
export function errorText(run: Run, heights: number[]): string {
  const source = run.reference
    ? "the estimate of a reference run on the same mesh"
    : "the exact solution";
  const [last, highest] = [heights.at(-1)!, Math.max(...heights)];
  const earlier = highest > 1.1 * last ? `; earlier it reaches ${formatNumber(highest, 3)}` : "";
  return `Against ${source}. ${momentOf(run)} it is at most ${formatNumber(last, 3)}${earlier}.`;
}
