import { largestStableStep } from "../../analysis/stability/step-limit";
import { digitsAmong, formatComplex, formatNumber, sentences } from "../../core/format";
import { clamp } from "../../math/clamp";
import { abs, scale } from "../../math/complex";
import type { Spec } from "../../core/registry";
import { methods } from "../../methods";
import { traitsOf } from "../../problems";
import type { Stop } from "../../solvers/solution-path";
import { exact } from "../../splittings/catalogue/classical";
import { roundedDown } from "../common/step-limit";
import { isPast, notGrowing, regionFor, whenLowest } from "./limits";
import { isSound } from "./outcome";
import {
  causeOf,
  dtSafeOf,
  isIllPosed,
  reachIn,
  safeStepsIn,
  surveyIn,
  type Cause,
  type Diagnosis,
} from "./subject";

export const short = (x: number) => formatNumber(x, 3);

const limitText = (limit: number) => formatNumber(roundedDown(limit, 4));

/** With more digits where the interval lies far from 0. */
function timeText({ spec }: Diagnosis, t: number): string {
  const far = Math.log10(Math.abs(t) / traitsOf(spec.problem).duration);
  return formatNumber(t, clamp(4 + Math.ceil(far), 4, 16));
}

const needs = (name: string, limit: number, dt: number) =>
  `${name} needs h < ${limitText(limit)}, and you take ${formatNumber(dt, digitsAmong(dt, [dt, roundedDown(limit, 4)], formatNumber))}.`;

/** Its abbreviation, if its name ends with one, and the member of a family: BDF2. */
export function nameOf(method: Spec): string {
  const { name } = methods.resolve(method).entry;
  const abbreviation = / \(([A-Z]{2,}\d*)\)$/.exec(name)?.[1];
  return (
    (method.name as string | undefined) ??
    (abbreviation ? `${abbreviation}${method.k ?? ""}` : name.replace(/^Your/, "your"))
  );
}

export const endOf = (diagnosis: Diagnosis) => surveyIn(diagnosis).path().states.at(-1)!.t;

export function stopWords(stop: Stop, t: number): string {
  const time = `t = ${formatNumber(t, 6)}`;
  if (stop === "overflows")
    return `the true solution grows past the range of numbers at ${time}, with no sign of a singularity`;
  return stop === "ends"
    ? `the true solution cannot be continued past ${time}: it seems to leave the domain of f, or to meet a singular point of it`
    : `the true solution was followed only to ${time}, where the reference run had used up its steps`;
}

/** The safe step beside the user's, where it is known. */
export function limitInWords(diagnosis: Diagnosis): string {
  const [{ name, dt }, limit] = [diagnosis, dtSafeOf(diagnosis)];
  if (limit === null) return "";
  if (limit === 0) return `No step is stable for ${name} here.`;
  return limit === Infinity ? `Here ${name} has no step limit.` : `Here ${needs(name, limit, dt)}`;
}

/** What the user's own run does. */
function runWords(diagnosis: Diagnosis): string {
  const { outcome, refusal } = diagnosis;
  if (!outcome) return refusal ? `Your run could not be made. ${refusal}` : "";
  const { run, grownAt, farAt, hasFailed, excess, error } = outcome;
  const stopped = `t = ${timeText(diagnosis, run.trajectory.t)}`;
  if (grownAt !== undefined)
    return hasFailed
      ? `Your run blows up at t = ${timeText(diagnosis, grownAt)}.`
      : `From t = ${timeText(diagnosis, grownAt)} your run outgrows the true solution, by a factor of up to ${formatNumber(excess, 2)}.`;
  if (hasFailed) return `Your run breaks down after ${stopped}.`;
  if (farAt !== undefined)
    return `By t = ${timeText(diagnosis, farAt)} your run is far from the true solution.`;
  const until = run.trajectory.failure ? ` until both are too large to follow, at ${stopped}` : "";
  const size =
    error > 0 ? `: its error is about ${formatNumber(error, 1)} of the solution's size` : "";
  return `Your run stays near the true solution${until}${size}.`;
}

