import { getPath } from "../core/json";
import type { Grid } from "../math/fields/grid";
import { sum } from "../math/sequences";
import { sampleSource } from "../studies/framework/field-samples";
import { frameOf, type PlotWindow, type Size } from "../studies/framework/picture/frame";
import type { DrawnPanel, FieldSource } from "../studies/framework/picture/scene";
import { largeOf } from "../studies/framework/picture/showing";
import { gridOf, resampled, samplingKey } from "./scheduler/field-grids";

export function sampleTile(source: FieldSource, grid: Grid) {
  const samples = sampleSource(source, grid);
  // Copied: once a thread has transferred a buffer, V8 slows all its typed arrays by a third.
  return { ...samples, values: new Float32Array(samples.values) };
}

export type Tile = ReturnType<typeof sampleTile>;

/** Along the longer side. Under a drag a slow field gets fewer, so that it takes about `DRAGGED_MS`. */
const COARSE_SAMPLES = 96;
const FEWEST_SAMPLES = 32;
const DRAGGED_MS = 8;

/** For each field of a study, the milliseconds that a sample last took. */
const sampleMs = new Map<string, number>();

/** The first pass over a plot's fields: one tile for each. */
export function coarsePass(
  sources: FieldSource[],
  grid: Grid,
  isDragged: boolean,
  milliseconds = DRAGGED_MS,
) {
  const name = sources.map(({ config, name }) => [config.study, name]).join();
  const longer = Math.max(grid.nx, grid.ny);
  const fullMs = (sampleMs.get(name) ?? 0) * grid.nx * grid.ny * sources.length;
  const affordable = isDragged ? longer * Math.sqrt(milliseconds / fullMs) : Infinity;
  const share = Math.min(COARSE_SAMPLES, Math.max(FEWEST_SAMPLES, affordable)) / longer;
  const tiles = sources.map((source) => sampleTile(source, resampled(grid, share)));
  const msPerSample =
    sum(tiles.map((tile) => tile.milliseconds)) / sum(tiles.map((tile) => tile.values.length));
  sampleMs.set(name, msPerSample);
  const key = samplingKey(sources, grid);
  return { key, tiles, share, fullShare: COARSE_SAMPLES / longer, msPerSample };
}

export type CoarsePass = ReturnType<typeof coarsePass>;

/** A plot on screen: its size, and the `samplingKey` of the fields that it has. */
export interface PlaneShown {
  size: Size;
  key: string;
  /** For a main plot that shares its row evenly: its width alone, and with a twin. */
  widths?: number[];
}

export type SampledPanel = DrawnPanel & { coarse?: CoarsePass };

/** Adds the coarse fields that the plots on screen would otherwise have to ask for next. */
export function withCoarseFields(
  panels: DrawnPanel[],
  planes: Record<string, PlaneShown>,
  isDragged: boolean,
): SampledPanel[] {
  // Seldom are more than two of a picture's fields slow.
  const milliseconds = DRAGGED_MS / Math.min(2, panels.filter(({ fields }) => fields[0]).length);
  // A twin that comes or goes changes the width of the main plot, and has that plot's size.
  const [large, main] = [largeOf(panels), planes[panels[0]?.id]];
  const width = main?.widths?.[large.length - 1];
  return panels.map((panel) => {
    const [shown, [source]] = [planes[panel.id], panel.fields];
    const size = width && large.includes(panel) ? { ...main.size, width } : shown?.size;
    if (!size || !source || panel.kind !== "plot") return panel;
    const window = getPath(source.config, `view.windows.${panel.id}`) as PlotWindow | undefined;
    const grid = gridOf(frameOf(panel, size, window));
    if (samplingKey(panel.fields, grid) === shown?.key) return panel;
    return { ...panel, coarse: coarsePass(panel.fields, grid, isDragged, milliseconds) };
  });
}
