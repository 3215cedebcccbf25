import {
  abs,
  add,
  arg,
  complex,
  div,
  mul,
  ONE,
  polar,
  scale,
  sub,
  type Complex,
} from "../../math/complex";
import { fourierTransform, squareFourierTransform, type ComplexVector } from "../../math/fourier";
import { range } from "../../math/sequences";
import { zeroBlocks } from "../../math/vectors";
import type { Amplification, Wave } from "./amplification";

/** The exact solution multiplies a wave by exp of one of these in a step. */
export type Exponents = (wave: Wave) => Complex[];

const exponential = ({ re, im }: Complex) => polar(Math.exp(re), im);

const nearest = (points: readonly Complex[], to: Complex) =>
  points.reduce((a, b) => (abs(sub(b, to)) < abs(sub(a, to)) ? b : a));

/** Follows one of some points along a path, by the nearest to where it was heading. */
function followed(lists: Complex[][], start: Complex): Complex[] {
  const path: Complex[] = [];
  for (const points of lists) {
    const [last = start, before = last] = [path.at(-1), path.at(-2)];
    path.push(nearest(points, sub(last, sub(before, last))));
  }
  return path;
}

/** Along waves that start near 0: the exact exponent of one mode, and the root that stands for it. */
export function principalRoots(
  scheme: Amplification,
  exponents: Exponents,
  waves: readonly Wave[],
) {
  const lists = waves.map(exponents);
  // Of several modes, the one that travels fastest to the right.
  const exact = followed(lists, lists[0].toSorted((a, b) => a.im - b.im || b.re - a.re)[0]);
  const roots = followed(
    waves.map((wave) => scheme.roots(wave)),
    exponential(exact[0]),
  );
  let phase = 0;
  return roots.map((root, k) => {
    phase += arg(div(root, roots[k - 1] ?? ONE)) || 0;
    return { exact: exact[k], size: abs(root), phase };
  });
}

/** The monic polynomial with these roots, the constant coefficient first. */
const withRoots = (roots: readonly Complex[]) =>
  roots.reduce(
    (p, root) => [complex(0), ...p].map((c, k) => (k < p.length ? sub(c, mul(root, p[k])) : c)),
    [ONE],
  );

export interface Snapshot {
  step: number;
  values: Float64Array;
  exact?: Float64Array;
}

/** Growth beyond this has made its point. */
const BLOWN_UP = 1e3;

/**
 * Steps initial values on a periodic grid of `side` points each way, wave by wave, which is the
 * scheme itself. Further levels start from the exact solution, or else equal the first.
 */
export function steppedPulse(
  scheme: Amplification,
  exponents: Exponents | undefined,
  {
    initial,
    side,
    steps,
    every,
  }: { initial: Float64Array; side: number; steps: number; every: number },
): Snapshot[] {
  const transform = (x: ComplexVector) =>
    scheme.dimensions === 1 ? fourierTransform(x) : squareFourierTransform(x, side);
  const spectrum = transform({ re: initial, im: new Float64Array(initial.length) });
  const angle = (k: number) => (2 * Math.PI * (2 * k > side ? k - side : k)) / side;
  const modes = range(initial.length, (k) => {
    const wave = [k % side, Math.floor(k / side)].slice(0, scheme.dimensions).map(angle);
    const rates = exponents?.(wave) ?? [complex(0)];
    const exactAfter = (step: number) => {
      let total = complex(0);
      for (const rate of rates) total = add(total, exponential(scale(rate, step)));
      const mean = complex(total.re / rates.length, total.im / rates.length);
      return mul(complex(spectrum.re[k], spectrum.im[k]), mean);
    };
    return {
      exactAfter,
      p: withRoots(scheme.roots(wave)),
      levels: range(scheme.degree, exactAfter),
    };
  });
  function valuesOf(amplitudes: Complex[]) {
    const [re, im] = zeroBlocks(2, amplitudes.length);
    for (let k = 0; k < re.length; k++) {
      re[k] = amplitudes[k].re / re.length;
      im[k] = -amplitudes[k].im / re.length;
    }
    return transform({ re, im }).re;
  }

  const snapshots: Snapshot[] = [];
  for (let step = 0; step <= steps; step++) {
    const isVast = modes.some(({ levels }) => !(abs(levels[0]) < BLOWN_UP * initial.length));
    if (step % every === 0 || isVast) {
      const exact = exponents && valuesOf(modes.map(({ exactAfter }) => exactAfter(step)));
      snapshots.push({ step, values: valuesOf(modes.map(({ levels }) => levels[0])), exact });
    }
    if (isVast) break;
    for (const { p, levels } of modes) {
      levels.push(levels.reduce((next, level, k) => sub(next, mul(p[k], level)), complex(0)));
      levels.shift();
    }
  }
  return snapshots;
}
