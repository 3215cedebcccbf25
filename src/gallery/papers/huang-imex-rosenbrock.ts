import type { Paper } from "../paper";
import { errorTables } from "./huang-errors";

const method = { id: "imex-rosenbrock", c2: 0.25 };

export const huangXiaoZhang: Paper = {
  id: "huang-imex-rosenbrock",
  authors: "B. Huang, A. Xiao and G. Zhang",
  title:
    "Implicit-explicit Runge–Kutta–Rosenbrock methods with error analysis for nonlinear stiff differential equations",
  year: 2021,
  idea:
    "Give the stiff term a Rosenbrock method and the rest an explicit one. Only the stiff term's " +
    "Jacobian then enters the linear systems, and no Newton iteration is left: a step of the " +
    "paper's second-order method costs one factorisation and three solves.",
  picture: { study: "run", method, problem: { id: "quadratic" }, steps: 100 },
  notCovered:
    "The processor times against Radau IIA are left out. The paper states neither its norm nor how " +
    "it splits the cubic problem: the Euclidean norm, with the cubic term stiff, gives its tables.",
  entries: [
    ...errorTables,
    {
      id: "order-conditions",
      where: "(3.6), (4.16)",
      what: "The sums in the conditions of orders 1 and 2, for c₂ = 1/4",
      config: { study: "imex", method },
      figure: "orderSums",
      printed: [1, 0.5, 0.5],
      tolerance: 1e-14,
    },
    {
      id: "stability-at-infinity",
      where: "Theorems 4.5 and 5.4, Section 6",
      what: "|R(∞)| of the method (4.16), to which Section 6 applies Theorem 4.5",
      config: { study: "imex", method },
      figure: "dampingInfinity",
      printed: "< 1",
      tolerance: 0,
      differs:
        "On the stiff term alone the method is the trapezoidal rule for every c₂, so |R(∞)| = 1. " +
        "The theorems assume less than 1 and do not cover it: the stiffest modes change sign " +
        "at each step and are not damped.",
    },
    {
      id: "reaction.log-norm",
      where: "Example 6.1",
      what: "The logarithmic norm of the diffusion matrix, for d = 3 and M = 1000",
      config: { study: "run", method, problem: { id: "reaction" } },
      figure: "stiffLogNorm",
      printed: -9.8696,
      tolerance: 5e-5,
      differs: "The printed formula −4M² sin²(π/2M) lacks the factor d/π². The value tends to −d.",
    },
    {
      id: "quadratic.log-norm",
      where: "Example 6.2",
      what: "The logarithmic norm of the stiff matrix",
      config: { study: "run", method, problem: { id: "quadratic" } },
      figure: "stiffLogNorm",
      printed: -2,
      tolerance: 1e-9,
    },
    {
      id: "oregonator.lipschitz",
      where: "Example 6.3",
      what: "The largest 2-norm of the nonstiff term's Jacobian on [0, 5]",
      config: { study: "run", method, problem: { id: "oregonator", tEnd: 5 } },
      figure: "explicitLipschitz",
      printed: "<= 0.3",
      recomputed: 0.2294,
      tolerance: 5e-5,
    },
  ],
};
