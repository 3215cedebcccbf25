import type { FigureDescriptions } from "./analysis";

/** The figures that only multistep methods have. */
export const MULTISTEP_FIGURES: FigureDescriptions = {
  errorConstant: {
    label: "Error constant",
    definition:
      "C in the local error C σ(1) hᵖ⁺¹ y⁽ᵖ⁺¹⁾ of a linear multistep method. The global error is proportional to it.",
  },
  d1: {
    label: "Lobe depth",
    tex: "D_1",
    definition: "The largest −Re z at which the method is unstable.",
  },
  d2: {
    label: "Lobe height",
    tex: "D_2",
    definition: "The largest |Im z| at which the method is unstable, for Re z ≤ 0.",
  },
  zetaMax: {
    label: "Worst root",
    tex: "|\\zeta|_{\\max}",
    definition: "The largest root modulus for Re z ≤ 0.",
  },
  qNorm: {
    label: "Transformation",
    tex: "\\|Q\\|_\\infty",
    definition:
      "Q is unit lower triangular and makes A diagonal, so that the stages can be solved side by side. A large one magnifies rounding; a defective A has none.",
  },
  resolventNorm: {
    label: "Newton constant",
    tex: "L_K",
    definition:
      "The largest ‖(I − zA)⁻¹A‖₂ for Re z ≤ 0. The smaller it is, the larger the steps for which Newton's method is sure to converge.",
    minor: true,
  },
  coefficients: {
    label: "Coefficients",
    definition:
      "alpha and beta, or A, W, c, B, C, E and Q, or the plain form of a Rosenbrock method, as doubles.",
    data: true,
  },
  fractions: {
    label: "Coefficients as fractions",
    definition: "The same as exact fractions in strings, or null where there is none.",
    data: true,
    onRequest: true,
  },
  integerRows: {
    label: "Stages in whole numbers",
    definition: "For each stage, the numerators of its rows of W and A, and their denominator.",
    data: true,
    onRequest: true,
  },
};
