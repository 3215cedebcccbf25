// Apart from their groups, because the start page's picture needs no other named method.
import { Precise } from "../../math/precise/precise";
import { rungeKutta } from "../kinds/runge-kutta";
import { defineMethod } from "../method";

export const explicitEuler = defineMethod({
  id: "euler",
  name: "Explicit Euler",
  group: "Explicit",
  source: "Euler 1768",
  keywords: "forward Euler RK1",
  params: {},
  build: () => rungeKutta({ A: [[Precise.ZERO]], b: [Precise.ONE] }),
  claims: () => ({ order: 1, realInterval: 2, imagInterval: 0, sspCoefficient: 1 }),
});

export const implicitEuler = defineMethod({
  id: "implicit-euler",
  name: "Implicit Euler",
  group: "Diagonally implicit",
  source: "See Hairer and Wanner 1996",
  keywords: "backward Euler BDF1",
  params: {},
  build: () => rungeKutta({ A: [[Precise.ONE]], b: [Precise.ONE] }),
  claims: () => ({
    order: 1,
    aStable: true,
    lStable: true,
    stifflyAccurate: true,
    algebraicallyStable: true,
    sspCoefficient: Infinity,
  }),
});
