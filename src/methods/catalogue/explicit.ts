import { numberParam } from "../../core/params";
import { parameterValue } from "../../math/precise/fractions";
import { defineMethod } from "../method";
import { classicalRungeKutta, explicitEuler, TAYLOR } from "./first-methods";
import { namedMethods, readPrinted } from "./printed";

const group = explicitEuler.group!;

const upToOrderThree = namedMethods(group, [
  {
    id: "midpoint",
    name: "Explicit midpoint",
    source: "Runge 1895",
    keywords: "modified Euler RK2",
    A: "; 1/2",
    b: "0 1",
    claims: { ...TAYLOR[2], sspCoefficient: 0 },
  },
  {
    id: "heun2",
    name: "Heun 2",
    source: "Heun 1900",
    keywords: "improved Euler explicit trapezoid RK2 SSPRK22",
    A: "; 1",
    b: "1/2 1/2",
    claims: { ...TAYLOR[2], sspCoefficient: 1 },
  },
  {
    id: "ralston2",
    name: "Ralston 2",
    source: "Ralston 1962",
    A: "; 2/3",
    b: "1/4 3/4",
    claims: { ...TAYLOR[2], sspCoefficient: 0.5 },
  },
  {
    id: "kutta3",
    name: "Kutta 3",
    source: "Kutta 1901",
    keywords: "RK3",
    A: "; 1/2; -1 2",
    b: "1/6 2/3 1/6",
    claims: TAYLOR[3],
  },
  {
    id: "heun3",
    name: "Heun 3",
    source: "Heun 1900",
    keywords: "RK3",
    A: "; 1/3; 0 2/3",
    b: "1/4 0 3/4",
    claims: TAYLOR[3],
  },
  {
    id: "ralston3",
    name: "Ralston 3",
    source: "Ralston 1962",
    A: "; 1/2; 0 3/4",
    b: "2/9 1/3 4/9",
    claims: TAYLOR[3],
  },
  {
    id: "wicker-skamarock",
    name: "Wicker–Skamarock",
    source: "Wicker and Skamarock 2002",
    keywords: "WRF RK3",
    A: "; 1/3; 0 1/2",
    b: "0 0 1",
    // Its order is 3 on linear problems only.
    claims: { ...TAYLOR[3], order: 2 },
  },
]);

const fromOrderFour = namedMethods(group, [
  {
    id: "three-eighths",
    name: "Kutta's 3/8 rule",
    source: "Kutta 1901",
    keywords: "three eighths RK38",
    A: "; 1/3; -1/3 1; 1 -1 1",
    b: "1/8 3/8 3/8 1/8",
    claims: TAYLOR[4],
  },
  {
    id: "gill",
    name: "Gill 4",
    source: "Gill 1951",
    where: { r: "sqrt(2)" },
    A: "; 1/2; (r-1)/2 1-r/2; 0 -r/2 1+r/2",
    b: "1/6 (2-r)/6 (2+r)/6 1/6",
    claims: TAYLOR[4],
  },
  {
    id: "ralston4",
    name: "Ralston 4",
    source: "Ralston 1962",
    where: { r: "sqrt(5)" },
    A: `; 2/5; (1428r-2889)/1024 (3785-1620r)/1024;
      (2094r-3365)/6040 -(975+3046r)/2552 (467040+203968r)/240845`,
    b: "(263+24r)/1812 (125-1000r)/3828 (3426304+1661952r)/5924787 (30-4r)/123",
    claims: TAYLOR[4],
  },
  {
    id: "nystrom5",
    name: "Nyström 5",
    source: "Nyström 1925",
    keywords: "Nystrom Kutta",
    A: "; 1/3; 4/25 6/25; 1/4 -3 15/4; 2/27 10/9 -50/81 8/81; 2/25 12/25 2/15 8/75",
    b: "23/192 0 125/192 0 -27/64 125/192",
    claims: { order: 5 },
  },
  {
    id: "butcher5",
    name: "Butcher 5",
    source: "Butcher 1964",
    A: "; 1/4; 1/8 1/8; 0 -1/2 1; 3/16 0 0 9/16; -3/7 2/7 12/7 -12/7 8/7",
    b: "7/90 0 16/45 2/15 16/45 7/90",
    claims: { order: 5 },
  },
  {
    id: "butcher6",
    name: "Butcher 6",
    source: "Butcher 1964",
    A: `; 1/3; 0 2/3; 1/12 1/3 -1/12; -1/16 9/8 -3/16 -3/8; 0 9/8 -3/8 -3/4 1/2;
      9/44 -9/11 63/44 18/11 0 -16/11`,
    b: "11/120 0 27/40 27/40 -4/15 -4/15 11/120",
    claims: { order: 6 },
  },
  {
    id: "luther6",
    name: "Luther 6",
    source: "Luther 1968",
    where: { r: "sqrt(21)" },
    A: `; 1; 3/8 1/8; 8/27 2/27 8/27;
      (9r-21)/392 (r-7)/49 (42-6r)/49 (3r-63)/392;
      -(231+51r)/392 -(7+r)/49 -8r/49 (63+363r)/1960 (6+r)/5;
      (22+7r)/12 2/3 (14r-10)/9 (14-21r)/20 -(343+63r)/90 (49-7r)/18`,
    b: "1/20 0 16/45 0 49/180 49/180 1/20",
    claims: { order: 6 },
  },
  {
    id: "cooper-verner8",
    name: "Cooper–Verner 8",
    source: "Cooper and Verner 1972",
    where: { r: "sqrt(21)" },
    A: `; 1/2; 1/4 1/4; 1/7 -(7+3r)/98 (21+5r)/49;
      (11+r)/84 0 (18+4r)/63 (21-r)/252;
      (5+r)/48 0 (9+r)/36 (14r-231)/360 (63-7r)/80;
      (10-r)/42 0 (92r-432)/315 (633-145r)/90 (115r-504)/70 (63-13r)/35;
      1/14 0 0 0 (14-3r)/126 (13-3r)/63 1/9;
      1/32 0 0 0 (91-21r)/576 11/72 -(385+75r)/1152 (63+13r)/128;
      1/14 0 0 0 1/9 -(733+147r)/2205 (515+111r)/504 -(51+11r)/56 (132+28r)/245;
      0 0 0 0 (7r-42)/18 (28r-18)/45 -(273+53r)/72 (301+53r)/72 (28-28r)/45 (49-7r)/18`,
    b: "1/20 0 0 0 0 0 0 49/180 16/45 49/180 1/20",
    claims: { order: 8 },
  },
]);

