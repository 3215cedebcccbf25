import {
  eigenvalueMaxima,
  rhoAt,
  rhoInfinity,
  rhoMax,
  rhoRealMax,
} from "../../analysis/convergence";
import { formatNumber, plural } from "../../core/format";
import type { FigureDefinition } from "../study";
import { splittingFigures } from "./splitting-figures";
import type { IterationSubject } from "./subject";

export const figures: Record<string, FigureDefinition<IterationSubject>> = {
  rho: {
    label: "Factor at z",
    tex: "\\rho(Z(z))",
    definition:
      "The spectral radius of Z(z) = I − P(z)⁻¹K(z): in the long run, each iteration multiplies the stage error for y′ = λy by this.",
    compute: ({ symbol, z }) => rhoAt(symbol, z),
  },
  rhoMax: {
    label: "Worst factor",
    tex: "\\rho^*",
    definition:
      "The largest ρ(Z(z)) over Re z ≤ 0. Below 1, the iteration converges for every stable linear problem.",
    compute: ({ symbol }) => rhoMax(symbol).value,
  },
  rhoRealMax: {
    label: "Worst for diffusion",
    definition: "The largest ρ(Z(z)) on the negative real axis.",
    compute: ({ symbol }) => rhoRealMax(symbol).value,
  },
  rhoInfinity: {
    label: "Stiff limit",
    tex: "\\rho(Z(\\infty))",
    definition: "The factor for infinitely stiff components. It is 0 when Z(∞) is nilpotent.",
    compute: ({ symbol }) => rhoInfinity(symbol),
  },
  eigenvalueMaxima: {
    label: "Worst factor of each pair",
    definition:
      "For a splitting with one nonzero eigenvalue of Z for each complex pair of A, their maxima over Re z ≤ 0.",
    compute: ({ symbol }) => eigenvalueMaxima(symbol),
  },
  matrices: {
    label: "Matrices",
    definition: "The splitting's matrices, such as B and its eigenvectors S.",
    data: true,
    compute: ({ matrices }) => matrices,
  },
  ...splittingFigures,
};

export function words({ symbol }: IterationSubject): string {
  const [worst, real] = [rhoMax(symbol).value, rhoRealMax(symbol).value];
  if (worst < 1e-12) return "The splitting leaves no lasting error: ρ is 0 everywhere.";
  if (worst < 1) {
    const iterations = plural(Math.ceil(-6 / Math.log10(worst)), "iteration");
    const factor = formatNumber(worst, worst < 0.99 ? 2 : 4);
    return `Converges on the whole left half-plane; worst factor ${factor}. At that rate, six digits take ${iterations}.`;
  }
  const diffusion =
    real < 1
      ? `It still converges for diffusion, with worst factor ${formatNumber(real, 2)}.`
      : "Diffusion is not safe either.";
  return `Diverges on part of the left half-plane; worst factor ${formatNumber(worst, 3)}. ${diffusion}`;
}
