import { formatNumber, sentences } from "../../core/format";
import type { Landmark } from "../../core/params";
import { Refusal, type Notice } from "../../core/refusal";
import { selectionsOf } from "../../methods/libraries";
import type { Spec } from "../../core/registry";
import { traitsOf } from "../../problems";
import { librariesTable } from "../common/libraries-table";
import type { Plot } from "../framework/picture/scene";
import {
  defineStudy,
  type FieldDefinition,
  type FigureDefinition,
  type Offer,
} from "../framework/study";
import { farFromSolution, unconfirmed } from "./accuracy";
import { adaptive } from "./adaptive";
import { constraintRepairs, constraintWarnings } from "./constraints";
import type { Driver } from "./driver";
import { commonFigures, errorOf } from "./figures";
import { flowWarnings, flowWords } from "./flow/words";
import { lines } from "./lines";
import { lineShortcut } from "./lines/offers";
import { sliced } from "./mgrit";
import { params, type RunConfig } from "./params";
import { stepCount, stepFor, stepsFor } from "./step-params";
import { stepped } from "./stepped";
import type { Plan, Run } from "./subject";
import { viewParams, type View } from "./view";

interface Subject {
  driver: Driver;
  plan: Plan;
  view: View;
  /** In other libraries, for whoever brought the problem and has code of their own. */
  selections?(): ReturnType<typeof selectionsOf>;
  method: Spec;
  /** The step that was asked for, if the config has one. */
  dt?: number;
  /** Present once `solve` has begun. */
  run?: Run;
}

/** The last claims whatever the others leave. */
const drivers: readonly Driver[] = [adaptive, lines, sliced, stepped];

export const driverOf = (config: RunConfig) => drivers.find((driver) => driver.claims(config))!;

function warningsOf(driver: Driver, run: Run): Notice[] {
  const own = driver.warnings?.(run) ?? [];
  const isExplained = own.some(({ code }) => code === "unstable");
  const doubt = run.reference === null ? unconfirmed(run) : !isExplained && farFromSolution(run);
  return [...own, doubt, run.trajectory.failure].filter((notice) => !!notice);
}

/** The drivers know equal steps by their number alone. */
const counted = (config: RunConfig): RunConfig =>
  config.dt === undefined ? config : { ...config, steps: stepCount(config), equalWork: false };

function stepWords({ dt, plan, run }: Subject): string {
  const taken = formatNumber(run!.h);
  if (dt === undefined || taken === formatNumber(dt) || traitsOf(plan.problem).isSteady) return "";
  return ` To divide the interval, the step was shortened to ${taken}.`;
}

function stepLandmarks({ driver, plan }: Subject): Record<string, Landmark[]> {
  const [limit, duration] = [driver.stepLimit?.(plan), traitsOf(plan.problem).duration];
  if (!limit || limit.value >= duration) return {};
  const steps = { value: stepsFor(duration, limit.value), label: `steps at the ${limit.label}` };
  return { dt: [limit], steps: [steps] };
}

/** An offer of another number of steps keeps to the user's way of choosing them. */
function inTermsOfDt(offer: Offer, { dt, plan }: Subject): Offer {
  const { steps, ...rest } = offer.changes;
  if (dt === undefined || typeof steps !== "number") return offer;
  return { ...offer, changes: { ...rest, dt: stepFor(traitsOf(plan.problem).duration, steps) } };
}

/** What the drivers have of one sort, each made a function of the subject. */
function gathered<T, U>(
  partOf: (driver: Driver) => Record<string, T> | undefined,
  lift: (name: string, part: T) => U,
): Record<string, U> {
  const parts = drivers.toReversed().flatMap((driver) => Object.entries(partOf(driver) ?? {}));
  const firsts = parts.filter(([name], k) => parts.findIndex(([other]) => other === name) === k);
  return Object.fromEntries(firsts.map(([name, part]) => [name, lift(name, part)]));
}

