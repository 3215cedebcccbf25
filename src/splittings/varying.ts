import { once } from "../core/memo";
import { Refusal } from "../core/refusal";
import { abs, arg, nearlyEqual, polar, type Complex } from "../math/complex";
import type { Precise } from "../math/precise/precise";
import {
  difference,
  identity,
  product,
  solve,
  type PreciseMatrix,
} from "../math/precise/precise-matrix";
import type { Shift } from "../math/solves/shifted-solves";
import { pencilAt } from "./pencil";
import type { Splitting, SplittingAction } from "./splitting";
import { stiffBehaviour } from "./stiff-limit";

/** The same actions, each with the shifts of all, so that one factorisation serves them in turn. */
export function sharingShifts(actions: readonly SplittingAction[]): SplittingAction[] {
  const shifts: Shift[] = [];
  function placeOf(shift: Shift): number {
    const known = shifts.findIndex(
      ({ alpha, beta }) => nearlyEqual(alpha, shift.alpha) && nearlyEqual(beta, shift.beta),
    );
    return known < 0 ? shifts.push(shift) - 1 : known;
  }
  return actions.map(({ shifts: own, apply, inPlace }) => {
    const places = own.map(placeOf);
    return {
      shifts,
      apply: (r, system, solver, targets) =>
        apply(
          r,
          system,
          { ...solver, solve: (block, rhs) => solver.solve(places[block], rhs) },
          targets,
        ),
      inPlace(size) {
        const applied = inPlace!(size);
        return (r, x, system, solveNow) =>
          applied(r, x, system, (block, rhs) => solveNow(places[block], rhs));
      },
    };
  });
}

/** The nth root that keeps conjugate pairs. */
export const rootOf = (x: Complex, n: number) => polar(abs(x) ** (1 / n), arg(x) / n);

/** The stiff limits of the eigenvalues of Z_s ⋯ Z₁, as factors for each iteration. */
function meanStiffEigenvalues(A: PreciseMatrix, matrices: readonly PreciseMatrix[]) {
  const I = identity(A.length);
  function productOf(Z: (B: PreciseMatrix) => PreciseMatrix | null) {
    const factors = matrices.map(Z);
    return factors.every((one) => one !== null)
      ? factors.reduce((so, Zk) => product(Zk, so))
      : null;
  }
  const zero = difference(I, I);
  const { stiffEigenvalues } = stiffBehaviour(
    A.length,
    (z: Precise) =>
      productOf((B) => solve(pencilAt([I, B], z), pencilAt([zero, difference(B, A)], z))),
    () => productOf((B) => solve(B, difference(B, A))),
  );
  return once(() => stiffEigenvalues()?.map((x) => rootOf(x, matrices.length)) ?? null);
}

/** The splitting that takes each of `sweeps` in turn, and then keeps the last. There are at least s. */
export function varyingSplitting(
  A: PreciseMatrix,
  matrices: readonly PreciseMatrix[],
  sweeps: readonly Splitting[],
): Splitting {
  const s = A.length;
  const last = sweeps.at(-1)!;
  const actions = sharingShifts(sweeps.map(({ action }) => action));
  const { shifts } = actions[0];
  const warnings = sweeps.flatMap((sweep) => sweep.warnings);
  const shown = sweeps.slice(0, s + 1);
  return {
    stages: s,
    symbol: last.symbol,
    action: { ...actions.at(-1)!, sweeps: actions },
    cost: {
      ...sweeps.reduce((most, one) => (one.cost.rounds > most.cost.rounds ? one : most)).cost,
      realFactorisations: shifts.filter(({ beta }) => beta.re !== 0 && beta.im === 0).length,
      complexFactorisations: shifts.filter(({ beta }) => beta.im !== 0).length,
    },
    matrices: Object.fromEntries(shown.map((sweep, k) => [`B${k + 1}`, sweep.matrices.B])),
    warnings: warnings.filter(({ code }, k) => warnings.findIndex((w) => w.code === code) === k),
    varying: {
      symbols: sweeps.map(({ symbol }) => symbol),
      stiffEigenvalues: meanStiffEigenvalues(A, matrices.slice(0, s)),
    },
  };
}

/** Refuses a splitting that changes with the sweep. `user` is what needs one that does not. */
export function requireFixed({ varying }: Splitting, user: string): void {
  if (!varying) return;
  const message = `${user} needs one fixed preconditioner, but this splitting changes with the sweep. Choose one that does not, such as min-sr-s.`;
  throw new Refusal("not-applicable", message);
}
