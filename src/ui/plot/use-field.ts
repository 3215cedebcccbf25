import { useEffectEvent, useLayoutEffect, useState, type RefObject } from "react";
import { colourImage } from "../../drawing/colours";
import { contourOf, type PaintedField } from "../../drawing/paint";
import type { Raster } from "../../drawing/pen";
import type { Frame } from "../../studies/framework/picture/frame";
import type { FieldSource } from "../../studies/framework/picture/scene";
import type { SampledPanel, Tile } from "../../workers/coarse-fields";
import { gridOf, samplingKey } from "../../workers/scheduler/field-grids";
import { sampleInPasses } from "../../workers/scheduler/field-passes";
import { useTheme } from "../state/theme";
import { pool, scheduler } from "../state/workers";
import { colours } from "./canvas";
import { hasSize, widthsInRow } from "./use-size";

type ColouredTile = Tile & { image: Raster };
export type SampledField = Omit<PaintedField, "tiles"> & { tiles: ColouredTile[] };

function coloured(tile: Tile): ColouredTile {
  return { ...tile, image: colourImage(tile.values, tile.grid.nx, tile.grid.ny, colours().factor) };
}

function assemble(sources: FieldSource[], tilesOfEach: ColouredTile[][]): SampledField {
  const contours = tilesOfEach.map((tiles, k) =>
    contourOf(
      sources[k],
      tiles.flatMap((tile) => tile.contours),
    ),
  );
  return { label: sources[0].label, tiles: tilesOfEach[0], contours };
}

/** The fields of a plot, sampled by the workers for what the frame shows. */
export function useField(
  panel: SampledPanel,
  frame: Frame | undefined,
  boxRef: RefObject<Element | null>,
): SampledField | undefined {
  const { id, fields: sources } = panel;
  const [channel] = useState(() => scheduler.channel());
  const grid = frame && sources.length > 0 ? gridOf(frame) : undefined;
  const sampling = grid && samplingKey(sources, grid);
  const key = JSON.stringify([sampling, sources.map(({ tone }) => tone), useTheme()]);
  const coarse = panel.coarse?.key === sampling ? panel.coarse : undefined;
  // Samples are shown until newer ones come. Those that came with the panel are painted with it.
  const [sampled, setSampled] = useState<{ field: SampledField; key: string }>();
  const show = (tiles: ColouredTile[][]) => setSampled({ key, field: assemble(sources, tiles) });
  if (coarse && sampled?.key !== key) show(coarse.tiles.map((tile) => [coloured(tile)]));

  const sample = useEffectEvent(() => {
    if (!frame || !grid || !hasSize(boxRef.current!, frame)) return;
    const size = { width: frame.width, height: frame.height };
    scheduler.planes[id] = { size, key: sampling!, widths: widthsInRow(boxRef.current!) };
    const task = { sources, grid, coarse, prepare: coloured, show };
    channel.submit((turn) => sampleInPasses(pool, scheduler.drag, turn, task));
    // A plot that a drag takes away may come back, most likely at this size.
    return () => void (scheduler.planes[id] = { size, key: "" });
  });
  // In the layout phase, so that the page is marked as busy before anyone can see it idle.
  useLayoutEffect(() => sample(), [key, frame?.width, frame?.height]);
  useLayoutEffect(() => () => channel.stop(), [channel]);
  return grid && sampled?.field;
}
