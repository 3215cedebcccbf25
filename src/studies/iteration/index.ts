import { rhoField } from "../../analysis/rho-field";
import { requireSplittable, splittingOf } from "../../splittings";
import { SPLIT_KINDS } from "../../splittings/splitting";
import { methodParam, methodSeconds, pointOf, splittingParam, zParam } from "../shared-params";
import { defineStudy } from "../study";
import { figures, words } from "./figures";
import { axesPanel, eigenvaluesPanel, mapPanel } from "./panels";
import type { IterationSubject } from "./subject";

export const iteration = defineStudy({
  id: "iteration",
  name: "Iteration",
  question: "Will its stage solver converge, and how fast?",
  params: { method: methodParam, splitting: splittingParam, at: zParam([-3, 4]) },
  kinds: SPLIT_KINDS,
  view: {},
  seconds({ method }) {
    requireSplittable(method);
    return 3 * methodSeconds(method);
  },
  setup: ({ method, splitting, at }): IterationSubject => ({
    ...splittingOf(method, splitting),
    z: pointOf(at[0]),
  }),
  warnings: ({ warnings }) => warnings,
  words,
  figures,
  panels: { map: mapPanel, axes: axesPanel, eigenvalues: eigenvaluesPanel },
  fields: {
    rho: { label: "ρ", dependsOn: ["method", "splitting"], of: ({ symbol }) => rhoField(symbol) },
  },
  next: () => ({ label: "Run this on a PDE", study: "run" }),
});
