import { implicitEuler } from "./first-methods";
import { namedMethods, type PrintedTableau } from "./printed";

export const DIRK_GROUP = implicitEuler.group!;

/** Claims for a method that ends on its last stage and is L-stable. */
export const L_STABLE = { aStable: true, lStable: true, stifflyAccurate: true };

/** The diagonals that make two stages of order 2, and three of order 3, L-stable. */
export const GAMMA_2 = "1 - sqrt(2)/2";
export const GAMMA_3 = "1 + sqrt(2) * cos((acos(sqrt(8)/3) - 2 pi)/3)";

export const ALEXANDER_3 = { g: GAMMA_3, b1: "(16g - 6g^2 - 1)/4", b2: "(6g^2 - 20g + 5)/4" };

const CASH: PrintedTableau = {
  where: { g: "0.435866521508" },
  A: `g; -1.13586652150 g; 1.08543330679 -0.721299828287 g;
    0.416349501547 0.190984004184 -0.118643265417 g;
    0.896869652944 0.0182725272734 -0.0845900310706 -0.266418670647 g`,
};

export const dirkMethods = namedMethods(DIRK_GROUP, [
  {
    id: "implicit-midpoint",
    name: "Implicit midpoint",
    source: "Butcher 1964",
    A: "1/2",
    b: "1",
    claims: { order: 2, aStable: true, rInfinity: -1, symplectic: true, sspCoefficient: 2 },
  },
  {
    id: "trapezoid",
    name: "Trapezoidal rule",
    source: "Crank and Nicolson 1947",
    keywords: "Crank-Nicolson trapezium ode23t",
    A: "; 1/2 1/2",
    claims: {
      order: 2,
      stageOrder: 2,
      aStable: true,
      rInfinity: -1,
      algebraicallyStable: false,
      sspCoefficient: 2,
    },
  },
  {
    id: "kraaijevanger-spijker",
    name: "Kraaijevanger–Spijker 1",
    source: "Kraaijevanger and Spijker 1989",
    keywords: "DIRK",
    A: "1/2; -1/2 2",
    b: "-1/2 3/2",
    claims: { order: 1, algebraicallyStable: false },
  },
  {
    id: "qin-zhang",
    name: "Qin–Zhang 2",
    source: "Qin and Zhang 1992",
    keywords: "symplectic SDIRK",
    A: "1/4; 1/2 1/4",
    b: "1/2 1/2",
    claims: { order: 2, aStable: true, rInfinity: 1, symplectic: true },
  },
  {
    id: "sdirk21",
    name: "SDIRK 2(1)",
    source: "The ARKODE library; see Reynolds et al. 2023",
    keywords: "ARKODE_SDIRK_2_1_2 SUNDIALS",
    A: "1; -1 1",
    b: "1/2 1/2",
    bEmbedded: "1",
    claims: {
      order: 2,
      embeddedOrder: 1,
      aStable: true,
      lStable: false,
      algebraicallyStable: true,
    },
  },
  {
    id: "alexander2",
    name: "Alexander 2",
    source: "Alexander 1977",
    keywords: "SDIRK2",
    where: { g: GAMMA_2 },
    A: "g; 1-g g",
    claims: { order: 2, stageOrder: 1, ...L_STABLE },
  },
  {
    id: "billington",
    name: "Billington 2(3)",
    source: "Billington 1983",
    keywords: "SDIRK",
    where: { g: "0.292893218813" },
    A: "g; 0.798989873223 g; 0.740789228841 0.259210771159 g",
    b: "0.740789228840 0.259210771159",
    bEmbedded: "0.691665115992 0.503597029883 -0.195262145876",
    claims: { order: 2, embeddedOrder: 3 },
  },
  {
    id: "crouzeix3",
    name: "Crouzeix–Nørsett 3",
    source: "Nørsett 1974; Crouzeix 1975",
    keywords: "SDIRK23 Norsett",
    where: { g: "1/2 + sqrt(3)/6" },
    A: "g; 1-2g g",
    b: "1/2 1/2",
    claims: { order: 3, aStable: true, rInfinity: 1 - Math.sqrt(3), algebraicallyStable: true },
  },
  {
    id: "alexander3",
    name: "Alexander 3",
    source: "Alexander 1977",
    keywords: "SDIRK3",
    where: ALEXANDER_3,
    A: "g; (1-g)/2 g; b1 b2 g",
    claims: { order: 3, stageOrder: 1, ...L_STABLE },
  },
  {
    id: "norsett-thomsen",
    name: "Nørsett–Thomsen 3(2)",
    source: "Nørsett and Thomsen 1984",
    keywords: "SDIRK Norsett SIMPLE",
    A: "5/6; -61/108 5/6; -23/183 -33/61 5/6",
    b: "26/61 324/671 1/11",
    bEmbedded: "25/61 36/61",
    claims: { order: 3, embeddedOrder: 2, aStable: true, algebraicallyStable: true },
  },
  {
    id: "crouzeix4",
    name: "Crouzeix–Nørsett 4",
    source: "Nørsett 1974; Crouzeix 1975",
    keywords: "SDIRK34 Norsett",
    where: { g: "1/2 + cos(pi/18)/sqrt(3)", d: "1/(6 * (2g - 1)^2)" },
    A: "g; 1/2-g g; 2g 1-4g g",
    b: "d 1-2d d",
    claims: {
      order: 4,
      aStable: true,
      rInfinity: { about: -0.6304, within: 1e-4 },
      algebraicallyStable: true,
    },
  },
  {
    id: "cash42",
    name: "Cash 4(2)",
    source: "Cash 1979",
    keywords: "SDIRK",
    ...CASH,
    bEmbedded: "1.2/(0.7+g) (g-0.5)/(0.7+g)",
    claims: { order: 4, embeddedOrder: 2, ...L_STABLE },
  },
  {
    id: "cash43",
    name: "Cash 4(3)",
    source: "Cash 1979",
    keywords: "SDIRK Cash4",
    ...CASH,
    bEmbedded: "0.776691932910 0.0297472791484 -0.0267440239074 0.220304811849",
    claims: { order: 4, embeddedOrder: 3, ...L_STABLE },
  },
  {
    id: "hairer-wanner4",
    name: "Hairer–Wanner 4(3), SDIRK4",
    source: "Hairer and Wanner 1996",
    keywords: "Hairer4 ARKODE_SDIRK_5_3_4",
    A: `1/4; 1/2 1/4; 17/50 -1/25 1/4; 371/1360 -137/2720 15/544 1/4;
      25/24 -49/48 125/16 -85/12 1/4`,
    bEmbedded: "59/48 -17/96 225/32 -85/12",
    claims: { order: 4, embeddedOrder: 3, stageOrder: 1, ...L_STABLE },
  },
]);
