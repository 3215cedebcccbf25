import type { BuiltInLesson } from "./lesson";

const method = { id: "radau-iia", s: 4 };

const iteration = (id: string, z: number[]) => ({
  study: "iteration",
  method,
  splitting: { id },
  at: [z],
  view: { league: "never", windows: { map: { x: [-60, 20], y: [-30, 30] } } },
});

export const splittingStages: BuiltInLesson = {
  id: "splitting-stages",
  title: "Splitting the stages",
  summary:
    "Four coupled stages become four separate solves and an iteration. Whether that converges is decided at infinity.",
  steps: [
    {
      title: "No solves at all",
      text: "The four stages of Radau IIA are coupled by I − zA, a system four times the size of the problem. Put a cheaper I − zB in its place and iterate: in the long run each round multiplies the error by a factor ρ. With B = 0 nothing is solved, but ρ = 1 already at |z| = 5.04, so the step is limited as if the method were explicit.",
      try: "Drag z out of the disc, and watch the error of the iteration turn upwards.",
      config: iteration("picard", [-3, 0]),
      show: { controls: [], panel: "powers", figures: ["rho"] },
      claims: [
        { figure: "rho", with: { at: [[-5.04, 0]] }, between: [0.999, 1.001] },
        { figure: "rho", with: { at: [[0, 5.04]] }, between: [0.999, 1.001] },
        { figure: "rhoInfinity", is: "inf" },
      ],
    },
    {
      title: "The obvious choice",
      question: {
        ask: "Let B be the lower triangle of A, as Gauss–Seidel would, so that each stage is an implicit solve of its own. Does the iteration now converge for all stiff components?",
        choices: ["Yes, the stiffer the faster", "Yes, but slowly", "No"],
        answer: 3,
      },
      text: "For large z the identity no longer counts, and the error is multiplied by I − B⁻¹A. What matters is not that B is close to A, but that B⁻¹A is close to I. Here ρ tends to 2.23, so the iteration diverges for any component that is stiff enough.",
      try: "Take the stages down to 2, where the obvious choice works. With 3 it already fails.",
      config: iteration("gauss-seidel", [-50, 0]),
      show: { controls: ["method.s"], panel: "axes", figures: ["rho", "rhoInfinity"] },
      claims: [
        { figure: "rhoInfinity", says: "2.23" },
        { figure: "rhoMax", with: { "method.s": 3 }, between: [1.01, 2] },
        { figure: "rhoMax", with: { "method.s": 2 }, between: [0, 1] },
      ],
    },
    {
      title: "Design for infinity",
      text: "Factor A = LU with ones on the diagonal of U, and take B = L. Then I − B⁻¹A is strictly triangular, so ρ tends to 0 for the stiffest components as it does for the mildest. The worst case lies between them, on the imaginary axis, and is only 0.506.",
      try: "Drag z along the negative axis, where diffusion lives. Can you find a ρ above 0.183?",
      config: iteration("crout", [-50, 0]),
      show: { controls: [], panel: "axes", figures: ["rho", "rhoMax", "rhoInfinity"] },
      claims: [
        { figure: "rhoInfinity", is: 0 },
        { figure: "rhoMax", says: "0.506" },
        { figure: "rhoImagMax", says: "0.506" },
        { figure: "rhoRealMax", says: "0.183" },
      ],
    },
    {
      title: "All stages at once",
      text: "A diagonal B makes the four solves independent as they stand, one for each processor. Its four entries are just enough to put all four eigenvalues of I − B⁻¹A at 0. The map looks as good as before, with a worst factor of 0.516.",
      try: "Choose Jacobi, the diagonal of A itself, whose ρ tends to 1.22.",
      config: iteration("pdirk", [-50, 0]),
      show: { controls: ["splitting"], panel: "axes", figures: ["rhoMax", "rhoInfinity"] },
      claims: [
        { figure: "rhoInfinity", is: 0 },
        { figure: "solveRounds", is: 1 },
        { figure: "rhoMax", says: "0.516" },
        { figure: "rhoInfinity", with: { splitting: { id: "jacobi" } }, says: "1.22" },
      ],
    },
    {
      title: "The first few rounds",
      question: {
        ask: "At z = −50 this diagonal splitting has ρ = 0.15. What can two rounds do to the error there?",
        choices: ["Always cut it about 50-fold", "Always cut it, but by less", "Make it larger"],
        answer: 3,
      },
      text: "The factor ρ speaks only of the long run. The matrix of this iteration is far from normal, and can magnify a stiff error up to 6.16 times before it removes it. That matters to a solver that stops after a round or two.",
      try: "Choose Crout, the triangular L. Its ρ is the same here, but no round leaves more than 0.59 of an error.",
      config: iteration("pdirk", [-50, 0]),
      show: {
        main: "powers",
        controls: ["splitting"],
        panel: "none",
        figures: ["rho", "transientGrowth"],
      },
      claims: [
        { figure: "rho", says: "0.15" },
        { figure: "powerNormInf", with: { power: 2, figures: ["powerNormInf"] }, between: [2, 10] },
        { figure: "transientGrowth", says: "6.16" },
        { figure: "transientGrowth", with: { splitting: { id: "crout" } }, says: "0.59" },
        { figure: "rho", with: { splitting: { id: "crout" } }, says: "0.15" },
      ],
    },
    {
      title: "On a real mesh",
      text: "Now solve the heat equation in finite elements, with B = L. Each mode of the mesh has its own z on the negative axis, and the largest ρ among them is 0.168. The solver knows nothing of modes, yet its measured rate is 0.168 too.",
      try: "Choose Gauss–Seidel, and watch it diverge as its stiff limit foretold.",
      config: {
        study: "run",
        method,
        splitting: { id: "crout" },
        problem: { id: "heat-q1", n: 12 },
        workers: 1,
      },
      show: {
        main: "history",
        controls: ["splitting"],
        panel: "spectrum",
        figures: ["predictedRate", "measuredRate"],
      },
      claims: [
        { figure: "predictedRate", says: "0.168" },
        { figure: "measuredRate", says: "0.168" },
        { figure: "status", with: { splitting: { id: "gauss-seidel" } }, is: "diverged" },
      ],
    },
  ],
};