const figures = gathered(
  (driver) => ({ ...driver.figures, ...commonFigures }),
  (name, described): FigureDefinition<Subject> => ({
    ...described,
    compute: ({ driver, run }, isNamed) =>
      (driver.figures[name] ?? commonFigures[name])?.compute(run!, isNamed) ?? null,
  }),
);

const fields = gathered(
  (driver) => driver.fields,
  (name, described): FieldDefinition<Subject> => ({
    ...described,
    of({ driver, plan }) {
      const field = driver.fields?.[name];
      if (!field) throw new Refusal("not-applicable", "This run has no field over the plane.");
      return field.of(plan);
    },
  }),
);

const isBrought = ({ id }: Spec) => ["typed-pde", "typed-system", "matrix"].includes(id as string);

function codePanel({ selections }: Subject) {
  const found = selections?.() ?? [];
  return found.length > 0 ? librariesTable([{ name: "This method", selections: found }]) : null;
}

const secondsOf = (config: RunConfig) => driverOf(config).seconds(counted(config));

/** Where most of the time goes into the true solution, which a look at the run does not need. */
function withoutReference(config: RunConfig): Offer | null {
  const changes = { reference: "none" } as const;
  if (config.reference !== "exact" || secondsOf({ ...config, ...changes }) > secondsOf(config) / 3)
    return null;
  const text = "Most of that is a fine run, which only measures the error.";
  return { text, label: "Skip the error", changes };
}

const MEASURE_ERROR = {
  text: "The error is not known.",
  label: "Measure it",
  changes: { reference: "exact" },
};

export const run = defineStudy({
  params,
  view: viewParams,
  seconds: secondsOf,
  shortcut: (config) => withoutReference(config) ?? lineShortcut(config),
  setup(config): Subject {
    const driver = driverOf(config);
    const { view, dt, method, splitting, problem } = config;
    const selections =
      isBrought(problem) && !traitsOf(problem).index
        ? () => selectionsOf(method, splitting)
        : undefined;
    return { driver, plan: driver.plan(counted(config)), view, method, dt, selections };
  },
  async solve(subject, { progress, ...services }) {
    const solved = await subject.driver.solve(subject.plan, {
      ...services,
      progress: (fraction, text, soFar) =>
        progress(fraction, text, soFar && { ...subject, run: soFar }),
    });
    return { ...subject, run: solved };
  },
  withView: (subject, { view }) => ({ ...subject, view }),
  warnings: ({ driver, run, method }) => [
    ...constraintWarnings(
      { method, problem: run!.plan.problem },
      run!.problem,
      driver === adaptive,
    ),
    ...flowWarnings(run!),
    ...warningsOf(driver, run!),
  ],
  repairs: constraintRepairs,
  hasFailed: (subject) => !!subject.run!.trajectory.failure,
  offers: (subject) =>
    subject.plan.skipsReference &&
    !subject.run!.problem.staggered &&
    !subject.run!.trajectory.failure &&
    !errorOf(subject.run!)
      ? [MEASURE_ERROR]
      : (subject.driver.offers?.(subject.run!) ?? []).map((offer) => inTermsOfDt(offer, subject)),
  landmarks: (subject) => ({
    ...stepLandmarks(subject),
    ...subject.driver.landmarks?.(subject.plan),
  }),
  words: (subject) =>
    sentences(flowWords(subject.run!), subject.driver.words(subject.run!)) + stepWords(subject),
  figures,
  panels: gathered(
    (driver) => driver.panels,
    (id) => (subject: Subject, laidOver?: Plot) =>
      subject.driver.panels[id]?.(subject.run!, subject.view, laidOver) ?? null,
  ),
  latePanels: { libraries: codePanel },
  panelOrder: ({ driver }) => Object.keys(driver.panels),
  fields,
  sampledField: ({ driver }) => Object.keys(driver.fields ?? fields)[0],
  next: ({ driver, plan, run: made }) =>
    driver === stepped && isBrought(plan.problem) && made?.trajectory.failure
      ? { label: "Find out why", study: "diagnose" }
      : (driver.next?.(plan) ?? null),
});
