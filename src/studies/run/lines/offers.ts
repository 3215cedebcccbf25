import { backValuesOf } from "../../../solvers/lines";
import type { Offer } from "../../study";
import { doublings, orderOffer, speedUpOffer } from "../offers";
import type { LineRun } from "./subject";
import { isSpoilt } from "./words";

const ENOUGH_PASSES = 5;

export function offersOf(run: LineRun): Offer[] {
  const { scheme, steps, layout, batches, probe } = run.plan;
  const withoutExtras = {
    ...("passes" in scheme && { probe: "off" }),
    ...(layout.refinement && { refinements: 0 }),
  };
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
      ...orderOffer(doublings(first), { reference: "run", ...withoutExtras }),
      text: "Error against the step, on this mesh",
    },
    batches > 1 && speedUpOffer(withoutExtras),
  ];
  return offers.filter((offer) => offer !== false);
}
