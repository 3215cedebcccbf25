import { once } from "../../core/memo";
import type { ValuesOf } from "../../core/params";
import { Refusal } from "../../core/refusal";
import { methodOf } from "../../methods";
import { backValuesOf } from "../../methods/method";
import { traitsOf } from "../../problems";
import { librariesTable } from "../common/libraries-table";
import { defineStudy, type Services } from "../framework/study";
import { constraintRepairs, constraintWarnings } from "../run/constraints";
import { stepCount } from "../run/step-params";
import { viewParams } from "../run/view";
import { needsNoRun, secondsOf, stepsOf } from "./cost";
import { figures } from "./figures";
import { offersOf } from "./offers";
import { outcomeOf } from "./outcome";
import { amplificationField, eigenvaluesPanel, safeStepPanel } from "./panels/stability";
import { params } from "./params";
import { rankingOf } from "./ranking";
import { remedyOf } from "./remedy";
import { runPanel, truthPanel } from "./panels/solution";
import { surveyOf } from "./spectra";
import { dtSafeOf, isIllPosed, surveyIn, type Diagnosis } from "./subject";
import { librariesOf, rankingTable } from "./panels/tables";
import { runKeysOf, trialOf } from "./trial";
import { warningsOf } from "./warnings";
import { nameOf, wordsOf } from "./words";

type Config = ValuesOf<typeof params> & { figures?: string[] };

const isRanked = ({ rank, figures: named }: Config) =>
  rank || !!named?.some((name) => name.split(".")[0] === "ranking");

async function solve(start: Diagnosis, { progress }: Services<Diagnosis>): Promise<Diagnosis> {
  const { spec, steps, dt, tolerance } = start;
  const survey = surveyIn(start);
  if (!tolerance && needsNoRun({ ...spec, dt })) return { ...start, isUnfollowed: true };
  const { stop, isSettled } = survey.path((share) =>
    progress(0.3 * share, "Following the true solution"),
  );
  progress(0.3, "Finding the eigenvalues");
  survey.samples();
  const diagnosis = { ...start };
  const tell = (share: number) => progress(0.4 + 0.3 * share, "Making your run", start);
  try {
    // It refuses too many steps in terms of dt.
    if (!traitsOf(spec.problem).courantKey) stepCount({ ...spec, steps, dt });
    diagnosis.outcome = outcomeOf(survey, await trialOf({ ...spec, steps }).solve(tell));
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    diagnosis.refusal = thrown.message;
  }
  if (stop || isIllPosed(start)) return diagnosis;
  progress(0.7, "Trying other steps and methods", { ...diagnosis });
  // A preview under a drag ends at a report that has nothing new to draw.
  progress(0.7, "Trying other steps and methods");
  Object.assign(diagnosis, await remedyOf(diagnosis));
  const tellRank = (share: number) =>
    progress(0.7 + 0.3 * share, "Ranking methods", { ...diagnosis });
  if (tolerance && isSettled)
    diagnosis.ranking = await rankingOf(spec.problem, tolerance, tellRank);
  return diagnosis;
}

export const diagnose = defineStudy({
  params,
  view: { function: viewParams.function },
  seconds: (config) => secondsOf(config, isRanked(config)),
  pictureSeconds: (config) => secondsOf(config, false),
  setup(config): Diagnosis {
    const spec = runKeysOf(config);
    const [method, stepping] = [methodOf(spec.method), stepsOf(config)];
    // Refuses a method and a problem that do not fit.
    trialOf({ ...spec, steps: backValuesOf(method) }).plan();
    const name = nameOf(spec.method);
    return {
      spec,
      survey: once(() => surveyOf(spec.problem)),
      view: config.view,
      method,
      name,
      ...stepping,
      tolerance: isRanked(config) ? config.tolerance : undefined,
    };
  },
  solve,
  withView: (diagnosis, { view }) => ({ ...diagnosis, view }),
  words: wordsOf,
  warnings: (diagnosis) => [
    ...constraintWarnings(diagnosis.spec, surveyIn(diagnosis).problem),
    ...warningsOf(diagnosis),
  ],
  offers: offersOf,
  repairs: constraintRepairs,
  landmarks(diagnosis) {
    const value = dtSafeOf(diagnosis);
    return { dt: value && value < Infinity ? [{ value, label: "safe step" }] : [] };
  },
  figures,
  panels: {
    eigenvalues: eigenvaluesPanel,
    run: runPanel,
    safeStep: safeStepPanel,
    truth: truthPanel,
    ranking: rankingTable,
    libraries: (diagnosis) => {
      const methods = librariesOf(diagnosis);
      return methods.length > 0 ? librariesTable(methods) : null;
    },
  },
  fields: { amplification: { label: "ρ", dependsOn: ["method"], of: amplificationField } },
  next: ({ spec }) => ({
    label: "Confirm it with a run",
    study: "run",
    keys: { splitting: spec.splitting },
  }),
});
