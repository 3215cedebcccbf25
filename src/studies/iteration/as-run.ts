import {
  leastStable,
  MOST_ITERATIONS,
  STABLE_RADIUS,
  stoppedGauge,
} from "../../analysis/iteration/stopped-iteration";
import { ROUGH, worstInWedge } from "../../analysis/iteration/worst-case";
import { plural } from "../../core/format";
import { perObject, RecentCache } from "../../core/memo";
import { clamp } from "../../math/clamp";
import { linspace } from "../../math/sequences";
import type { SplittingSymbol } from "../../splittings/splitting";
import { rule } from "../framework/picture/plots";
import type { Plot } from "../framework/picture/scene";
import type { IterationSubject } from "./subject";

/** Null also where the splitting solves another method's stages, or one block. */
export function leastStableOf({ method, symbol, config, changesMethod, blocks }: IterationSubject) {
  return changesMethod || blocks ? null : leastStable(method, symbol, config.guess);
}

export function asRunText(subject: IterationSubject): string {
  const count = leastStableOf(subject);
  return count === null
    ? `As run, it is not A-stable even with ${MOST_ITERATIONS} iterations a step.`
    : `As run, it is A-stable from ${plural(count, "iteration")} a step.`;
}

const MOST_STAGES = 12;
const MOST_COUNTS = 12;
const [FLOOR, CEILING] = [STABLE_RADIUS - 1, 1e6];

function excessPlot(subject: IterationSubject): Plot {
  const { method, symbol, config } = subject;
  const least = leastStableOf(subject);
  const last = least === null ? MOST_COUNTS : Math.max(least - 1, 1);
  const counts = linspace(1, last, Math.min(last, MOST_COUNTS)).map(Math.round);
  const excess = counts.map((count) => {
    const { value } = worstInWedge(stoppedGauge(method, symbol, config.guess, count), 90, ROUGH);
    return clamp(value - 1, FLOOR, CEILING);
  });
  const end = Math.max(8, Math.ceil(1.2 * (least ?? last)));
  const stable = least !== null && least > last ? [least] : [];
  const curve = { x: [...counts, ...stable], y: [...excess, ...stable.map(() => FLOOR)] };
  const style = { tone: "ink", dash: "dash", label: "A-stable from here" } as const;
  return {
    kind: "plot",
    title: "Instability as run",
    readout: `How far a step's spectral radius exceeds 1 for Re z ≤ 0. ${asRunText(subject)}`,
    x: { label: "iterations a step, m·r", range: [0.5, end] },
    y: {
      label: "|ζ| − 1",
      range: [FLOOR / 3, 3 * Math.max(...excess, 1)],
      log: true,
      floor: FLOOR,
      ceiling: CEILING,
    },
    layers: [
      ...(least === null ? [] : [rule("x", least, style)]),
      { kind: "line", ...curve, tone: 0, compared: true },
      { kind: "points", ...curve, size: 3, tone: 0, compared: true },
    ],
  };
}

const plots = perObject((_: SplittingSymbol) => new RecentCache<Plot>(2));

export function asRunPanel(subject: IterationSubject): Plot | null {
  if (subject.changesMethod || subject.blocks || subject.stages > MOST_STAGES) return null;
  return plots(subject.symbol).get(subject.config.guess, () => excessPlot(subject));
}
