import type { Json } from "../../core/json";
import { Late } from "../../core/late";
import type { Landmark } from "../../core/params";
import type { Notice } from "../../core/refusal";
import { studyOf } from "./config/config";
import { keepingPins } from "./form/comparison";
import type { runOfCase } from "./form/running";
import { distinguishingLabels } from "./picture/labels";
import { pictureOf, withDigests } from "./picture/picture";
import { figuresOf, usualFigures, warningsOf, type Case } from "./results";
import type { DrawnPanel } from "./picture/scene";
import type { FigureDefinition, Next, Offer } from "./study";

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
  offers: Offer[];
  landmarks: Record<string, Landmark[]>;
  panels: DrawnPanel[];
  next: Next | null;
}

export const runButtons = new Late<typeof runOfCase>();

export const nextOf = ({ config, subject }: Case) => studyOf(config.study).next?.(subject) ?? null;

export function reportOf(cases: readonly Case[], next = nextOf(cases[0])): Report {
  const [{ config, subject }] = cases;
  const study = studyOf(config.study);
  const names = [
    ...usualFigures(config).filter((name) => !study.figures[name].data),
    ...(config.figures ?? []),
  ];
  const figures = cases.map((one) => figuresOf(one, names));
  const labels = distinguishingLabels(cases.map((one) => one.config));
  return {
    words: study.words(subject),
    labels,
    readouts: Object.keys(figures[0]).map((name) => {
      const { compute: _, ...described } = study.figures[name];
      return { ...described, name, values: figures.map((values) => values[name]) };
    }),
    warnings: cases.flatMap((one, k) =>
      // A place in a compared method must not mark the main one's tableau.
      warningsOf(one).map((notice) =>
        k === 0 ? notice : { code: notice.code, message: `${labels[k]}: ${notice.message}` },
      ),
    ),
    offers: (study.offers?.(subject) ?? []).flatMap((offer) => keepingPins(config, offer)),
    landmarks: study.landmarks?.(subject) ?? {},
    panels: withDigests(pictureOf(cases, "latePanels")),
    next: next?.study === "run" ? runButtons.code(config, next) : next,
  };
}
