import { amplificationOf } from "../../analysis/imex/growth";
import { linearTest, TWO_PART_KINDS } from "../../analysis/imex/linear-test";
import { ordersOf } from "../../analysis/imex/orders";
import { pointsParam } from "../../core/params";
import { methodOfKind, methods } from "../../methods";
import { methodSeconds, pointOf } from "../shared-params";
import { defineStudy } from "../study";
import type { ImexSubject } from "./subject";

export const imex = defineStudy({
  id: "imex",
  name: "IMEX",
  question: "Do two stable halves make a stable whole?",
  params: {
    method: methods.param("Method", { id: "sbdf", k: 2 }),
    at: pointsParam({
      label: "Points",
      help: "The step times the eigenvalue of the explicit term, λ, and of the implicit one, μ.",
      names: ["λ", "μ"],
      initial: [
        [-0.2, 0.55],
        [0, 0.6],
      ],
    }),
  },
  kinds: TWO_PART_KINDS,
  view: {},
  seconds: (config) => methodSeconds(config.method),
  setup(config): ImexSubject {
    const method = methodOfKind(config.method, TWO_PART_KINDS);
    const [lambda, mu] = config.at.map(pointOf);
    return { method, test: linearTest(method), lambda, mu };
  },
  words: ({ method }) => `An IMEX method of order ${ordersOf(method).coupled}.`,
  figures: {
    amplification: {
      label: "Amplification",
      definition: "The factor by which a step multiplies the solution of y′ = λy + μy.",
      compute: ({ test, lambda, mu }) => amplificationOf(test)(lambda, mu),
    },
    order: {
      label: "Order",
      definition: "The order of the two halves together, coupling conditions included.",
      compute: ({ method }) => ordersOf(method).coupled,
    },
    explicitOrder: {
      label: "Explicit half's order",
      definition: "The order when the implicit term is absent.",
      compute: ({ method }) => ordersOf(method).explicit,
    },
    implicitOrder: {
      label: "Implicit half's order",
      definition: "The order when the explicit term is absent.",
      compute: ({ method }) => ordersOf(method).implicit,
    },
  },
  panels: {},
  fields: {},
});
