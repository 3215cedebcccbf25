import { defineMethod } from "../method";
import { readTableau } from "../typed-runge-kutta";

export const explicitMethods = [
  defineMethod({
    id: "rk4",
    name: "Classical Runge–Kutta (RK4)",
    group: "Explicit",
    source: "Kutta 1901",
    params: {},
    build: () =>
      readTableau({ A: [[], ["1/2"], [0, "1/2"], [0, 0, 1]], b: ["1/6", "1/3", "1/3", "1/6"] }),
    claims: () => ({ order: 4, stageOrder: 1, aStable: false, imagInterval: Math.sqrt(8) }),
  }),
];
