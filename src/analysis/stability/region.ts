import { Late } from "../../core/late";
import { perObject } from "../../core/memo";
import { complex, div, largestModulus, type Complex } from "../../math/complex";
import type { Field } from "../../math/fields/grid";
import { transpose } from "../../math/precise/precise-matrix";
import { linspace } from "../../math/sequences";
import type { AnyMultistep } from "../../methods/kinds/multistep";
import type { RungeKutta } from "../../methods/kinds/runge-kutta";
import { has } from "../../methods/method";
import * as oneStep from "./one-step-verdicts";
import type { Locus } from "./root-locus";
import { boundaryOf } from "./stability-boundary";
import {
  amplificationField,
  modulusOf,
  polesOf,
  productOver,
  stabilityFunction,
  zerosOf,
} from "./stability-function";

/** What a method of any kind does to y′ = λy. For a one-step method the only root is R(z). */
export interface Region {
  isOneStep: boolean;
  /** Evaluations of f in a step. */
  stages: number;
  rootsAt(z: Complex): Complex[];
  largestAt(z: Complex): number;
  /** The same to all digits, also where roots meet. */
  amplificationAt(z: Complex): number;
  /** The same at many points, faster if each is near the one before. */
  largestAlong(points: readonly Complex[]): number[];
  /** The weights of the back values in the new one, oldest first. */
  recurrenceAt(z: Complex): Complex[];
  field(): Field;
  poles(): Complex[];
  zeros(): Complex[];
  /** The largest root for large z. */
  limit(): number;
  /** The same with its sign, where the only root has one. */
  stiffLimit(): number;
  locus(): Locus;
  /** How finely a branch of the locus is traced, up to 1: many or costly branches get fewer points. */
  detail: number;
  isZeroStable(): boolean;
  /** At z = 0 a root on the unit circle is repeated, and none is outside. */
  hasRepeatedRoot(): boolean;
  isAStable(): boolean;
  alphaDegrees(): number | null;
  /** A z with Re z ≤ 0 at which the method is unstable, if one is found. */
  witness(): Complex | null;
  realInterval(): number | null;
  imagInterval(): number | null;
  /** The step limit for one eigenvalue off the axes, decided in high precision. */
  stepLimitFor(lambda: Complex): number;
  /** The degree of the polynomial whose roots that takes. */
  rayDegree: number;
}

function oneStepRegion(method: RungeKutta): Region {
  const R = stabilityFunction(method);
  const rootsAt = (z: Complex) => {
    const [top, bottom] = [zerosOf(R), polesOf(R)].map((roots) => productOver(roots, z).value);
    return [largestModulus([bottom]) === 0 ? complex(Infinity) : div(top, bottom)];
  };
  const largestAt = (z: Complex) => modulusOf(R)(z.re, z.im);
  return {
    isOneStep: true,
    stages: method.b.length,
    rootsAt,
    largestAt,
    amplificationAt: largestAt,
    largestAlong: (points) => points.map(largestAt),
    recurrenceAt: rootsAt,
    field: () => amplificationField(R),
    poles: () => polesOf(R),
    zeros: () => zerosOf(R),
    limit: () => Math.abs(oneStep.rInfinity(R)),
    stiffLimit: () => oneStep.rInfinity(R),
    locus: () => boundaryOf(R),
    detail: 1 / Math.max(R.P.length, R.Q.length),
    isZeroStable: () => true,
    hasRepeatedRoot: () => false,
    isAStable: () => oneStep.isAStable(R),
    alphaDegrees: () => oneStep.alphaDegrees(R),
    witness: () => oneStep.unstablePoint(R),
    realInterval: () => oneStep.realInterval(R),
    imagInterval: () => oneStep.imagInterval(R),
    stepLimitFor: (lambda) => oneStep.stepLimitFor(R, lambda),
    rayDegree: 2 * Math.max(R.P.length, R.Q.length) - 2,
  };
}

export const ofMultistep = new Late<(method: AnyMultistep) => Region>();

export const regionOf = perObject((method: RungeKutta | AnyMultistep) =>
  has(method, "tableau") ? oneStepRegion(method) : ofMultistep.code(method),
);

export const isLStable = (region: Region) => region.isAStable() && region.limit() === 0;

/** What must vanish for that, under the name that a legend gives it. */
export const dampingEquation = (region: Region) => ({
  "L-stability needs stiff limit = 0": region.stiffLimit(),
});

/** At θ = 0 and π a branch may be at infinity, or meet another. */
const END_GAP = 1e-6;

/** The branches of the root locus for 0 < θ < π. The rest is their mirror image. */
export const branchesOf = perObject((region: Region): Complex[][] => {
  const half = Math.ceil(Math.max(8, 180 * region.detail));
  const fromMiddle = linspace(0, Math.PI / 2, half + 1).map(
    (t) => (Math.PI / 2 - END_GAP) * Math.sin(t),
  );
  const [down, up] = [-1, 1].map((sense) => {
    const locus = region.locus();
    return fromMiddle.map((offset) => locus(Math.PI / 2 + sense * offset));
  });
  return transpose([...down.toReversed(), ...up.slice(1)]);
});
