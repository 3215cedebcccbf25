export type Ints = StaticArray<i32>;
export type Doubles = StaticArray<f64>;

/** Compressed rows, with increasing columns in each. A pattern has no values. */
export class Matrix {
  readonly n: i32;
  readonly rowStart: Ints;
  readonly columns: Ints;
  readonly values: Doubles;

  constructor(rowStart: Ints, columns: Ints, values: Doubles) {
    this.n = rowStart.length - 1;
    this.rowStart = rowStart;
    this.columns = columns;
    this.values = values;
  }
}

export function transposed(A: Matrix): Matrix {
  const start = new StaticArray<i32>(A.n + 1);
  for (let k = 0; k < A.columns.length; k++) start[A.columns[k] + 1]++;
  for (let i = 0; i < A.n; i++) start[i + 1] += start[i];
  const columns = new StaticArray<i32>(A.columns.length);
  const values = new StaticArray<f64>(A.values.length);
  const next = start.slice<Ints>();
  for (let i = 0; i < A.n; i++) {
    for (let k = A.rowStart[i]; k < A.rowStart[i + 1]; k++) {
      const at = next[A.columns[k]]++;
      columns[at] = i;
      if (values.length > 0) values[at] = A.values[k];
    }
  }
  return new Matrix(start, columns, values);
}

function areEqual<T>(a: StaticArray<T>, b: StaticArray<T>): bool {
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}

/** For a matrix and its transpose, which have arrays of the same lengths. */
export function isSymmetric(A: Matrix, T: Matrix): bool {
  return (
    areEqual(A.rowStart, T.rowStart) &&
    areEqual(A.columns, T.columns) &&
    areEqual(A.values, T.values)
  );
}

/** The pattern of A + Aᵀ: the neighbours of a vertex are the columns of its row. */
export function graphOf(A: Matrix): Matrix {
  const T = transposed(A);
  if (isSymmetric(A, T)) return A;
  const start = new StaticArray<i32>(A.n + 1);
  const columns = new StaticArray<i32>(2 * A.columns.length);
  for (let i = 0, p = 0, q = 0, at = 0; i < A.n; start[++i] = at) {
    while (p < A.rowStart[i + 1] || q < T.rowStart[i + 1]) {
      const j = p < A.rowStart[i + 1] ? A.columns[p] : A.n;
      const k = q < T.rowStart[i + 1] ? T.columns[q] : A.n;
      columns[at++] = min(j, k);
      if (j <= k) p++;
      if (k <= j) q++;
    }
  }
  return new Matrix(start, columns, A.values);
}

/** The place of each unknown in an order. */
export function placesIn(order: Ints): Ints {
  const placeOf = new StaticArray<i32>(order.length);
  for (let place = 0; place < order.length; place++) placeOf[order[place]] = place;
  return placeOf;
}
