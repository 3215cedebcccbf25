import { backValuesOf } from "../../../solvers/lines";
import type { Offer } from "../../study";
import type { LineRun } from "./subject";
import { isSpoilt } from "./words";

const ENOUGH_PASSES = 5;

export function offersOf(run: LineRun): Offer[] {
  const { scheme, steps, layout, batches, probe } = run.plan;
  const sweepOf = (over: Record<string, number[]>, figure: string, reduce: string) => ({
    ...("passes" in scheme && { probe: "off" }),
    ...(layout.refinement && { refinements: 0 }),
    sweep: { over, figures: [figure], reduce },
  });
  const first = Math.max(steps, 4 * backValuesOf(scheme));
  const offers: (Offer | false)[] = [
    isSpoilt(run) &&
      "passes" in scheme &&
      scheme.passes < ENOUGH_PASSES && {
        text: "Iterating buys stability.",
        label: `Make ${ENOUGH_PASSES} passes`,
        changes: { passes: ENOUGH_PASSES },
      },
    !!layout.advection &&
      "passes" in scheme &&
      probe !== "critical-step" && {
        text: "The critical step on this mesh",
        label: "Find it",
        changes: { probe: "critical-step" },
      },
    !isSpoilt(run) && {
      text: "Error against the step, on this mesh",
      label: "Fit order",
      changes: {
        reference: "run",
        ...sweepOf({ steps: [1, 2, 4, 8].map((factor) => factor * first) }, "error", "order"),
      },
    },
    batches > 1 && {
      text: "On 1, 2 and 4 workers",
      label: "Time it",
      changes: sweepOf({ workers: [1, 2, 4] }, "seconds", "ratio"),
    },
  ];
  return offers.filter((offer) => offer !== false);
}
