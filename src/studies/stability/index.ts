import { amplificationField, stabilityFunction } from "../../analysis/stability-function";
import { methodOfKind } from "../../methods";
import { isExplicit } from "../../methods/runge-kutta";
import { methodParam, methodSeconds, pointOf, zParam } from "../shared-params";
import { defineStudy } from "../study";
import { figures, verdictsOf } from "./figures";
import { decayPanel, oscillationPanel, regionPanel } from "./panels";
import type { StabilitySubject } from "./subject";

const KINDS = ["runge-kutta"] as const;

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
    return { method, R: stabilityFunction(method), z: pointOf(config.at[0]) };
  },
  words: (subject) => verdictsOf(subject).words(),
  warnings: (subject) => verdictsOf(subject).warnings(),
  offers: (subject) => verdictsOf(subject).offers(),
  figures,
  panels: { region: regionPanel, decay: decayPanel, oscillation: oscillationPanel },
  fields: {
    amplification: { label: "|R|", dependsOn: ["method"], of: ({ R }) => amplificationField(R) },
  },
  next: ({ method }) =>
    isExplicit(method) ? null : { label: "Split its stages", study: "iteration" },
});
