import type { JsonObject } from "../../core/json";
import type { GalleryEntry } from "../paper";

const criticalStep = (
  id: string,
  name: string,
  method: JsonObject,
  printed: number,
): GalleryEntry => ({
  id: `factorization.transport.critical-step.${id}`,
  where: "Section 5.1",
  what: `The step at which ${name} stops converging on the transport problem, with 51 × 51 × 11 points`,
  config: {
    study: "run",
    method,
    problem: { id: "transport", n: 51, levels: 11, tEnd: printed },
    steps: 1,
    probe: "critical-step",
    workers: 1,
  },
  figure: "criticalStep",
  printed,
  // The paper leaves its differences in space to another publication.
  tolerance: { relative: 0.1 },
});

export const transportRuns: GalleryEntry[] = [
  criticalStep("bdf1", "AF-BDF1", { id: "bdf", k: 1 }, 950),
  criticalStep("ros", "RAF-Rosenbrock", { id: "factorized-rosenbrock" }, 3000),
];
