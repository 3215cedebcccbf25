import type { Axis, Range } from "./scene";

const reachOf = ([low, high]: Range) => Math.max(-low, high);

/**
 * Whether a curve has grown so far that the `rest` would look flat beside it. One that never comes
 * near them may be a quantity of another size, and must be far larger to count as divergent.
 */
function flattens(curve: Range, rest: Range, log: boolean): boolean {
  const [reach, usual] = [reachOf(curve), reachOf(rest)];
  const comesNear = curve[0] <= (log ? 100 : 2) * usual && curve[1] >= -2 * usual;
  if (!log)
    return usual > 0 && reach > (comesNear && usual > 1e-10 ? 20 : 1e6) * Math.max(usual, 1);
  return reach > (comesNear ? 1e3 : 1e12) && reach / usual > Math.max(1e4, usual / rest[0]);
}

/** The axis narrowed to those of the curves' `spans` that do not diverge, with room to see the others go. */
export function withoutDivergent(axis: Axis, spans: Range[]): Axis {
  const { log = false, range } = axis;
  const [first, ...others] = spans
    .filter(([low, high]) => low <= high && (!log || low > 0))
    .sort((a, b) => reachOf(a) - reachOf(b));
  if (!first) return axis;
  let [low, high] = first;
  for (const span of others) {
    if (log) low = Math.min(low, span[0]);
    if (flattens(span, [low, high], log)) {
      const room = (isPassed: boolean) => (isPassed ? 0.25 : 0.05) * (high - low || Math.abs(high));
      const [from, to] = log
        ? [low / 2, high * Math.max(10, (high / low) ** 0.25)]
        : [low - room(span[0] < low), high + room(span[1] > high)];
      const narrowed: Range = [Math.max(range[0], from), Math.min(range[1], to)];
      return { ...axis, range: narrowed, whole: axis.whole ?? range, ticks: undefined };
    }
    [low, high] = [Math.min(low, span[0]), Math.max(high, span[1])];
  }
  return axis;
}
