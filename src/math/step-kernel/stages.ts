// A vector of stages holds s of them, each of n numbers, one after the other. Matrices are by rows.
type Doubles = StaticArray<f64>;
type Ints = StaticArray<i32>;

/** Yᵢ ← y + Zᵢ */
export function addStages(Y: Doubles, y: Doubles, Z: Doubles, s: i32, n: i32): void {
  for (let i = 0, at = 0; i < s; i++) {
    for (let l = 0; l < n; l++, at++) Y[at] = y[l] + Z[at];
  }
}

/**
 * Writes Σ wᵢⱼ Zⱼ into Y, from `start` on. It adds three terms at a time: before the code is optimised,
 * a turn of a loop costs more than its arithmetic.
 */
function mixRow(
  Y: Doubles,
  start: i32,
  stride: i32,
  w: Doubles,
  i: i32,
  Z: Doubles,
  s: i32,
  n: i32,
): void {
  let j = 0;
  for (; j + 3 <= s; j += 3) {
    const a = w[i * s + j];
    const b = w[i * s + j + 1];
    const c = w[i * s + j + 2];
    for (let k = j * n, end = k + n, at = start; k < end; k++, at += stride) {
      Y[at] = (j > 0 ? Y[at] : 0) + a * Z[k] + b * Z[k + n] + c * Z[k + 2 * n];
    }
  }
  for (; j < s; j++) {
    const a = w[i * s + j];
    for (let k = j * n, end = k + n, at = start; k < end; k++, at += stride) {
      Y[at] = (j > 0 ? Y[at] : 0) + a * Z[k];
    }
  }
}

/** Yᵢ ← Σ wᵢⱼ Zⱼ, for each of the `rows` of w */
export function mixStages(Y: Doubles, w: Doubles, Z: Doubles, rows: i32, s: i32, n: i32): void {
  for (let i = 0; i < rows; i++) mixRow(Y, i * n, 1, w, i, Z, s, n);
}

/** sum ← Σ h weightⱼ Fⱼ. A slope whose weight is 0 is not read. */
export function combineSlopes(
  sum: Doubles,
  weights: Doubles,
  F: Doubles,
  s: i32,
  n: i32,
  h: f64,
): void {
  for (let l = 0; l < n; l++) sum[l] = 0;
  for (let j = 0; j < s; j++) {
    const weight = h * weights[j];
    if (weight !== 0) for (let l = 0, at = j * n; l < n; l++, at++) sum[l] += weight * F[at];
  }
}

/** F ← (A⁻¹ ⊗ I)(M Z − base)/h */
export function impliedSlopes(
  F: Doubles,
  base: Doubles,
  inverse: Doubles,
  massZ: Doubles,
  s: i32,
  n: i32,
  h: f64,
): void {
  for (let i = 0, at = 0; i < s; i++) {
    for (let l = 0; l < n; l++, at++) {
      let total: f64 = 0;
      for (let j = 0; j < s; j++)
        total += inverse[i * s + j] * (massZ[j * n + l] - base[j * n + l]);
      F[at] = total / h;
    }
  }
}

/** rᵢ ← baseᵢ + h Σ aᵢⱼ Fⱼ − M Zᵢ */
export function stageResidual(
  r: Doubles,
  base: Doubles,
  A: Doubles,
  F: Doubles,
  massZ: Doubles,
  s: i32,
  n: i32,
  h: f64,
): void {
  mixStages(r, A, F, s, s, n);
  for (let at = 0; at < s * n; at++) r[at] = base[at] + h * r[at] - massZ[at];
}

/** w ← (S ⊗ I) r, where stage i of w has its own start and stride */
export function enterBasis(
  w: Doubles,
  starts: Ints,
  strides: Ints,
  S: Doubles,
  r: Doubles,
  s: i32,
  n: i32,
): void {
  for (let i = 0; i < s; i++) mixRow(w, starts[i], strides[i], S, i, r, s, n);
}

/** Z += (T ⊗ I) w. Returns the weighted size of what was added, or of w. `plain` and `added` are room for stages. */
export function leaveBasis(
  w: Doubles,
  starts: Ints,
  strides: Ints,
  T: Doubles,
  Z: Doubles,
  weights: Doubles,
  plain: Doubles,
  added: Doubles,
  s: i32,
  n: i32,
  measuresW: bool,
): f64 {
  for (let i = 0, k = 0; i < s; i++) {
    for (let end = k + n, at = starts[i], stride = strides[i]; k < end; k++, at += stride)
      plain[k] = w[at];
  }
  mixStages(added, T, plain, s, s, n);
  const measured = measuresW ? plain : added;
  let squares: f64 = 0;
  for (let l = 0; l < n; l++) {
    for (let k = l; k < s * n; k += n) {
      Z[k] += added[k];
      const scaled = measured[k] * weights[l];
      squares += scaled * scaled;
    }
  }
  return Math.sqrt(squares / (s * n));
}

/** The reciprocal of atol + rtol · max(|y|, |other|), for each component. */
export function weigh(
  weights: Doubles,
  y: Doubles,
  other: Doubles,
  n: i32,
  rtol: f64,
  atol: f64,
): void {
  for (let l = 0; l < n; l++) {
    weights[l] = 1 / (atol + rtol * Math.max(Math.abs(y[l]), Math.abs(other[l])));
  }
}

/** The weighted root mean square. */
export function weightedSize(x: Doubles, weights: Doubles, s: i32, n: i32): f64 {
  let total: f64 = 0;
  for (let i = 0, at = 0; i < s; i++) {
    for (let l = 0; l < n; l++, at++) {
      const scaled = x[at] * weights[l];
      total += scaled * scaled;
    }
  }
  return Math.sqrt(total / (s * n));
}

/** The size of the error of a step from y to `next`, in units of the tolerance; ∞ if it overflowed. */
export function errorSize(
  error: Doubles,
  y: Doubles,
  next: Doubles,
  n: i32,
  rtol: f64,
  atol: f64,
): f64 {
  let total: f64 = 0;
  for (let l = 0; l < n; l++) {
    const weight = 1 / (atol + rtol * Math.max(Math.abs(y[l]), Math.abs(next[l])));
    const scaled = weight > 0 ? error[l] * weight : Infinity;
    total += scaled * scaled;
  }
  return Math.sqrt(total / n);
}

/** The values at x of `count` polynomials with so many `terms` each, the highest power first. */
export function evaluatePolynomials(
  values: Doubles,
  coefficients: Doubles,
  count: i32,
  terms: i32,
  x: f64,
): void {
  for (let j = 0, at = 0; j < count; j++) {
    let value: f64 = 0;
    for (let k = 0; k < terms; k++, at++) value = value * x + coefficients[at];
    values[j] = value;
  }
}

/** error ← scale · (h f − defect) */
export function collocationError(
  error: Doubles,
  f: Doubles,
  defect: Doubles,
  n: i32,
  scale: f64,
  h: f64,
): void {
  for (let l = 0; l < n; l++) error[l] = scale * (h * f[l] - defect[l]);
}
