import type { Json } from "../core/json";
import type { Notice } from "../core/refusal";
import { studyOf } from "./config";
import { distinguishingLabels } from "./labels";
import { figuresOf, usualFigures, warningsOf, type Case } from "./results";
import type { FigureDefinition, Study } from "./study";

export interface Readout extends Omit<FigureDefinition<unknown>, "compute"> {
  name: string;
  /** One for each config, the main one first. */
  values: Json[];
}

/** What the page says beside the picture. */
export interface Report {
  words: string;
  labels: string[];
  readouts: Readout[];
  warnings: Notice[];
  next: ReturnType<NonNullable<Study["next"]>>;
}

export function reportOf(cases: readonly Case[]): Report {
  const [{ config, subject }] = cases;
  const study = studyOf(config.study);
  const names = [
    ...usualFigures(config).filter((name) => !study.figures[name].data),
    ...(config.figures ?? []),
  ];
  const figures = cases.map((one) => figuresOf(one, names));
  return {
    words: study.words(subject),
    labels: distinguishingLabels(cases.map((one) => one.config)),
    readouts: Object.keys(figures[0]).map((name) => {
      const { compute: _, ...described } = study.figures[name];
      return { ...described, name, values: figures.map((values) => values[name]) };
    }),
    warnings: cases.flatMap(warningsOf),
    next: study.next?.(subject) ?? null,
  };
}
