// Apart from their groups, because the start page offers these three and needs no other named method.
import { Precise } from "../../math/precise/precise";
import { rungeKutta } from "../kinds/runge-kutta";
import { defineMethod } from "../method";

/** With as many stages as its order p, a method has the Taylor polynomial of degree p as R. */
export const TAYLOR = {
  1: { order: 1, realInterval: 2, imagInterval: 0 },
  2: { order: 2, realInterval: 2, imagInterval: 0 },
  3: { order: 3, realInterval: { about: 2.512745, within: 1e-6 }, imagInterval: Math.sqrt(3) },
  4: { order: 4, realInterval: { about: 2.785294, within: 1e-6 }, imagInterval: Math.sqrt(8) },
};

const { ZERO, ONE } = Precise;
const [HALF, THIRD, SIXTH] = [2, 3, 6].map((n) => ONE.div(n));

export const explicitEuler = defineMethod({
  id: "euler",
  name: "Explicit Euler",
  group: "Explicit",
  source: "Euler 1768",
  keywords: "forward Euler RK1",
  params: {},
  build: () => rungeKutta({ A: [[ZERO]], b: [ONE] }),
  claims: () => ({ ...TAYLOR[1], sspCoefficient: 1 }),
});

export const classicalRungeKutta = defineMethod({
  id: "rk4",
  name: "Classical Runge–Kutta (RK4)",
  group: "Explicit",
  source: "Kutta 1901",
  params: {},
  build: () =>
    rungeKutta({
      A: [
        [ZERO, ZERO, ZERO, ZERO],
        [HALF, ZERO, ZERO, ZERO],
        [ZERO, HALF, ZERO, ZERO],
        [ZERO, ZERO, ONE, ZERO],
      ],
      b: [SIXTH, THIRD, THIRD, SIXTH],
    }),
  claims: () => ({ ...TAYLOR[4], stageOrder: 1, aStable: false, sspCoefficient: 0 }),
});

export const implicitEuler = defineMethod({
  id: "implicit-euler",
  name: "Implicit Euler",
  group: "Diagonally implicit",
  source: "See Hairer and Wanner 1996",
  keywords: "backward Euler BDF1",
  params: {},
  build: () => rungeKutta({ A: [[ONE]], b: [ONE] }),
  claims: () => ({
    order: 1,
    aStable: true,
    lStable: true,
    stifflyAccurate: true,
    algebraicallyStable: true,
    sspCoefficient: Infinity,
  }),
});
