import { amplificationOf } from "../../analysis/imex/growth";
import { linearTest } from "../../analysis/imex/linear-test";
import { modulusOf, stabilityFunction } from "../../analysis/stability-function";
import { formatNumber } from "../../core/format";
import { perObject } from "../../core/memo";
import { Refusal } from "../../core/refusal";
import { complex, scale, type Complex } from "../../math/complex";
import type { Field } from "../../math/grid";
import type { Sample } from "../../solvers/samples";
import { amplificationOverLambda } from "../imex/fields";
import { discretise, type Run, type RunPlan } from "./subject";

export interface ModeGrowth {
  angle: number;
  /** h times the eigenvalue of the explicit term, and of the implicit one. */
  lambda: Complex;
  mu: Complex;
  amplification: number;
  /** The amplification with the implicit term switched off. */
  alone: number;
}

export interface Growth {
  /** By increasing angle. */
  modes: ModeGrowth[];
  worst: ModeGrowth;
  /** The μ of all modes, if they have one. */
  sharedMu: Complex | null;
}

const OFF = complex(0);

/** Many modes have exactly the modulus 1, and a double root there is known only to 10⁻⁸. */
export const grows = (amplification: number) => amplification > 1 + 1e-7;

/** A factor, with the digits that tell it from 1. */
export function factorText(factor: number): string {
  const gap = Math.abs(factor - 1);
  return gap < 1e-7 ? "1" : formatNumber(factor, Math.max(3, 2 - Math.floor(Math.log10(gap))));
}

export function linearTestOf({ method }: RunPlan): (lambda: Complex, mu: Complex) => number {
  if (method.kind !== "runge-kutta") return amplificationOf(linearTest(method));
  const modulus = modulusOf(stabilityFunction(method));
  return (lambda, mu) => modulus(lambda.re + mu.re, lambda.im + mu.im);
}

/** What the linear test says of each mode of the grid; null if the problem's terms share none. */
export const growthOf = perObject((plan: RunPlan): Growth | null => {
  const { problem, h } = discretise(plan);
  if (!problem.split?.modes) return null;
  const test = linearTestOf(plan);
  const modes = problem.split
    .modes()
    .map(({ angle, explicit, implicit }) => {
      const [lambda, mu] = [scale(explicit, h), scale(implicit, h)];
      return { angle, lambda, mu, amplification: test(lambda, mu), alone: test(lambda, OFF) };
    })
    .toSorted((a, b) => a.angle - b.angle);
  const worst = modes.reduce((most, mode) =>
    mode.amplification > most.amplification ? mode : most,
  );
  const isShared = modes.every(({ mu }) => mu.re === worst.mu.re && mu.im === worst.mu.im);
  return { modes, worst, sharedMu: isShared ? worst.mu : null };
});

/** The amplification over the λ plane, at the μ that the modes share, or else at 0. */
export function modesField(plan: RunPlan): Field {
  const growth = growthOf(plan);
  if (!growth || "solver" in plan) {
    const message = "A run has a field over the plane only for an IMEX method.";
    throw new Refusal("not-applicable", message);
  }
  return amplificationOverLambda({ test: linearTest(plan.method), mu: growth.sharedMu ?? OFF });
}

/** The ends of the stretch over which growth is measured. */
export function lastHalf(norms: readonly Sample<number>[]): [Sample<number>, Sample<number>] {
  const last = norms.at(-1)!;
  return [norms.findLast(({ step }) => 2 * step <= last.step)!, last];
}

export function measuredGrowth({ problem, trajectory }: Run): number | null {
  if (!problem.split?.modes) return null;
  const [middle, last] = lastHalf(trajectory.norms);
  if (last === middle || middle.value === 0) return null;
  return (last.value / middle.value) ** (1 / (last.step - middle.step));
}

export const totalGrowth = ({ trajectory: { norms } }: Run) => norms.at(-1)!.value / norms[0].value;