const remedyWords = ({ remedy }: Diagnosis) =>
  remedy !== undefined && `A run with h = ${formatNumber(remedy)} follows it.`;

function fromWhen(diagnosis: Diagnosis): string {
  const t = safeStepsIn(diagnosis).firstPast(diagnosis.dt);
  const start = surveyIn(diagnosis).problem.interval[0];
  return t === undefined || t === start ? "From the start" : `From t = ${timeText(diagnosis, t)}`;
}

function tooLargeWords(diagnosis: Diagnosis): string {
  const { name, dt, outcome } = diagnosis;
  const { worst, doubt } = safeStepsIn(diagnosis);
  if (doubt)
    return sentences("The step is too large.", runWords(diagnosis), remedyWords(diagnosis));
  const { isConstant } = surveyIn(diagnosis);
  const need = needs(name, worst!.limit, dt);
  const isQuiet = outcome && isSound(outcome);
  const excuse =
    isQuiet &&
    (isPast(outcome.run.h, worst!.limit)
      ? "The unstable modes have not yet grown large; with a longer run or rougher data they can."
      : `To divide the interval it took h = ${formatNumber(outcome.run.h)}, which is within the limit.`);
  return sentences(
    isConstant
      ? `The step is too large: ${need}`
      : `${fromWhen(diagnosis)} the step is too large: ${need} The limit is lowest ${whenLowest(safeStepsIn(diagnosis), (t) => timeText(diagnosis, t))}.`,
    runWords(diagnosis),
    excuse,
    diagnosis.fallsShort &&
      "Just within the limit the run is still far off, so stability is not all that it needs.",
    diagnosis.fallsShort && remedyWords(diagnosis),
  );
}

function noStepWords(diagnosis: Diagnosis): string {
  const { method, dt } = diagnosis;
  const [survey, region] = [surveyIn(diagnosis), regionFor(method)];
  const { worst, elsewhere } = safeStepsIn(diagnosis);
  const lead = limitInWords(diagnosis);
  if (!region)
    return sentences(lead, "Some mode grows however short the step.", runWords(diagnosis));
  if (!region.isZeroStable())
    return sentences(
      lead,
      "It is not zero-stable, so it fails on any problem.",
      runWords(diagnosis),
    );
  const modes = notGrowing(survey.at(worst!.t)).toSorted((a, b) => abs(b) - abs(a));
  const lambda = modes.find((z) => largestStableStep(region, [z]) === 0) ?? modes[0];
  const mode = `${lambda.re === 0 ? "an undamped oscillation" : "a decaying mode"}, λ = ${formatComplex(lambda)}`;
  const damped =
    elsewhere && elsewhere < Infinity && `The well damped modes need h < ${limitText(elsewhere)}.`;
  const gain = formatNumber(region.largestAt(scale(lambda, dt)), 6);
  return sentences(
    lead,
    `${survey.isConstant ? "The" : `At t = ${timeText(diagnosis, worst!.t)} the`} equations have ${mode}, which it amplifies however short the step: yours multiplies it by ${gain}.`,
    !!elsewhere && "That lasts only a moment, so a short enough step still gives a good result.",
    damped || "",
    runWords(diagnosis),
    remedyWords(diagnosis) ||
      (!elsewhere && "No shorter step removes that growth: change the method."),
  );
}

function transientWords(diagnosis: Diagnosis): string {
  const samples = surveyIn(diagnosis).samples();
  const grows = samples.some(({ spectrum }) => spectrum.values.some(({ re }) => re > 0));
  const reasons = [
    grows && "the method may overstate the growth that the equations have themselves",
    "a Jacobian that is far from normal lets errors grow for a long time before they decay",
    !surveyIn(diagnosis).isConstant && "once off the true solution, a run meets other eigenvalues",
  ].filter(Boolean);
  return sentences(
    `Every ${grows ? "decaying mode" : "eigenvalue"} is inside the stability region, and yet the run grows.`,
    runWords(diagnosis),
    remedyWords(diagnosis) || "Take a shorter step.",
    `Eigenvalues do not tell all: ${reasons.join("; ")}.`,
  );
}

