type Doubles = StaticArray<f64>;

// The verdicts on a correction.
export const AGAIN = 0;
export const CONVERGED = 1;
export const DIVERGED = 2;
export const STAGNATED = 3;

/** Newton's iteration for a step h from t. `correct` returns the size of its correction. */
export function iterate(correct: Routine, judge: Routine, h: f64, t: f64): i32 {
  let verdict = AGAIN;
  while (verdict === AGAIN) verdict = judge.call(null, correct.call(null, h, t) as f64, 0) as i32;
  return verdict;
}

// The places in the state of a `RateRule`.
export const COUNT = 0;
export const SIZE = 1;
export const RATIO = 2;
export const THETA = 3;
export const ETA = 4;
export const SHRINK = 5;

/** For `mean`: θ is the last ratio alone. Otherwise `mean` is the place of the other factor. */
export const NO_MEAN = -1;

/** The verdict of a `RateRule`, whose options these are. A `firstKappa` of 0 is none, and `power` is xʸ. */
export function judgeRate(
  state: Doubles,
  kappa: f64,
  most: i32,
  mean: i32,
  divergesAt: f64,
  looksAhead: bool,
  acceptsLast: bool,
  firstKappa: f64,
  floor: f64,
  leastFirstEta: f64,
  power: Routine,
  size: f64,
  reference: f64,
): i32 {
  const k = (state[COUNT] += 1) as i32;
  const ratio = size / state[SIZE];
  state[SIZE] = size;
  if (!(size < Infinity)) return DIVERGED;
  if (size <= floor * reference) return CONVERGED;
  let theta = state[THETA];
  let isEnough: bool;
  if (k === 1 && firstKappa > 0) {
    isEnough = theta < 1 && (size * theta) / (1 - theta) < firstKappa;
    state[THETA] = Math.sqrt(theta);
  } else {
    if (k > 1 && !(looksAhead && k === most)) {
      theta = state[THETA] = mean === NO_MEAN || k === 2 ? ratio : Math.sqrt(ratio * state[mean]);
      state[RATIO] = ratio;
      if (theta >= divergesAt) {
        if (!looksAhead) state[ETA] = 1;
        return DIVERGED;
      }
      state[ETA] = Math.max(theta < 1 ? theta / (1 - theta) : 1, k === 2 ? leastFirstEta : 0);
      const left = state[ETA] * size;
      if (looksAhead && left >= kappa) {
        const excess = (left * (power.call(null, theta, most - 1 - k) as f64)) / kappa;
        if (excess >= 1) {
          const root = -1 / ((most + 3 - k) as f64);
          state[SHRINK] = 0.8 * (power.call(null, Math.min(20, excess), root) as f64);
          return STAGNATED;
        }
      }
    }
    isEnough = state[ETA] * size <= kappa && (firstKappa === 0 || theta < 1);
  }
  if (isEnough) return CONVERGED;
  return k < most ? AGAIN : acceptsLast ? CONVERGED : STAGNATED;
}
