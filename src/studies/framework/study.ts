import type { JsonObject } from "../../core/json";
import type { Landmark, Params, ValuesOf } from "../../core/params";
import type { Notice } from "../../core/refusal";
import type { Spec } from "../../core/registry";
import type { Field } from "../../math/fields/grid";
import type { OwnWorker, StageWorker } from "../../solvers/blocks/stage-workers";
import type { SliceWorker } from "../../solvers/mgrit/slices";
import type { Heading } from "../headings";
import type { Card, Panel, Plot } from "./picture/scene";

export interface FigureDefinition<S> {
  label: string;
  tex?: string;
  definition: string;
  unit?: string;
  /** Its value is TeX, made from numbers, and is shown typeset. */
  typeset?: boolean;
  /** What the page shows for a value that is an id. */
  wording?: Readonly<Record<string, string>>;
  /** Of interest to specialists: the page folds it away under "More". */
  minor?: boolean;
  /** Data for scripts, such as a matrix: in the result, but not among the page's readouts. */
  data?: boolean;
  /** Computed only when `figures` or a sweep names it. */
  onRequest?: boolean;
  /** It reads a clock, so the points of its sweep must not run side by side. */
  timed?: boolean;
  /** Infinity stands for itself, null for "does not apply". `isNamed`: it was asked for by name. */
  compute(subject: S, isNamed?: boolean): unknown;
}

type Mark = "minor" | "data" | "onRequest";

/** The same figures, each with these flags set. */
export function marked<S>(
  figures: Record<string, FigureDefinition<S>>,
  ...marks: Mark[]
): typeof figures {
  const flags = Object.fromEntries(marks.map((mark) => [mark, true]));
  return Object.fromEntries(
    Object.entries(figures).map(([name, one]) => [name, { ...one, ...flags }]),
  );
}

export interface FieldDefinition<S> {
  label: string;
  /** The config's paths on which it depends. Moving a handle should not be one of them. */
  dependsOn: string[];
  of(subject: S): Field;
}

/** What long work gets from its surroundings, be they a pool of threads or the calling one. */
export interface Services<S> {
  /**
   * The first `count` of a job. Without them, all blocks are solved on the calling thread. One on
   * another thread steps `slices` too.
   */
  stageWorkers?(count: number): Promise<(StageWorker & { slices?: SliceWorker })[]>;
  /** Ends them, which gives their memory back at once. Later ones start anew. */
  endStageWorkers?(): void;
  /** A worker on this thread that can have channels to those. */
  ownWorker?(): OwnWorker;
  /** `soFar`, if given, is drawn while the work goes on. */
  progress(fraction: number, text: string, soFar?: S): void;
}

/** A change of the config that the page offers with a button, such as the repair of a typo. */
export interface Offer {
  text: string;
  label: string;
  /** Paths of the config, with their new values. */
  changes: JsonObject;
}

/** The button that leads on to another study. */
export interface Next {
  label: string;
  study: string;
  /** They are added to that study's config. */
  keys?: JsonObject;
  /** What to know before the press. */
  note?: string;
  /** Why it cannot be pressed. */
  obstacle?: string;
}

/**
 * A search that the user starts with a press. Its parts run side by side on the workers, and the
 * changes of the one with the least `cost` are written into the config. Its options are the keys
 * whose `group` is its label.
 */
export interface Search<S> {
  label: string;
  help: string;
  parts: number;
  run(
    subject: S,
    part: number,
    progress: (fraction: number, text: string) => void,
  ): { cost: number; changes: JsonObject };
}

export type StudyConfig<P extends Params, V extends Params> = ValuesOf<P> & { view: ValuesOf<V> };

/**
 * A question about a method. Its `params` are the config's keys and generate the controls. Its
 * subject S is what `setup` makes of a config, and all the rest is a function of the subject.
 */
export interface StudyBody<P extends Params = Params, V extends Params = Params, S = unknown> {
  params: P;
  /** For a method of one of its kinds: whether it is of a shape that the study takes. */
  takes?(method: Spec): boolean;
  /** An explicit method would leave its plots empty, so its tab opens with another. */
  isAboutStageEquations?: boolean;
  /** Keys under `view`: they change the picture but no figure. */
  view: V;
  /** A rough cost, from the config alone. Refuses at once what is past a limit. */
  seconds(config: StudyConfig<P, V>): number;
  /** The same without work that a preview never reaches, if that is much. */
  pictureSeconds?(config: StudyConfig<P, V>): number;
  /** A cheaper config, which the page offers beside the cost estimate of a long one. */
  shortcut?(config: StudyConfig<P, V>): Offer | null;
  /** Runs on every change, so what is slow belongs in a remembered function of its parts. */
  setup(config: StudyConfig<P, V>): S;
  /** Long work that figures and panels share. It reports progress and can be stopped. */
  solve?(subject: S, services: Services<S>): Promise<S>;
  /** A solved subject under another `view`, which spares the page a second `solve`. */
  withView?(subject: S, config: StudyConfig<P, V>): S;
  warnings?(subject: S): Notice[];
  /** Whether `solve` ended before its goal. A sweep shows such a point as diverged. */
  hasFailed?(subject: S): boolean;
  offers?(subject: S): Offer[];
  /** What the page offers beside a refusal, by its code, in place of resetting other keys. */
  repairs?: Record<string, Omit<Offer, "text">>;
  /**
   * Adapts the keys that a change of others has left without meaning: on the page, in a sweep and
   * in a comparison. The `fixed` keys stay as they are.
   */
  fit?(draft: JsonObject, fixed: readonly string[]): JsonObject;
  /** Computed marks for the sliders, by their paths: a stability limit, for instance. */
  landmarks?(subject: S): Record<string, Landmark[]>;
  /** Typeset matter under the controls of these keys, above what every study shows there. */
  cards?(subject: S): Record<string, Card[]>;
  searches?: Record<string, Search<S>>;
  /** The verdict in a sentence or two. */
  words(subject: S): string;
  figures: Record<string, FigureDefinition<S>>;
  /**
   * For a figure, the signed quantities that must vanish for it to hold or to rise, by name. A sweep
   * draws where they do, which its points would miss. They must not need `solve`.
   */
  equations?: Record<string, (subject: S) => Record<string, number>>;
  /**
   * The first is the main one. A panel that does not apply returns null. That of a compared config
   * is given the plot that it will be `laidOver`.
   */
  panels: Record<string, (subject: S, laidOver?: Plot) => Panel | null>;
  /** The ids of the panels to show, where their order depends on the subject. */
  panelOrder?(subject: S): string[];
  /** Slow panels. They come with the figures, so that the picture does not wait for them. */
  latePanels?: Record<string, (subject: S) => Panel | null>;
  /** The first is the one that `sampleField` gives, unless the main panel names another. */
  fields: Record<string, FieldDefinition<S>>;
  /** The field that `sampleField` gives, where the page may open on another. */
  sampledField?(subject: S): string;
  /** Where a user would go from here. */
  next?(subject: S): Next | null;
}

export type Study = Heading & StudyBody;

export function defineStudy<P extends Params, V extends Params, S>(
  body: StudyBody<P, V, S>,
): StudyBody {
  return body as unknown as StudyBody;
}