function solverWords(diagnosis: Diagnosis): string {
  const { counters, trajectory } = diagnosis.outcome!.run;
  const { splitting } = diagnosis.spec;
  const iteration =
    splitting && splitting.id !== exact.id
      ? `the iteration with the splitting ${splitting.id}`
      : "Newton's method";
  const isImplicit = counters.factorisations + counters.iterations + (counters.jacobians ?? 0) > 0;
  const step = `the step from t = ${timeText(diagnosis, trajectory.t)}`;
  const cause =
    trajectory.failure!.code === "singular-block"
      ? `The solver fails in ${step}: its matrix is singular at this step size.`
      : isImplicit
        ? `The solver fails in ${step}: ${iteration} cannot solve the implicit equations.`
        : `The run fails in ${step}: it leads to values at which f overflows or is not defined.`;
  return sentences(
    cause,
    !safeStepsIn(diagnosis).doubt && "The step is stable, and the true solution goes on.",
    remedyWords(diagnosis) || "Take a shorter step, or adaptive ones.",
  );
}

function soundWords(diagnosis: Diagnosis): string {
  const { name, dt, outcome } = diagnosis;
  const { worst, doubt } = safeStepsIn(diagnosis);
  const limit = doubt
    ? "The run does not blow up."
    : worst!.limit === Infinity
      ? `The step is stable: ${name} has no step limit here.`
      : `The step is stable: ${needs(name, worst!.limit, dt)}`;
  if (outcome!.farAt === undefined) return sentences(limit, runWords(diagnosis));
  const advice = remedyWords(diagnosis) || "Take a shorter step, a higher order or adaptive steps.";
  return sentences(limit, "But it is not accurate.", runWords(diagnosis), advice);
}

const blowUpWords = (diagnosis: Diagnosis) =>
  `The equations themselves blow up: the true solution becomes infinite at t = ${formatNumber(endOf(diagnosis), 6)}. No method and no step can pass that time, and what a run shows after it is meaningless. Check the equations, their signs and the initial values, or end the run earlier.`;

const WORDS: Record<Cause, (diagnosis: Diagnosis) => string> = {
  "solution-blows-up": blowUpWords,
  "no-stable-step": noStepWords,
  "step-too-large": tooLargeWords,
  "transient-growth": transientWords,
  "solver-fails": solverWords,
  none: soundWords,
};

export function unknownWords(diagnosis: Diagnosis): string {
  const { name, dt, outcome } = diagnosis;
  const { stop } = reachIn(diagnosis);
  if (isIllPosed(diagnosis))
    return "The cause is not known, because the equations magnify rounding errors until those hide the true solution. No method and no step cures that.";
  if (!stop && !outcome)
    return sentences(
      "The cause is not known, because your run could not be made.",
      diagnosis.refusal,
      limitInWords(diagnosis),
    );
  if (!stop)
    return `${runWords(diagnosis)} The cause is not known, because no step limit is, and no shorter step that was tried cures it.`;
  const { worst } = safeStepsIn(diagnosis);
  const soFar =
    stop !== "ends" &&
    worst &&
    worst.limit > 0 &&
    isPast(dt, worst.limit) &&
    `Up to there ${needs(name, worst.limit, dt)}`;
  return sentences(`The cause is not known, because ${stopWords(stop, endOf(diagnosis))}.`, soFar);
}

export function wordsOf(diagnosis: Diagnosis): string {
  const cause = causeOf(diagnosis);
  return (cause ? WORDS[cause] : unknownWords)(diagnosis);
}