const twoStageFamily = defineMethod({
  id: "erk2",
  name: "Two-stage explicit family",
  group,
  source: "Kutta 1901",
  keywords: "RK2",
  params: {
    c2: numberParam({
      label: "Second node",
      tex: "c_2",
      min: 0.01,
      max: 10,
      range: [0.1, 1.5],
      initial: 0.75,
      landmarks: [
        { value: 1 / 2, label: "midpoint" },
        { value: 2 / 3, label: "Ralston" },
        { value: 1, label: "Heun" },
      ],
    }),
  },
  build: ({ c2 }) => readPrinted({ A: "; c", b: "1-1/(2c) 1/(2c)" }, { c: parameterValue(c2) }),
  claims: () => TAYLOR[2],
});

const lowStorage = namedMethods("Low storage", [
  {
    id: "williamson3",
    name: "Williamson 3",
    source: "Williamson 1980",
    keywords: "2N LSRK",
    A: "; 1/3; -3/16 15/16",
    b: "1/6 3/10 8/15",
    claims: TAYLOR[3],
  },
  {
    id: "wray3",
    name: "Wray 3",
    source: "Wray 1990",
    keywords: "van der Houwen 2R LSRK",
    A: "; 8/15; 1/4 5/12",
    b: "1/4 0 3/4",
    claims: TAYLOR[3],
  },
  {
    id: "carpenter-kennedy4",
    name: "Carpenter–Kennedy 4",
    source: "Carpenter and Kennedy 1994",
    keywords: "2N LSRK54 LSERK4 CarpenterKennedy2N54",
    // Published as k ← aⱼk + hf(y), y ← y + bⱼk.
    where: {
      a2: "-567301805773/1357537059087",
      a3: "-2404267990393/2016746695238",
      a4: "-3550918686646/2091501179385",
      a5: "-1275806237668/842570457699",
      b1: "1432997174477/9575080441755",
      b2: "5161836677717/13612068292357",
      b3: "1720146321549/2090206949498",
      b4: "3134564353537/4481467310338",
      b5: "2277821191437/14882151754819",
      w4: "b4 + a5 * b5",
      w3: "b3 + a4 * w4",
      w2: "b2 + a3 * w3",
    },
    A: `; b1; b1+a2*b2 b2; b1+a2*(b2+a3*b3) b2+a3*b3 b3;
      b1+a2*(b2+a3*(b3+a4*b4)) b2+a3*(b3+a4*b4) b3+a4*b4 b4`,
    b: "b1+a2*w2 w2 w3 w4 b5",
    claims: {
      order: 4,
      realInterval: { about: 4.65, within: 0.01 },
      imagInterval: { about: 3.34, within: 0.01 },
    },
  },
]);

export const explicitMethods = [
  ...upToOrderThree,
  classicalRungeKutta,
  ...fromOrderFour,
  twoStageFamily,
  ...lowStorage,
];
