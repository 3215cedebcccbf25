import { decimals, type GalleryEntry } from "../paper";

const lobatto = (kind: string, s: number, z: number[] = [-1.3, 0.7]) => ({
  study: "iteration",
  method: { id: `lobatto-${kind}`, s },
  splitting: { id: "w-transformation" },
  at: [z],
  view: { show: "condition" },
});

const peaks = (figure: number, kind: string, s: number, recomputed: number[]): GalleryEntry => ({
  id: `w.fig${figure}`,
  where: `Figure ${figure}`,
  what: `Peaks of the condition of P⁻¹K on the negative and on the imaginary axis, Lobatto ${kind.toUpperCase()} with ${s} stages`,
  config: lobatto(kind, s),
  figure: ["conditionRealMax", "conditionMax"],
  printed: null,
  recomputed,
  tolerance: decimals(6),
});

/** Where the paper gives a formula, the printed value is that formula's. */
export const jayBraconnierConditions: GalleryEntry[] = [
  {
    id: "w.iiic2.matrix",
    where: "Section 4",
    what: "Second column of P⁻¹K, real and imaginary parts, Lobatto IIIC with 2 stages at z = −1.3 + 0.7i",
    config: lobatto("iiic", 2),
    figure: ["0.1.re", "0.1.im", "1.1.re", "1.1.im"].map((entry) => `preconditioned.${entry}`),
    printed: [-0.13284703, 0.037395995, 0.81795902, -0.0019155807],
    tolerance: decimals(8),
  },
  {
    id: "w.iiic2.kappa",
    where: "Section 4",
    what: "Its condition in the ∞-norm",
    config: lobatto("iiic", 2),
    figure: "conditionInf",
    printed: 1.3912763,
    tolerance: decimals(7),
  },
  {
    id: "w.iiic2.asymptote",
    where: "Section 4",
    what: "That condition is 1 + 2√3/|z| for large z: |z|(κ − 1) at z = −10⁷",
    config: lobatto("iiic", 2, [-1e7, 0]),
    figure: "conditionDecay",
    printed: 3.4641,
    tolerance: decimals(4),
  },
  {
    id: "w.iiia-iiib2.exact",
    where: "Section 4",
    what: "For Lobatto IIIA and IIIB with 2 stages the preconditioner is exact: the condition is 1",
    config: lobatto("iiia", 2),
    over: { "method.id": ["lobatto-iiia", "lobatto-iiib"] },
    figure: "conditionInf",
    printed: [1, 1],
    tolerance: decimals(12),
  },
  peaks(1, "iiic", 2, [1.373518, 2.147611]),
  peaks(2, "iiib", 5, [1.586741, 3.402828]),
];
