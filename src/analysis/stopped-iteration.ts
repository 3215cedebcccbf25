import { perObject, RecentCache } from "../core/memo";
import { complex, type Complex } from "../math/complex";
import {
  complexMatrix,
  identityMatrix,
  multiplyMatrices,
  solveMatrix,
  subtractMatrices,
  zeroMatrix,
  type ComplexMatrix,
} from "../math/complex-matrix";
import { spectralRadius } from "../math/eigenvalues";
import { frobeniusNorm } from "../math/matrix-norms";
import {
  inStageCoordinates,
  type SplitMethod,
  type SplittingSymbol,
} from "../splittings/splitting";
import { iterationMatrix, rhoMax } from "./convergence";
import { farValue, stagePoles } from "./iteration-norms";
import { stepSchemeOf, type FirstGuess, type StepScheme } from "./step-scheme";
import { IMAGINARY_AXIS, scanDistances, type Gauge } from "./worst-case";

const plus = (A: ComplexMatrix, B: ComplexMatrix): ComplexMatrix => ({
  n: A.n,
  re: A.re.map((x, k) => x + B.re[k]),
  im: A.im.map((x, k) => x + B.im[k]),
});

function padded(A: ComplexMatrix, n: number): ComplexMatrix {
  if (A.n === n) return A;
  const at = (i: number, j: number) => complex(A.re[i * A.n + j], A.im[i * A.n + j]);
  return complexMatrix(n, (i, j) => (i < A.n && j < A.n ? at(i, j) : complex(0)));
}

/** After ν iterations, a step multiplies the state by `exact` + `update` Z^ν `guessError`. */
function stepParts(scheme: StepScheme, symbol: SplittingSymbol, z: Complex) {
  const Z = iterationMatrix(symbol, z);
  const stages = solveMatrix(scheme.stageSystem(z), scheme.load)?.solution;
  if (!Z || !stages) return null;
  const update = scheme.update(z);
  return {
    Z: padded(inStageCoordinates(symbol, Z), stages.n),
    update,
    exact: plus(scheme.keep, multiplyMatrices(update, stages)),
    guessError: subtractMatrices(scheme.guess, stages),
  };
}

function powerOf(Z: ComplexMatrix, power: number): ComplexMatrix {
  if (power === 1) return Z;
  const half = powerOf(Z, power >> 1);
  const square = multiplyMatrices(half, half);
  return power % 2 === 1 ? multiplyMatrices(square, Z) : square;
}

const gauges = perObject((_: SplittingSymbol) => new RecentCache<Gauge>(16));

/**
 * The spectral radius of a step whose stages get `iterations` iterations from a first guess (van
 * der Houwen and de Swart 1997). With infinitely many it is that of the method itself.
 */
export function stoppedGauge(
  method: SplitMethod,
  symbol: SplittingSymbol,
  guess: FirstGuess,
  iterations: number,
): Gauge {
  return gauges(symbol).get([guess, String(iterations)], () => {
    const scheme = stepSchemeOf(method, guess);
    const at = (z: Complex) => {
      const parts = stepParts(scheme, symbol, z);
      if (!parts) return Infinity;
      const { Z, update, exact, guessError } = parts;
      const left = iterations === Infinity ? zeroMatrix(Z.n) : powerOf(Z, iterations);
      return spectralRadius(plus(exact, [update, left, guessError].reduce(multiplyMatrices)));
    };
    const gauge = { at, poles: [...symbol.poles, ...stagePoles(symbol)] };
    return { ...gauge, limit: () => farValue(gauge) };
  });
}

export const MOST_ITERATIONS = 130;
/** On the imaginary axis the radius of an accurate method is 1 to many digits. */
export const STABLE_RADIUS = 1 + 1e-9;
/** Beyond this, rounding in z·Y comes near that allowance. */
const FARTHEST = 1e5;

/** The largest number of iterations above `known` that is unstable at z, or else `known`. */
function lastUnstableAt(scheme: StepScheme, symbol: SplittingSymbol, z: Complex, known: number) {
  const parts = stepParts(scheme, symbol, z);
  const margin = parts ? STABLE_RADIUS - spectralRadius(parts.exact) : 0;
  if (!parts || margin <= 0) return MOST_ITERATIONS;
  const { Z, update, exact, guessError } = parts;
  // A change below this moves no eigenvalue across the circle: it bounds the resolvent of a
  // Runge–Kutta step, which has rank 1, and leaves a factor 10 for the roots of a multistep one.
  const harmless = 0.1 / (1 + frobeniusNorm(exact) / margin);
  const leverage = frobeniusNorm(update) * frobeniusNorm(guessError);
  const doubtful: [count: number, change: ComplexMatrix][] = [];
  let power = identityMatrix(Z.n);
  for (let count = 1, peak = 1; count <= MOST_ITERATIONS; count++) {
    power = multiplyMatrices(power, Z);
    const size = frobeniusNorm(power);
    peak = Math.max(peak, size);
    if (size <= 1 && size * peak * leverage < harmless) break;
    if (count <= known) continue;
    const change = [update, power, guessError].reduce(multiplyMatrices);
    if (!(frobeniusNorm(change) < harmless)) doubtful.push([count, change]);
  }
  const isUnstable = (change: ComplexMatrix) => spectralRadius(plus(exact, change)) > STABLE_RADIUS;
  return doubtful.findLast(([, change]) => isUnstable(change))?.[0] ?? known;
}

function searchLeastStable(scheme: StepScheme, symbol: SplittingSymbol): number | null {
  const poles = [...symbol.poles, ...stagePoles(symbol)];
  if (rhoMax(symbol).value >= 1 || stagePoles(symbol).some(({ re }) => re <= 0)) return null;
  // From the outside in and coarse first, so that most counts are soon known to be too few.
  const heights = [4, 100]
    .flatMap((density) => scanDistances(poles, IMAGINARY_AXIS, density).toReversed())
    .filter((y) => y <= FARTHEST);
  let last = 0;
  for (const y of heights) {
    last = lastUnstableAt(scheme, symbol, complex(0, y), last);
    if (last === MOST_ITERATIONS) return null;
  }
  return last + 1;
}

const counts = perObject((_: SplittingSymbol) => new RecentCache<number | null>(2));

/** The number of iterations from which on the stopped method is A-stable; null if there is none. */
export const leastStable = (method: SplitMethod, symbol: SplittingSymbol, guess: FirstGuess) =>
  counts(symbol).get(guess, () => searchLeastStable(stepSchemeOf(method, guess), symbol));
