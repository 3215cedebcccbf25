import type { LinePlan } from "./subject";

export function predictedStepOf(_: LinePlan): number | null {
  return null;
}
