type Doubles = StaticArray<f64>;

/**
 * Runs a `Program` (`formulas/program.ts`, which numbers the operations) at the time t + ch.
 * `power` is xʸ, and `apply` takes x and the number of a function.
 */
export function runProgram(
  values: Doubles,
  code: StaticArray<i32>,
  readsEnd: i32,
  stepsEnd: i32,
  writesEnd: i32,
  writesFinite: bool,
  power: Routine,
  apply: Routine,
  y: Doubles,
  to: Doubles,
  c: f64,
  h: f64,
  t: f64,
): void {
  let k = 0;
  for (; k < readsEnd; k += 2) values[code[k]] = code[k + 1] === 0 ? t + c * h : y[code[k + 1] - 1];
  for (; k < stepsEnd; k += 4) {
    const operation = code[k + 1];
    const a = values[code[k + 2]];
    const b = values[code[k + 3]];
    let value: f64;
    if (operation === 2) value = a * b;
    else if (operation === 0) value = a + b;
    else if (operation === 1) value = a - b;
    else if (operation === 3) value = a / b;
    else if (operation === 4) value = power.call(null, a, b) as f64;
    else value = apply.call(null, a, operation) as f64;
    values[code[k]] = value;
  }
  for (; k < writesEnd; k += 2) {
    const value = values[code[k + 1]];
    to[code[k]] = writesFinite && !(Math.abs(value) < Infinity) ? 0 : value;
  }
}
