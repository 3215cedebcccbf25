import type { JsonObject } from "../../core/json";
import { LIMITS } from "../../core/limits";
import type { Param } from "../../core/params";
import { unlessRefused } from "../../core/refusal";
import type { Spec } from "../../core/registry";
import { isLowerTriangular } from "../../math/precise-matrix";
import { declaredStages, methodOfKind, methods } from "../../methods";
import { dimensionsOf, problems } from "../../problems";
import { triangular } from "../../problems/triangular";
import { solverObstacle, solvers } from "../../solvers";
import { asSingleStage } from "../../solvers/steppers/multistep-stepper";
import { isTiny } from "../../solvers/own-thread";
import { pilsrk } from "../../solvers/stages/pilsrk";
import { sequential } from "../../solvers/stages/sequential";
import type { Setting } from "../../solvers/solver";
import { stationary } from "../../solvers/stages/stationary";
import { exact, gaussSeidel } from "../../splittings/classical";
import { crout } from "../../splittings/crout";
import { splittingKey } from "../../splittings/key";
import type { SplitMethod } from "../../splittings/splitting";
import { wTransformation } from "../../splittings/w-transformation";
import { problemIn, splittingIn } from "./earlier-keys";
import { STAGED_KINDS } from "./stepped/subject";

function stagesOf(spec: Spec): SplitMethod {
  const method = methodOfKind(spec, STAGED_KINDS);
  return method.kind === "multistep" ? asSingleStage(method) : method;
}

export function settingOf({ method, problem, splitting }: JsonObject): Setting {
  return {
    method: stagesOf(method as Spec),
    problem: problems.resolve(problem as Spec).entry,
    problemSpec: problem as Spec,
    splittingSpec: splitting as Spec,
  };
}

/** The families whose many stages take seconds to build. Their A is full. */
const SLOW_FAMILIES = /^(gauss|radau|lobatto|collocation)/;

/** Nothing for a method that is wrong or slow to build: a default must neither refuse nor wait. */
export function quickMethod({ method }: JsonObject) {
  return unlessRefused(() => {
    const isLarge = declaredStages(method as Spec) > LIMITS.splittingStages;
    if (isLarge && SLOW_FAMILIES.test(methods.resolve(method as Spec).entry.id)) return undefined;
    return stagesOf(method as Spec);
  });
}

/** On a small nonlinear system a splitting saves nothing, and plain Newton is the surest. */
const isTinyNonlinear = ({ problem }: JsonObject) =>
  !!unlessRefused(() => {
    // A typed system is small even while its text is wrong, so the controls stay as they are.
    const { isNonlinear, isSmall } = problems.resolve(problem as Spec).entry;
    return isNonlinear && (isSmall || isTiny(dimensionsOf(problem as Spec).size));
  });

/** Crout's where it exists. A triangular A is its own lower part, so nothing is split off. */
function firstSplitting(earlier: JsonObject): Spec {
  // An adaptive run solves its linear systems directly, unless it is given a splitting.
  if (earlier.rtol) return { id: exact.id };
  const method = quickMethod(earlier);
  if (!method) return { id: crout.id };
  if (isLowerTriangular(method.A)) return { id: gaussSeidel.id };
  if (isTinyNonlinear(earlier)) return { id: exact.id };
  // The triangular matrix is the test of the W-transformation.
  const isItsTest = (earlier.problem as Spec | null)?.id === triangular.id;
  if (isItsTest && !(wTransformation.obstacle(method) ?? wTransformation.slowObstacle!(method))) {
    return { id: wTransformation.id };
  }
  const hasCrout = method.A.length > LIMITS.splittingStages || crout.obstacle(method) === null;
  return { id: hasCrout ? crout.id : exact.id };
}

export const splittingParam = splittingKey(firstSplitting);

function firstSolver(earlier: JsonObject): Spec {
  const problem = problemIn(earlier);
  const id = splittingIn(earlier);
  const natural = solvers.entries.find(({ naturalFor }) => naturalFor?.some((it) => it === id));
  if (natural && !problem?.isSteady) return { id: natural.id };
  if (problem?.solver) return problem.solver;
  if (id === exact.id && problem?.isNonlinear) return { id: pilsrk.id };
  const method = id === gaussSeidel.id ? quickMethod(earlier) : undefined;
  return { id: method && isLowerTriangular(method.A) ? sequential.id : stationary.id };
}

const anySolver = solvers.param("Solver", firstSolver);

export const solverParam: Param<Spec> = {
  read: anySolver.read,
  control(raw, path, earlier) {
    const control = anySolver.control(raw, path, earlier);
    const setting = quickMethod(earlier) && unlessRefused(() => settingOf(earlier));
    if (control.widget.type !== "entry" || !setting) return control;
    for (const option of control.widget.options) {
      const entry = solvers.entries.find(({ id }) => id === option.value)!;
      option.obstacle = unlessRefused(() => solverObstacle(entry, setting)) ?? undefined;
    }
    return control;
  },
};
