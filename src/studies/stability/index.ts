import { amplificationField, stabilityFunction } from "../../analysis/stability-function";
import { Refusal } from "../../core/refusal";
import { methodOfKind } from "../../methods";
import { isExplicit } from "../../methods/runge-kutta";
import { methodParam, methodSeconds, pointOf, zParam } from "../shared-params";
import { defineStudy } from "../study";
import { figures, verdictsOf } from "./figures";
import { decayPanel, oscillationPanel, regionPanel } from "./panels";
import type { StabilitySubject } from "./subject";

const KINDS = ["runge-kutta", "multistep", "multistage"] as const;

const oneStep =
  (draw: typeof regionPanel) =>
  ({ method, z }: StabilitySubject) =>
    method.kind === "runge-kutta" ? draw({ R: stabilityFunction(method), z }) : null;

export const stability = defineStudy({
  id: "stability",
  name: "Stability",
  question: "Is the method stable?",
  params: { method: methodParam, at: zParam([-1, 2]) },
  kinds: KINDS,
  view: {},
  seconds: (config) => methodSeconds(config.method),
  setup(config): StabilitySubject {
    const method = methodOfKind(config.method, KINDS);
    return { method, z: pointOf(config.at[0]) };
  },
  words: (subject) => verdictsOf(subject).words(),
  warnings: (subject) => verdictsOf(subject).warnings(),
  offers: (subject) => verdictsOf(subject).offers(),
  figures,
  panels: {
    region: oneStep(regionPanel),
    decay: oneStep(decayPanel),
    oscillation: oneStep(oscillationPanel),
  },
  fields: {
    amplification: {
      label: "|R|",
      dependsOn: ["method"],
      of: ({ method }) => {
        if (method.kind !== "runge-kutta")
          throw new Refusal("not-applicable", "Only a one-step method has R.");
        return amplificationField(stabilityFunction(method));
      },
    },
  },
  next: ({ method }) =>
    method.kind !== "runge-kutta" || isExplicit(method)
      ? null
      : { label: "Split its stages", study: "iteration" },
});
