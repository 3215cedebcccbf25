import { choiceParam } from "../../core/params";
import { Precise } from "../../math/precise";
import { defineMethod } from "../method";
import type { Qssa } from "../qssa";

function scheme(stages: [from: number, length: number, frozenAt: number][], weights: number[]) {
  return {
    kind: "qssa",
    stages: stages.map(([from, length, frozenAt]) => ({
      from,
      frozenAt,
      length: Precise.exactly(length),
    })),
    weights: weights.map((weight) => Precise.exactly(weight)),
  } satisfies Qssa;
}

// prettier-ignore
const VARIANTS = {
  plain: () => scheme([[0, 1, 0]], [1]),
  dae: () => ({ ...scheme([[0, 1, 0]], [1]), classes: { slow: 0.01, fast: 10 } }),
  iterated: () => scheme([[0, 1, 0], [0, 1, 1]], [0, 1]),
  extrapolated: () => scheme([[0, 1, 0], [0, 0.5, 0], [2, 0.5, 2]], [-1, 0, 2]),
  symmetric: () => scheme([[0, 0.5, 0], [0, 1, 1], [1, 0.5, 2]], [0, 0, 1]),
};

const variantChoice = choiceParam({
  label: "Variant",
  options: [
    { value: "plain", label: "plain" },
    { value: "dae", label: "DAE" },
    { value: "iterated", label: "iterated" },
    { value: "extrapolated", label: "extrapolated" },
    { value: "symmetric", label: "symmetric" },
  ],
  initial: "plain",
});

/** The paper writes "DAE", so capitals are accepted. */
const lowered = (raw: unknown) => (typeof raw === "string" ? raw.toLowerCase() : raw);
const variant: typeof variantChoice = {
  read: (raw, path, earlier) => variantChoice.read(lowered(raw), path, earlier),
  control: (raw, path, earlier) => variantChoice.control(lowered(raw), path, earlier),
};

export const qssa = defineMethod({
  id: "qssa",
  kind: "qssa",
  name: "Quasi-steady-state (QSSA)",
  group: "Exponential",
  source: "Jay, Sandu, Potra and Carmichael 1997",
  params: { variant },
  build: (values) => VARIANTS[values.variant](),
  claims: (values) => ({ order: ["extrapolated", "symmetric"].includes(values.variant) ? 2 : 1 }),
});
