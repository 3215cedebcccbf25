import type { Grid } from "../../math/fields/grid";
import type { FieldSource } from "../../studies/framework/picture/scene";
import type { CoarsePass, Tile } from "../coarse-fields";
import type { Drag } from "./drag";
import { resampled, strips } from "./field-grids";
import type { Turn } from "./latest";
import type { Machine } from "./parts";

/** A tile should be short enough that a newer config never waits long for its worker. */
const TILE_MS = 40;
/** A slow field gets fewer samples instead of keeping the user waiting. */
const FIELD_MS = 2500;

interface Sampling<T> {
  sources: FieldSource[];
  grid: Grid;
  /** The first pass, if it came with the picture and is on screen. */
  coarse?: CoarsePass;
  /** Gets each tile as it arrives, which spreads that work over many short tasks. */
  prepare(tile: Tile): T;
  show(tilesOfEach: T[][]): void;
}

/** Samples fields coarse first, then finer on all workers, and shows each pass as it is complete. */
export async function sampleInPasses<T>(
  pool: Machine["pool"],
  drag: Drag,
  turn: Turn,
  { sources, grid, coarse, prepare, show }: Sampling<T>,
): Promise<void> {
  const [isDragged, prefer] = [drag.isActive, pool.size - 1];
  if (!coarse) {
    // Under a drag, the first worker has just built the method, and another might have to start.
    const options = { signal: turn.signal, prefer, only: isDragged ? 0 : undefined };
    coarse = await drag.lastsThrough(() =>
      pool.run((engine) => engine.coarse(sources, grid, isDragged), options),
    );
    show(coarse.tiles.map((tile) => [prepare(tile)]));
  }
  const fullMs = coarse.msPerSample * grid.nx * grid.ny * sources.length;
  const share = Math.min(1, Math.max(coarse.fullShare, Math.sqrt(FIELD_MS / fullMs)));
  if (share <= coarse.share || !(await turn.awaitPause())) return;
  const pieces = Math.max(2 * pool.size, Math.ceil((share ** 2 * fullMs) / TILE_MS));
  // A drag that has only paused finds a worker free.
  if (isDragged) pool.widen();
  const options = { ...turn, prefer, background: true, leaveOneFree: isDragged };
  const sample = (source: FieldSource) =>
    Promise.all(
      strips(resampled(grid, share), pieces).map(async (strip) =>
        prepare(await pool.run((engine) => engine.tile(source, strip), options)),
      ),
    );
  show(await Promise.all(sources.map(sample)));
}
