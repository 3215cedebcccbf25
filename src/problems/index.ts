import { RecentCache } from "../core/memo";
import { Registry, type Spec } from "../core/registry";
import { heatQ1 } from "./heat-q1";
import type { Problem, ProblemEntry } from "./problem";

export const problems = new Registry<ProblemEntry>("problem", [heatQ1]);

const built = new RecentCache<Problem>(2);

export function problemOf(spec: Spec): Problem {
  const { entry, values } = problems.resolve(spec);
  return built.get(spec, () => entry.build(values));
}

export function unknownsOf(spec: Spec): number {
  const { entry, values } = problems.resolve(spec);
  return entry.size(values);
}
