import { analysisOf } from "../../analysis/kinds";
import { regionOf, type Region } from "../../analysis/stability/region";
import { largestStableStep } from "../../analysis/stability/step-limit";
import { perObject } from "../../core/memo";
import { unlessRefused } from "../../core/refusal";
import { bisect } from "../../math/polynomial/real-roots";
import { linspace } from "../../math/sequences";
import { has, needsDirections, type Method } from "../../methods/method";
import { limits, type StepLimit } from "../common/step-limit";
import { splitLimit } from "../imex/system";
import { limitDoubt } from "../stability/verdicts";
import { isWhole, stiffestOf, worstOf, type Linearisation, type Survey } from "./spectra";

/** The safe step of one method along the true solution. */
export interface SafeSteps {
  /** In order of time, with the worst among them. Empty if the method has no such limit. */
  curve: { t: number; limit: number }[];
  /** The least, which is only a guide if there is a `doubt`. */
  worst?: { t: number; limit: number };
  /** If that is 0 only at moments, the limit of the well damped modes. */
  elsewhere?: number;
  /** Why the safe step is not known, if it is not. */
  doubt?: string;
  /** The first time at which this step is past the limit. */
  firstPast(h: number): number | undefined;
}

/** For a method that takes f as one term, and otherwise null. */
export const regionFor = (method: Method): Region | null =>
  has(method, "linearForm") && !has(method, "twoTerms") && !needsDirections(method)
    ? regionOf(analysisOf(method).linearForm)
    : null;

export const notGrowing = ({ spectrum }: Linearisation) =>
  spectrum.values.filter(({ re }) => re <= 0);

type Limits = Omit<SafeSteps, "firstPast"> & { limitAt?(t: number): number };

function ofRegion(survey: Survey, method: Method, region: Region): Limits {
  // A method that is not zero-stable has no stable step.
  const exact = ({ spectrum }: Linearisation) => limits(region)(spectrum).safe ?? 0;
  const rough = perObject(
    (one: Linearisation) => largestStableStep(region, notGrowing(one), true) ?? 0,
  );
  const isFlat = survey.isConstant || region.isAStable();
  const least = isFlat ? survey.samples()[0] : worstOf(survey, (one) => 1 / rough(one));
  const worst = { t: least.t, limit: exact(least) };
  const others = survey.samples().filter((one) => one !== least);
  const curve = [...others.map((one) => ({ t: one.t, limit: rough(one) })), worst];
  const spectrum = least.spectrum.values;
  const isBrief =
    worst.limit === 0 && 4 * curve.filter(({ limit }) => limit === 0).length < curve.length;
  const damped = (one: Linearisation) =>
    one.spectrum.values.filter(({ re, im }) => -re >= Math.abs(im));
  const dampedLimits = isBrief
    ? others.map((one) => largestStableStep(region, damped(one), true)!)
    : [];
  return {
    curve: curve.toSorted((a, b) => a.t - b.t),
    worst,
    elsewhere: isBrief ? Math.min(...dampedLimits) : undefined,
    doubt:
      (has(method, "linearForm")
        ? limitDoubt({ analysis: analysisOf(method), spectrum })
        : undefined) ?? limits(region)(least.spectrum).doubt,
    limitAt: survey.effort.peaks > 0 ? (t) => rough(survey.at(t)) : undefined,
  };
}

/** Each is a scan over the step, so fewer times are looked at than for a region. */
const SPLIT_SAMPLES = 16;

function ofSplit(survey: Survey, limitOf: (one: Linearisation) => StepLimit): Limits {
  const all = survey.samples();
  const count = Math.min(all.length, survey.effort.peaks > 1 ? SPLIT_SAMPLES : 3);
  const spread = linspace(0, all.length - 1, count).map((k) => all[Math.round(k)]);
  const chosen = [...new Set([...spread, stiffestOf(survey)])].toSorted((a, b) => a.t - b.t);
  const found = perObject(limitOf);
  const limit = (one: Linearisation) => found(one).value ?? 0;
  const doubt = chosen.map((one) => found(one).doubt).find(Boolean);
  const effort = {
    ...survey.effort,
    peaks: doubt ? 0 : Math.min(1, survey.effort.peaks),
    steps: 12,
  };
  const least = worstOf({ ...survey, effort, samples: () => chosen }, (one) => 1 / limit(one));
  const pointOf = (one: Linearisation) => ({ t: one.t, limit: limit(one) });
  const curve = [...new Set([...chosen, least])].map(pointOf).toSorted((a, b) => a.t - b.t);
  return { curve, worst: pointOf(least), doubt: doubt ?? found(least).doubt };
}

function limitsOf(survey: Survey, method: Method): Limits {
  const region = regionFor(method);
  if (region) return ofRegion(survey, method, region);
  if (has(method, "kinetics"))
    return {
      curve: [],
      doubt: "it splits by production and loss, which the eigenvalues do not show",
    };
  if (needsDirections(method) || !has(method, "twoTerms"))
    return {
      curve: [],
      doubt: "line solves treat each direction apart, which Factorization studies",
    };
  survey.samples();
  const found =
    !survey.failure &&
    unlessRefused(() => ofSplit(survey, ({ system }) => splitLimit(method, system)));
  return found || { curve: [], doubt: "the eigenvalues of the two terms could not be found" };
}

/** A step that is the limit but for rounding is within it. */
export const isPast = (h: number, limit: number) => h > limit * (1 + 1e-12);

export const safeStepsOf = perObject((survey: Survey) =>
  perObject((method: Method): SafeSteps => {
    const { limitAt, ...found } = limitsOf(survey, method);
    const { curve } = found;
    function firstPast(h: number): number | undefined {
      const k = curve.findIndex(({ limit }) => isPast(h, limit));
      if (k <= 0 || !limitAt) return curve[k]?.t;
      const [from, to] = [curve[k - 1].t, curve[k].t];
      return bisect((t) => !isPast(h, limitAt(t)), from, to, 1e-3 * (to - from));
    }
    const missing =
      survey.failure && `the eigenvalues are not known (${survey.failure.replace(/\.$/, "")})`;
    const cut = !isWhole(survey) && "the true solution was not followed to the end";
    return { ...found, firstPast, doubt: found.doubt ?? (missing || cut || undefined) };
  }),
);

/** Limits that are closer than this agree in the digits shown. */
const LEVEL = 2e-4;

/**
 * When the limit is lowest, such as "at t = 3". On a plateau, rounding decides where the least
 * lies, so only a span is known. So it is if the least recurs.
 */
export function whenLowest({ curve, worst }: SafeSteps, text: (t: number) => string): string {
  const low = curve.filter(({ limit }) => limit <= worst!.limit * (1 + LEVEL));
  const [from, to] = [low[0].t, low.at(-1)!.t];
  const between = curve.filter(({ t }) => t >= from && t <= to).length;
  const whole = curve.at(-1)!.t - curve[0].t;
  if (to - from <= whole / 50) return `at t = ${text(worst!.t)}`;
  if (between > low.length) return `at several times from t = ${text(from)} to ${text(to)}`;
  const end = to === curve.at(-1)!.t ? "the end" : text(to);
  return `from about t = ${text(from)} to ${end}`;
}
