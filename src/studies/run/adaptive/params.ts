import type { JsonObject } from "../../../core/json";
import {
  booleanParam,
  choiceParam,
  following,
  integerParam,
  numberParam,
  onlyWhere,
  optional,
} from "../../../core/params";
import { unlessRefused } from "../../../core/refusal";
import { Registry, type Spec, type Entry } from "../../../core/registry";
import { hasDirections, kindOf } from "../../../methods";
import { has } from "../../../methods/method";
import { problemOf } from "../../../problems";
import { convectionDiffusion } from "../../../problems/pde/advection/rings";
import {
  isRadau,
  radauSpec,
  type Controller,
} from "../../../solvers/steppers/estimating/radau-scheme";
import { exact } from "../../../splittings/catalogue/classical";
import { wTransformation } from "../../../splittings/catalogue/w-transformation";
import { idOf } from "../../common/defaults";
import { isAdaptive, methodCan, PAPERS, problemIn, splittingIn } from "../earlier-keys";
import { quickMethod } from "../solver-params";

const cutRing = booleanParam({
  label: "Cut the ring in P",
  help: "On a periodic grid, the blocks leave out the two corner entries of J and become tridiagonal.",
  initial: false,
});

/** How an adaptive run with a splitting solves Newton's linear systems. */
export const linearIterations = new Registry<Entry>("linear iteration", [
  {
    id: "richardson",
    name: "Richardson",
    source: "Jay 2000",
    params: {
      iterations: integerParam({
        label: "Iterations",
        help: "After the first approximation P⁻¹r, so there is one more solve with P than this.",
        min: 0,
        max: 100,
        range: [0, 8],
        initial: 1,
      }),
      cutRing,
    },
  },
  {
    id: "gmres",
    name: "GMRES",
    source: "Jay 2000",
    params: {
      restart: integerParam({
        label: "Restart after",
        min: 1,
        max: 200,
        range: [1, 40],
        initial: 20,
      }),
      tolerance: numberParam({
        label: "Tolerance",
        help: "For the preconditioned residual, relative to the first.",
        min: 1e-14,
        max: 0.9,
        range: [1e-10, 0.5],
        scale: "log",
        initial: 1e-6,
      }),
      cutRing,
    },
  },
]);

/** Only small problems have hints for step control, and they are quick to build. */
export const smallProblemIn = (earlier: JsonObject) =>
  problemIn(earlier)?.isSmall ? unlessRefused(() => problemOf(earlier.problem as Spec)) : undefined;

export function adaptiveObstacle(earlier: JsonObject): string | undefined {
  if (problemIn(earlier)?.isSteady) return "A steady problem has no steps.";
  // A method that cannot be read reports that itself.
  if (!unlessRefused(() => kindOf(earlier.method as Spec))) return undefined;
  const isFit =
    methodCan(earlier, "adaptive") && !unlessRefused(() => hasDirections(earlier.method as Spec));
  return isFit
    ? undefined
    : "Adaptive steps need a Runge–Kutta method, a Rosenbrock method, an IMEX pair, QSSA or TWOSTEP.";
}

/** The stages of a Radau IIA method that brings no estimate of its own; otherwise 0. */
export function radauStages(earlier: JsonObject): number {
  const method = isAdaptive(earlier) ? quickMethod(earlier) : undefined;
  const isPlain = method && has(method, "tableau") && !method.bEmbedded;
  if (!isPlain) return 0;
  // Finding the order takes longer than a small run.
  const isNamed = idOf(earlier.method) === radauSpec(1).id;
  return isNamed || unlessRefused(() => isRadau(method)) ? method.c.length : 0;
}

export const iterates = (earlier: JsonObject) =>
  radauStages(earlier) > 0 && splittingIn(earlier) !== exact.id;

const readsFirstSlope = (earlier: JsonObject) =>
  radauStages(earlier) > 0 && /^mii[12]$/.test(String((earlier.predictor as Spec | null)?.id));

const GROUP = "Step control";

/** The keys that are read after the splitting. */
export const adaptiveParams = {
  linearIteration: {
    ...onlyWhere(iterates, linearIterations.param("Linear iteration", { id: "richardson" })),
    idleParts: (config: JsonObject) =>
      problemIn(config)?.id === convectionDiffusion.id ? [] : ["cutRing"],
  },
  controller: following(
    onlyWhere(
      (earlier) => radauStages(earlier) > 0,
      choiceParam<Controller>({
        label: "Controller",
        group: GROUP,
        help: "RADAU5's predicts the next step from the last two, and keeps Jacobians and factors while it can. The simple one, for three stages, renews both in every step and has a less cautious estimate.",
        options: [
          { value: "radau5", label: "RADAU5" },
          { value: "simple", label: "simple" },
        ],
        initial: (earlier) =>
          radauStages(earlier) === 3 && splittingIn(earlier) === wTransformation.id
            ? "simple"
            : "radau5",
      }),
    ),
  ),
  firstStep: following(
    onlyWhere(
      isAdaptive,
      numberParam({
        label: "First step",
        group: GROUP,
        min: 1e-100,
        max: 1e100,
        range: [1e-10, 1],
        scale: "log",
        initial: (earlier) => smallProblemIn(earlier)?.firstStep ?? 1e-6,
      }),
    ),
  ),
  maxStep: onlyWhere(
    isAdaptive,
    optional(
      numberParam({
        label: "Largest step",
        group: GROUP,
        help: "No step is longer. It keeps a run from passing over a short pulse.",
        min: 1e-100,
        max: 1e100,
        range: [1e-4, 1e3],
        scale: "log",
        initial: (earlier) => problemIn(earlier)?.duration || 1,
      }),
    ),
  ),
  zeroFirstSlope: onlyWhere(
    readsFirstSlope,
    booleanParam({
      label: "Take f(y₀) as 0 once",
      group: PAPERS,
      help: "In the second step the starter has no earlier stage to take f(y₀) from. It evaluates f, or takes 0 as the tables of its paper seem to.",
      initial: false,
    }),
  ),
  maxSteps: onlyWhere(
    isAdaptive,
    integerParam({
      label: "Most steps",
      group: GROUP,
      help: "The run ends after this many attempts, accepted or not.",
      min: 1,
      max: 1_000_000_000,
      range: [100, 10_000_000],
      scale: "log",
      initial: 1_000_000,
    }),
  ),
};

/** Past this many stages, extrapolation magnifies errors more than it gains. */
const EXTRAPOLATED_UP_TO = 7;

export const radauStarter = (earlier: JsonObject): Spec => ({
  id: radauStages(earlier) <= EXTRAPOLATED_UP_TO ? "l0" : "y1",
});
