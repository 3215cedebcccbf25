import { perObject } from "../../core/memo";
import { abs, arg, complex, conj, scale, type Complex } from "../../math/complex";
import { refineMaximum } from "../../math/maximise";
import { bisect } from "../../math/polynomial/real-roots";
import { branchesOf, type Region } from "./region";

/** The angle from the positive axis, the same for a point and its mirror image. */
const angleOf = (z: Complex) => Math.abs(arg(z));

/**
 * Where the locus turns back as seen from the origin. A ray may graze it there and yet miss the
 * chords between its traced points.
 */
const turnsOf = perObject((region: Region) =>
  branchesOf(region).flatMap((branch) =>
    branch.flatMap((z, k) => {
      const near = [branch[k - 1] ?? branch[k + 1], z, branch[k + 1] ?? branch[k - 1]];
      const [before, after] = [near[0], near[2]].map((other) => angleOf(other) - angleOf(z));
      if (!(before * after > 0)) return [];
      const [spread, sizes] = [Math.abs(before + after), near.map(abs)];
      return { angle: angleOf(z), spread, from: Math.min(...sizes), to: Math.max(...sizes) };
    }),
  ),
);

/** Where the ray through `direction` meets the traced locus, as increasing distances. */
function meetings(region: Region, direction: Complex): number[] {
  const distances: number[] = [];
  // The mirrored ray stands in for the mirrored half of the locus.
  for (const { re, im } of [direction, conj(direction)]) {
    for (const branch of branchesOf(region)) {
      let from = branch[0].re * im + branch[0].im * re;
      for (let k = 1; k < branch.length; k++) {
        const to = branch[k].re * im + branch[k].im * re;
        if (from > 0 !== to > 0) {
          const [before, after] = [branch[k - 1], branch[k]].map((z) => z.re * re - z.im * im);
          distances.push((before * to - after * from) / (to - from));
        }
        from = to;
      }
    }
  }
  return distances.filter((t) => t > 0 && t < Infinity).toSorted((a, b) => a - b);
}

/**
 * The step limit for one eigenvalue in doubles, or `enough` if it is at least that. The locus only
 * proposes where to look; the roots decide.
 */
function searchedLimit(region: Region, lambda: Complex, enough: number): number {
  const size = abs(lambda);
  const direction = scale(lambda, 1 / size);
  const slack = slackOf(region);
  const largest = (t: number) => region.largestAt(scale(direction, t));
  const isStable = (t: number) => largest(t) <= 1 + slack;
  const [met, top] = [meetings(region, direction), enough * size];
  const grazed = turnsOf(region).filter(
    ({ angle, spread, from }) => from < top && Math.abs(angle - angleOf(lambda)) <= spread,
  );
  const trials = [
    ...met.map((t, k) => (t + (met[k - 1] ?? 0)) / 2),
    ...grazed.map(({ from, to }) => refineMaximum(largest, from, to, 16).at),
    ...(top < Infinity ? [] : [1e-2, 1, 2 * (met.at(-1) ?? 1), 1e6]),
  ]
    .filter((t) => t < top)
    .toSorted((a, b) => a - b)
    .concat(top < Infinity ? top : []);
  const failed = trials.findIndex((t) => !isStable(t));
  if (failed < 0) return enough;
  const end = trials[failed];
  const reach = bisect(isStable, trials[failed - 1] ?? 0, end, 1e-13 * end);
  // A root that grows from the start is inside the slack for a short way; one that crosses is not.
  return largest(reach / 2) > 1 + slack / 4 && reach < 1e4 * slack * end ? 0 : reach / size;
}

/** Rounded coefficients can put the root of y′ = 0 just off the circle. */
const slackOf = perObject(
  (region: Region) => 1e-12 + 2 * Math.max(0, region.largestAt(complex(0)) - 1),
);

/** Beyond this degree an exact decision takes seconds, and cancellation may use up its digits. */
const MOST_EXACT_DEGREE = 64;
/** Over the square of the degree, the number of rays that can all be decided exactly in a drag. */
const EXACT_WORK = 1200;

/**
 * The largest h such that, for all steps up to h, every hλ is in the region. Null if the method is
 * not zero-stable. The axes are decided exactly, and so is every other ray if there are few. Of
 * many, a search in doubles finds the one that sets the limit. That one is decided exactly, as are
 * the two outermost, on which growth can be too slow for doubles. `isRough` leaves it at the search.
 */
export function largestStableStep(region: Region, spectrum: readonly Complex[], isRough = false) {
  const realInterval = region.realInterval();
  if (realInterval === null) return null;
  let limit = Infinity;
  const byCotangent = new Map<number, Complex>();
  for (const lambda of spectrum.filter((z) => abs(z) > 0).toSorted((a, b) => abs(b) - abs(a))) {
    const { re, im } = lambda;
    if (re <= 0 && region.isAStable()) continue;
    if (re === 0) limit = Math.min(limit, region.imagInterval()! / Math.abs(im));
    else if (im === 0 && re < 0) limit = Math.min(limit, realInterval / -re);
    else if (!byCotangent.has(re / Math.abs(im))) byCotangent.set(re / Math.abs(im), lambda);
  }
  const rays = [...byCotangent.values()];
  const isExact = !isRough && region.rayDegree <= MOST_EXACT_DEGREE;
  const sorted = [...byCotangent].toSorted(([a], [b]) => a - b).map(([, lambda]) => lambda);
  const isFew = rays.length * region.rayDegree ** 2 <= EXACT_WORK;
  const exact = new Set(
    isExact ? sorted.filter((_, k) => isFew || k === 0 || k === rays.length - 1) : [],
  );
  for (const lambda of exact) if (limit > 0) limit = Math.min(limit, region.stepLimitFor(lambda));

  let [searched, binding]: [number, Complex?] = [limit];
  for (const lambda of rays) {
    if (searched === 0 || exact.has(lambda)) continue;
    const found = searchedLimit(region, lambda, searched);
    const own = found === 0 && isExact ? region.stepLimitFor(lambda) : found;
    if (own < searched) [searched, binding] = [own, lambda];
  }
  return binding && isExact ? Math.min(limit, region.stepLimitFor(binding)) : searched;
}
