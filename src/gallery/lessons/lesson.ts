import type { Json, JsonObject } from "../../core/json";

/** Absolute, or a share of the true value. */
export type Within = number | { relative: number };

/** What a figure, or a path into one, must be. It has one of `is`, `atLeast` and `atMost`. */
export interface Condition {
  figure: string;
  is?: boolean | number | string;
  within?: Within;
  atLeast?: number;
  atMost?: number;
}

/** It has `choices`, `number` or `state`, or none of them. The step's own text is the answer. */
export interface Question {
  ask: string;
  choices?: string[];
  /** The right choice, counted from 1. */
  answer?: number;
  /** Asks for a figure of the step's config. */
  number?: { figure: string; within: Within };
  /** Asks for values at the paths in `change` with which the step's config meets the conditions. */
  state?: { change: string[]; conditions: Condition[] };
  /** The figures that stay in sight while it is open. */
  reveal?: string[];
  /** A choice is made over the whole explorer, whose verdict is hidden only until the first change. */
  explore?: true;
}

/** What is shown beside the main plot on a projector or a phone. Names that the study lacks are ignored. */
export interface Shown {
  /** The id of a panel, or `sweep`, that takes the main plot's place, on the ordinary page too. */
  main?: string;
  /** Paths of the config, such as `dt` or `method.s`. */
  controls?: string[];
  /** The id of a small panel, or `none`. */
  panel?: string;
  figures?: string[];
}

/** A text may hold TeX between dollar signs. It is never read as HTML. */
export interface Step {
  title?: string;
  question?: Question;
  text?: string;
  try?: string;
  show?: Shown;
  config: JsonObject;
}

export interface Lesson {
  title: string;
  steps: Step[];
}

export const titleOf = ({ title }: { title: string }) => title || "Untitled lesson";

/** Something that a step asserts. The tests compute it with the step's config. */
export type Claim = {
  /** A figure, or a path into one. `compare.0.NAME` and `sweep.…` reach the rest of the result. */
  figure: string;
  /** Paths of the config to change first, for what the reader is asked to try. */
  with?: JsonObject;
  /** Another study to ask, about the step's method alone. */
  in?: string;
} & (
  | {
      /** The number as the step's words have it, such as "−0.667" or "3.1×10⁻⁵": right to its last digit. */
      says: string;
    }
  | { is: Json }
  | { between: [low: number, high: number] }
);

export interface BuiltInLesson extends Lesson {
  /** Saved in links, so it is permanent, and so is the order of the steps. */
  id: string;
  summary: string;
  steps: (Step & { title: string; text: string; try: string; claims: Claim[] })[];
}
