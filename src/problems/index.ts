import { RecentCache } from "../core/memo";
import { Registry, type Spec } from "../core/registry";
import { advectionDiffusion } from "./advection-diffusion";
import { advectionDiffusionRing } from "./advection-diffusion-ring";
import { brusselator } from "./brusselator";
import { convectionDiffusion } from "./convection-diffusion";
import { heat } from "./heat";
import { heatQ1 } from "./heat-q1";
import { heatQ2 } from "./heat-q2";
import { heatedPlate } from "./heated-plate";
import { nonlinearWave } from "./nonlinear-wave";
import { parabolic } from "./parabolic";
import { poisson } from "./poisson";
import type { Problem, ProblemEntry } from "./problem";
import { rotatingPulse } from "./rotating-pulse";
import { stiffProblems } from "./stiff";
import { swirl } from "./swirl";
import { transport } from "./transport";
import { triangular } from "./triangular";
import { typedSystem } from "./typed-system";
import { kleinGordon, standingWave, variableWave } from "./waves";

export const problems = new Registry<ProblemEntry>("problem", [
  heatQ1,
  heatQ2,
  heat,
  transport,
  parabolic,
  heatedPlate,
  convectionDiffusion,
  brusselator,
  rotatingPulse,
  advectionDiffusionRing,
  advectionDiffusion,
  swirl,
  standingWave,
  variableWave,
  kleinGordon,
  nonlinearWave,
  poisson,
  triangular,
  ...stiffProblems,
  typedSystem,
]);

const built = new RecentCache<Problem>(2);

export function problemOf(spec: Spec, steps?: number): Problem {
  const { entry, values } = problems.resolve(spec);
  return built.get([spec, steps], () => entry.build(values, steps ?? entry.steps));
}

/** What the cost of a run depends on, without building anything. */
export function dimensionsOf(spec: Spec): { size: number; bandwidth: number } {
  const { entry, values } = problems.resolve(spec);
  return { size: entry.size(values), bandwidth: entry.bandwidth(values) };
}
