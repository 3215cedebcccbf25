import { LIMITS, requireWithin } from "../../core/limits";
import { booleanParam, integerParam } from "../../core/params";
import type { Spec } from "../../core/registry";
import { declaredStages, methodOfKind } from "../../methods";
import { problems, unknownsOf } from "../../problems";
import { requireSplittable, splittingOf } from "../../splittings";
import type { Panel } from "../scene";
import { methodParam, methodSeconds, splittingParam } from "../shared-params";
import { defineStudy } from "../study";
import { figures, warnings, words } from "./figures";
import {
  contractionPanel,
  historyPanel,
  solutionPanel,
  spectrumPanel,
  timelinePanel,
} from "./panels";
import { solve } from "./solve";
import type { Run, RunSubject } from "./subject";

/** Up to this many stage unknowns, measuring the rate is cheap enough to be the default. */
const MEASURED_UP_TO = 40_000;

function isSmall(method: Spec, problem: Spec): boolean {
  try {
    return declaredStages(method) * unknownsOf(problem) <= MEASURED_UP_TO;
  } catch {
    // The problem's own key reports what is wrong with it.
    return false;
  }
}

const panel = (draw: (run: Run) => Panel | null) => (subject: RunSubject) => draw(subject.run!);

const KINDS = ["runge-kutta"] as const;

export const run = defineStudy({
  id: "run",
  name: "Run",
  question: "Does that hold on a real problem?",
  params: {
    method: methodParam,
    splitting: splittingParam,
    problem: problems.param("Problem", { id: "heat-q1" }),
    steps: integerParam({
      label: "Steps",
      min: 1,
      max: 10_000_000,
      range: [1, 1000],
      scale: "log",
      initial: 5,
    }),
    workers: integerParam({
      label: "Workers",
      help: "The stage blocks are dealt out to them. The numbers do not depend on how many there are.",
      min: 1,
      max: 64,
      range: [1, 8],
      initial: 4,
    }),
    measureRate: booleanParam({
      label: "Measure the rate",
      help: "200 further iterations on a rough error. On by default for small problems.",
      initial: ({ method, problem }) => isSmall(method as Spec, problem as Spec),
    }),
  },
  kinds: KINDS,
  view: {},
  seconds({ method, problem, steps, measureRate }) {
    requireSplittable(method);
    const [s, size] = [declaredStages(method), unknownsOf(problem)];
    requireWithin(LIMITS.stageUnknowns, s * size, "stage unknowns");
    const iterations = 6 * s * steps + (measureRate ? 200 : 0);
    const perBlock = 1.5e-9 * size ** 2 + iterations * (1e-4 + 4e-9 * size ** 1.5);
    return 2 * methodSeconds(method) + s * perBlock;
  },
  setup: ({ method, splitting, view: _, ...rest }): RunSubject => ({
    plan: {
      ...rest,
      method: methodOfKind(method, KINDS),
      splitting: splittingOf(method, splitting),
    },
  }),
  solve,
  warnings,
  words,
  figures,
  panels: {
    history: panel(historyPanel),
    contraction: panel(contractionPanel),
    timeline: panel(timelinePanel),
    spectrum: panel(spectrumPanel),
    solution: panel(solutionPanel),
  },
  fields: {},
});
