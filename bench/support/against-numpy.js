import { sampleField } from "../../dist/node/index.js";
import { bestOf, ms, peer, processorSeconds, report } from "./measure.js";

/**
 * Runs a peer on every `rowStep`th row of `task.grid`, since it takes the same time at each point.
 * Gives the largest difference from our field, and a way to report the speed-up on a window.
 */
export function againstNumpy(config, script, task) {
  const { grid, rowStep } = task;
  const numpy = peer(script, task);
  const values = sampleField(config, grid);
  const gaps = numpy.values.map((theirs, k) => {
    const column = k % grid.nx;
    return Math.abs(values[(k - column) * rowStep + column] - theirs) / Math.max(1, theirs);
  });
  const speedUp = async (what, window, { runs = 15, ...targets }) => {
    const seconds = await bestOf(runs, () => sampleField(config, window), processorSeconds);
    const theirs = numpy.secondsAPoint * window.nx * window.ny;
    const detail = `${ms(seconds)} against ${ms(theirs)}`;
    report(what, theirs / seconds, { unit: "×", ...targets, detail });
  };
  return { speedUp, gap: gaps.reduce((a, b) => Math.max(a, b)) };
}
