import { tableauOffers } from "../../analysis/digits/findings";
import { linearTest } from "../../analysis/kinds/two-terms";
import { estimateSeconds, FIELD_POINTS } from "../../core/cost";
import { sentences } from "../../core/format";
import type { JsonObject } from "../../core/json";
import { requireWithin } from "../../core/limits";
import { booleanParam, choiceParam, numberParam, pointsParam, usedWhere } from "../../core/params";
import type { Spec } from "../../core/registry";
import { can, hasDirections, methods, methodWith } from "../../methods";
import { backValuesOf, has, stageCount } from "../../methods/method";
import { spectrumSeconds } from "../common/operator";
import { methodSeconds, MORE, pointOf } from "../common/params";

import { defineStudy } from "../framework/study";
import { amplificationOverLambda, worstOverMu } from "./fields";
import { equations, figures } from "./figures";
import { advectionPanel, explicitPlane, implicitPlane } from "./panels";
import { runOf } from "./run";
import type { ImexSubject } from "./subject";
import { stepLimit, systemParams } from "./system";
import { landmarksOf, sweepOffers, warningsOf, wordsOf } from "./verdict";

/** R(λ, μ) and its square modulus take about s⁴ operations in high precision. */
const MOST_STAGES = 32;

function seconds(spec: Spec): number {
  if (!can(spec, "twoTerms")) return methodSeconds(spec);
  const method = methodWith(spec, "twoTerms");
  if (has(method, "backValues"))
    return estimateSeconds({ complexOps: FIELD_POINTS * (100 + backValuesOf(method) ** 2) });
  const stages = has(method, "kinetics") ? 4 : stageCount(method);
  requireWithin(MOST_STAGES, stages, "stages in an IMEX pair");
  const complexOps = FIELD_POINTS * (100 + 10 * stages ** 2);
  return estimateSeconds({ complexOps, preciseOps: 20 * stages ** 4 });
}

const hasRoots = ({ method }: JsonObject) => can(method as Spec, "backValues");

export const imex = defineStudy({
  params: {
    method: methods.param("Method", { id: "sbdf", k: 2 }),
    ...systemParams,
    at: pointsParam({
      label: "Points",
      help: "The step times the eigenvalue of the explicit term, λ, and of the implicit one, μ.",
      names: ["λ", "μ"],
      initial: [
        [-0.15, 0.55],
        [0, 0.6],
      ],
    }),
    muWedgeDeg: numberParam({
      label: "Narrow μ to a wedge (°)",
      group: MORE,
      help: "D is taken for |arg(−μ)| below this angle. 90 is the whole left half-plane, 0 pure decay.",
      min: 0,
      max: 90,
      initial: 90,
    }),
    upwind: choiceParam({
      label: "Upwind advection",
      group: MORE,
      help: "The explicit term whose Courant limits are sought.",
      options: [
        { value: 1, label: "first order" },
        { value: 3, label: "third order" },
      ],
      initial: 3,
    }),
  },
  takes: (spec) => !hasDirections(spec),
  view: {
    courant: numberParam({
      label: "Courant number",
      tex: "\\nu",
      help: "Scales the upwind symbol in the λ plane. At 0 it is hidden.",
      min: 0,
      max: 1000,
      range: [0, 2],
      initial: 0.45,
    }),
    loci: usedWhere(
      hasRoots,
      booleanParam({
        label: "Root locus",
        group: MORE,
        help: "All λ at which the explicit half has a root on the unit circle.",
        initial: true,
      }),
    ),
    envelope: usedWhere(
      hasRoots,
      booleanParam({
        label: "Boundary formula for D",
        group: MORE,
        help: "Formula (2.15) of Frank's thesis. The curved parts of the boundary of D lie on it.",
        initial: false,
      }),
    ),
  },
  // The whole and both terms have a spectrum.
  seconds: (config) => seconds(config.method) + 3 * spectrumSeconds(config.operator),
  setup(config): ImexSubject {
    const method = methodWith(config.method, "twoTerms");
    const [lambda, mu] = config.at.map(pointOf);
    return {
      config,

      method,
      test: linearTest(method),
      lambda,
      mu,
      upwind: config.upwind,
      alpha: (config.muWedgeDeg / 180) * Math.PI,

      view: config.view,
    };
  },
  words: (subject) => sentences(stepLimit.words(subject), wordsOf(subject)),
  warnings: warningsOf,
  offers: (subject) => [
    ...tableauOffers(subject.method),
    ...stepLimit.offers(subject),
    ...sweepOffers(subject),
  ],
  landmarks: (subject) => ({ ...landmarksOf(subject), ...stepLimit.landmarks(subject) }),
  figures: { ...stepLimit.figures, ...figures },
  equations,
  panels: { explicit: explicitPlane, implicit: implicitPlane },
  latePanels: { advection: advectionPanel },
  fields: {
    amplification: { label: "ρ", dependsOn: ["method", "at.1"], of: amplificationOverLambda },
    worstAmplification: { label: "max ρ", dependsOn: ["method"], of: worstOverMu },
  },
  next: runOf,
});
