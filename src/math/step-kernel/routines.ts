/** Gives each routine the same two numbers, and returns the result of the last. */
export function runInTurn(routines: StaticArray<Routine>, count: i32, u: f64, v: f64): f64 {
  for (let k = 0; k < count - 1; k++) routines[k].call(null, u, v);
  return routines[count - 1].call(null, u, v) as f64;
}

/** Stops at the first that returns false. */
export function allSucceed(routines: StaticArray<Routine>, count: i32, u: f64): bool {
  for (let k = 0; k < count; k++) if (!routines[k].call(null, u, 0)) return false;
  return true;
}
