import { Precise } from "../../math/precise/precise";
import { tabulate } from "../../math/precise/precise-matrix";
import { range } from "../../math/sequences";
import { defineMethod } from "../method";
import { rungeKutta, type RungeKutta } from "../kinds/runge-kutta";
import { TAYLOR } from "./first-methods";
import { namedMethods } from "./printed";
import { stagesParam } from "./stages-param";

const group = "Strong stability preserving";

/** Equal weights, one value below the diagonal and one on it. */
function equalSubsteps(s: number, below: Precise, diagonal: Precise): RungeKutta {
  return rungeKutta({
    A: tabulate(s, (i, j) => (j < i ? below : j === i ? diagonal : Precise.ZERO)),
    b: range(s, () => Precise.ratio(1, s)),
  });
}

const explicitFamily = defineMethod({
  id: "ssprk2",
  name: "SSPRK(s,2)",
  group,
  source: "Spiteri and Ruuth 2002",
  keywords: "SSP TVD",
  params: { s: stagesParam(2, 4, 16) },
  build: ({ s }) => equalSubsteps(s, Precise.ratio(1, s - 1), Precise.ZERO),
  claims: ({ s }) => ({ order: 2, sspCoefficient: s - 1 }),
});

const named = namedMethods(group, [
  {
    id: "ssprk33",
    name: "SSPRK(3,3)",
    source: "Shu and Osher 1988",
    keywords: "SSP TVD RK3 Shu-Osher",
    A: "; 1; 1/4 1/4",
    b: "1/6 1/6 2/3",
    claims: { ...TAYLOR[3], sspCoefficient: 1 },
  },
  {
    id: "ssprk43",
    name: "SSPRK(4,3)",
    source: "Kraaijevanger 1991",
    keywords: "SSP TVD",
    A: "; 1/2; 1/2 1/2; 1/6 1/6 1/6",
    b: "1/6 1/6 1/6 1/2",
    claims: { order: 3, sspCoefficient: 2 },
  },
  {
    id: "ssprk54",
    name: "SSPRK(5,4)",
    source: "Spiteri and Ruuth 2002",
    keywords: "SSP TVD Kraaijevanger",
    // Published in Shu–Osher form: stage j + 1 takes aⱼ of stage j and bⱼ of its slope.
    where: {
      b1: "0.391752226571890",
      b2: "0.368410593050371",
      b3: "0.251891774271694",
      b4: "0.544974750228521",
      a2: "0.555629506348765",
      a3: "0.379898148511597",
      a4: "0.821920045606868",
      // The share of stages 5, 4 and 3 in the result, directly and through later stages.
      w5: "0.386708617503269",
      w4: "0.096059710526147 + a4 * w5",
      w3: "0.517231671970585 + a3 * w4",
    },
    A: "; b1; a2*b1 b2; a3*a2*b1 a3*b2 b3; a4*a3*a2*b1 a4*a3*b2 a4*b3 b4",
    b: "w3*a2*b1 w3*b2 w4*b3 w5*b4+0.063692468666290 0.226007483236906",
    claims: { order: 4, sspCoefficient: { about: 1.508, within: 5e-4 } },
  },
  {
    id: "ssprk104",
    name: "SSPRK(10,4)",
    source: "Ketcheson 2008",
    keywords: "SSP TVD low storage",
    where: { p: "1/6", q: "1/15" },
    A: `; p; p p; p p p; p p p p; q q q q q; q q q q q p; q q q q q p p; q q q q q p p p;
      q q q q q p p p p`,
    b: "0.1 0.1 0.1 0.1 0.1 0.1 0.1 0.1 0.1 0.1",
    claims: { order: 4, sspCoefficient: 6 },
  },
]);

const implicitFamilies = [
  defineMethod({
    id: "sspirk2",
    name: "Implicit SSP, order 2",
    group,
    source: "Ferracina and Spijker 2008",
    keywords: "SSPIRK SDIRK",
    params: { s: stagesParam(1, 3, 12) },
    // These are s steps of the implicit midpoint rule.
    build: ({ s }) => equalSubsteps(s, Precise.ratio(1, s), Precise.ratio(1, 2 * s)),
    claims: ({ s }) => ({ order: 2, aStable: true, symplectic: true, sspCoefficient: 2 * s }),
  }),
  defineMethod({
    id: "sspirk3",
    name: "Implicit SSP, order 3",
    group,
    source: "Ferracina and Spijker 2008",
    keywords: "SSPIRK SDIRK",
    params: { s: stagesParam(2, 3, 12) },
    build({ s }) {
      const below = Precise.ONE.div(Precise.exactly(s * s - 1).sqrt());
      return equalSubsteps(s, below, Precise.ONE.sub(below.mul(s - 1)).div(2));
    },
    claims: ({ s }) => ({ order: 3, aStable: false, sspCoefficient: s - 1 + Math.sqrt(s * s - 1) }),
  }),
];

export const strongStabilityMethods = [explicitFamily, ...named, ...implicitFamilies];
