import { Late } from "../../core/late";
import { perObject } from "../../core/memo";
import type { MethodWith, OfKind } from "../../methods/method";
import type { Analysis, FigureDescriptions } from "./analysis";
import { MULTISTEP_FIGURES } from "./multistep-figures";
import { ROSENBROCK_FIGURES } from "./rosenbrock-figures";
import { RUNGE_KUTTA_FIGURES, rungeKuttaAnalysis } from "./runge-kutta";

/** A method with parts is analysed with f shared evenly among its directions. */
export type AnalysedMethod = MethodWith<"linearForm" | "parts">;

/** `analysis/in-full.ts` provides this table. */
export const otherAnalyses = new Late<{
  [K in Exclude<AnalysedMethod["kind"], "runge-kutta">]: (method: OfKind<K>) => Analysis;
}>();

/** The figures that only some kinds have. For the others they are null. */
export const KIND_FIGURES: FigureDescriptions = {
  ...ROSENBROCK_FIGURES,
  ...MULTISTEP_FIGURES,
  ...RUNGE_KUTTA_FIGURES,
};

export const analysisOf = perObject((method: AnalysedMethod) =>
  method.kind === "runge-kutta"
    ? rungeKuttaAnalysis(method)
    : otherAnalyses.code[method.kind](method as never),
);
