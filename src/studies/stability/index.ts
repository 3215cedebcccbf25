import { analysisOf } from "../../analysis/kinds";
import { regionOf } from "../../analysis/stability/region";
import { estimateSeconds, FIELD_POINTS } from "../../core/cost";
import { sentences } from "../../core/format";
import type { JsonObject } from "../../core/json";
import { requireWithin } from "../../core/limits";
import { booleanParam, choiceParam, usedWhere } from "../../core/params";
import type { Spec } from "../../core/registry";
import { can, hasDirections, methodWith } from "../../methods";
import { backValuesOf, has, stageCount } from "../../methods/method";
import { isExplicit } from "../../methods/kinds/runge-kutta";
import {
  dtParam,
  eigenvaluesIn,
  hasOperator,
  spectrumSeconds,
  operatorParam,
} from "../common/operator";
import type { Plot } from "../framework/picture/scene";
import { methodParam, methodSeconds, MORE, pointOf, zParam } from "../common/params";
import { keyDetails } from "../framework/form/form";
import {
  NO_LIMITS,
  overshootInWords,
  spectrumIn,
  showingLimit,
  stepLimitsOf,
} from "../common/step-limit";
import { defineStudy } from "../framework/study";
import { fieldNameOf, fields } from "./fields";
import { memberOf } from "./member";
import { operatorOffers } from "./offers";
import { decayPanel, oscillationPanel, rootsPanel, solutionPanel } from "./panels";
import { regionPanel, wholeRegionPanel } from "./region-panel";
import type { StabilitySubject } from "./subject";
import { limitDoubt, verdictFigures, verdictInWords, verdictOffers, warningsOf } from "./verdicts";

/** Eliminating z from the characteristic polynomial takes one minor for each set of stages. */
const MOST_MULTISTEP_STAGES = 10;

function secondsFor(spec: Spec, withFamily: boolean): number {
  if (!can(spec, "backValues")) return methodSeconds(spec);
  const method = methodWith(spec, "linearForm");
  const [stages, steps] = [stageCount(method), backValuesOf(method)];
  requireWithin(MOST_MULTISTEP_STAGES, stages, "stages in a multistep method");
  const members = withFamily && stages > 1 ? 50 : 1;
  const preciseOps = 4 * members * 2 ** stages * (stages * steps) ** 2;
  return estimateSeconds({ preciseOps, complexOps: FIELD_POINTS * steps ** 2 });
}

/** The plots of an EBDF method's family take the place of the small ones. */
const unlessFamily = (draw: (subject: StabilitySubject) => Plot) => (subject: StabilitySubject) =>
  memberOf(subject) ? null : draw(subject);

function isFamilyMember({ method }: JsonObject): boolean {
  const spec = method as Spec;
  return !!spec.id && can(spec, "backValues") && can(spec, "splitting");
}

const limitsOf = (subject: StabilitySubject) =>
  limitDoubt(subject) ? NO_LIMITS : stepLimitsOf(subject, () => subject.region);

const stepLimit = showingLimit((subject: StabilitySubject) => ({
  value: limitsOf(subject).safe,
  doubt: limitDoubt(subject) ?? limitsOf(subject).doubt,
}));

function overshootOf(subject: StabilitySubject): string {
  const spectrum = spectrumIn(subject);
  // For the user's matrix, a warning has it.
  const isTold = subject.config.operator.id === "matrix" && spectrum?.source === "arnoldi";
  return spectrum && !isTold && !limitDoubt(subject) && !limitsOf(subject).doubt
    ? overshootInWords(subject.region, spectrum)
    : "";
}

export const stability = defineStudy({
  params: { method: methodParam, operator: operatorParam, dt: dtParam, at: zParam([-1, 2]) },
  view: {
    show: choiceParam({
      label: "Show",
      group: MORE,
      options: [
        { value: "region", label: "Region" },
        { value: "order-star", label: "Order star" },
      ],
      initial: "region",
    }),
    perStage: booleanParam({
      label: "Divide z by the stages",
      group: MORE,
      help: "Compares methods at equal work.",
      initial: false,
    }),
    family: usedWhere(
      isFamilyMember,
      booleanParam({
        label: "Show the family",
        group: MORE,
        help: "How conditioning and stability change with the parameters of an EBDF method.",
        initial: false,
      }),
    ),
  },
  seconds: (config) =>
    secondsFor(config.method, config.view.family) + spectrumSeconds(config.operator),
  setup(config): StabilitySubject {
    const { method: spec, dt, at, view } = config;
    const method = methodWith(spec, hasDirections(spec) ? "parts" : "linearForm");
    const analysis = analysisOf(method);
    const region = regionOf(analysis.linearForm);
    return {
      config,
      method,
      analysis,
      region,
      z: pointOf(at[0]),
      dt,
      view,
      // A step limit needs only the outer eigenvalues of a large matrix.
      get spectrum() {
        return eigenvaluesIn(config);
      },
    };
  },
  words: (subject) =>
    sentences(stepLimit.words(subject, overshootOf(subject)), verdictInWords(subject)),
  warnings: (subject) => [
    ...warningsOf(subject),
    ...(hasOperator(subject.config)
      ? keyDetails.code.spectrumWarnings(subject.config.operator, subject.region)
      : []),
  ],
  offers: (subject) => [
    ...verdictOffers(subject),
    ...stepLimit.offers(subject),
    ...operatorOffers(subject),
  ],
  landmarks: stepLimit.landmarks,
  figures: {
    ...stepLimit.figures,
    dtMax: {
      label: "Largest step without any growth",
      tex: "h_{\\max}",
      definition:
        "Up to this step, hλ is in the region for every eigenvalue λ of the operator. It is 0 if the equations themselves grow.",
      minor: true,
      compute: (subject) => (limitsOf(subject).doubt ? null : limitsOf(subject).all),
    },
    ...verdictFigures,
  },
  panels: {
    region: regionPanel,
    whole: wholeRegionPanel,
    solution: unlessFamily(solutionPanel),
    roots: unlessFamily(rootsPanel),
    decay: unlessFamily(decayPanel),
    oscillation: unlessFamily(oscillationPanel),
  },
  fields,
  sampledField: fieldNameOf,
  next: ({ method, spectrum }) =>
    has(method, "parts")
      ? { label: "Give each direction its own z", study: "factorization" }
      : !has(method, "tableau") || isExplicit(method)
        ? { label: spectrum.length > 0 ? "Run it at this step" : "Run it on a PDE", study: "run" }
        : { label: "Split its stages", study: "iteration" },
});
