import type { BuiltInLesson } from "./lesson";

const adams = (k: number) => ({ id: "adams-bashforth", k });
const bdf = (k: number) => ({ id: "bdf", k });

export const rootLocus: BuiltInLesson = {
  id: "root-locus",
  title: "Reading a root locus",
  summary:
    "A multistep method has a root for each step. One curve shows where they cross the unit circle, but not which side is stable.",
  steps: [
    {
      title: "Two steps, two roots",
      text: "On y′ = λy a two-step method has two solutions ζⁿ, one for each root of ρ(ζ) − zσ(ζ), with z = hλ. For Adams–Bashforth at z = −0.5 the principal root, 0.64, imitates eᶻ; the other is a parasite. The method is stable where both stay within the unit circle.",
      try: "Drag z to the left and watch the roots. Which of them reaches the circle first?",
      config: { method: adams(2), at: [[-0.5, 0]] },
      show: { controls: [], panel: "roots", figures: ["amplification"] },
      claims: [{ figure: "amplification", says: "0.64" }],
    },
    {
      title: "Ask the question backwards",
      text: "Instead of finding the roots for every z, put a root on the circle and solve for z = ρ(ζ)/σ(ζ). As ζ goes round, z traces the root locus, and only there can stability change. Here ζ = −1 gives z = −1: it is the parasite that ends the real interval, at length 1.",
      try: "Drag z along the curve. One root runs round the circle with you.",
      config: { method: adams(2), at: [[-1, 0]] },
      show: { controls: [], panel: "roots", figures: ["amplification", "realInterval"] },
      claims: [
        { figure: "amplification", is: 1 },
        { figure: "realInterval", says: "1" },
      ],
    },
    {
      title: "Loops that hold nothing",
      question: {
        ask: "With four steps the locus crosses itself, and encloses three pieces of the plane. How many of them are stable?",
        choices: ["All three", "Only one", "None"],
        answer: 2,
      },
      text: "On the locus one root is on the circle, but another may be outside already. Each crossing takes one root in or out, so inside the dashed loops two are outside. Only the small piece on the left is stable, with a real interval of 0.3.",
      try: "Drag z out of its loop and on into the blue piece, and count the roots outside the circle as you go.",
      config: { method: adams(4), at: [[0.3, 0.8]] },
      show: { controls: [], panel: "roots", figures: ["realInterval"] },
      claims: [
        { figure: "realInterval", says: "0.3" },
        { figure: "amplification", between: [1.1, 2] },
      ],
    },
    {
      title: "A locus with no inside",
      question: {
        ask: "The locus of the leapfrog method runs from −i to i and back along the same line. What does the method make of plain decay, z = −0.4?",
        choices: ["It decays, a little too slowly", "It keeps its size", "It oscillates and grows"],
        answer: 3,
      },
      text: "The product of the two roots is −1, so when the principal root moves inside the circle the parasite moves out. Here it has size 1.48, and it swamps the solution even from exact starting values. The region is just the segment: leapfrog is for waves, and for nothing that decays.",
      try: "Bring z closer to 0. The parasite takes more steps to show, but it always wins.",
      config: { method: { id: "leapfrog" }, at: [[-0.4, 0]] },
      show: { controls: [], panel: "solution", figures: ["amplification", "imagInterval"] },
      claims: [
        { figure: "amplification", says: "1.48" },
        { figure: "realInterval", is: 0 },
        { figure: "imagInterval", is: 1 },
        { figure: "amplification", with: { at: [[-0.001, 0]] }, between: [1.0009, 1.0011] },
      ],
    },
    {
      title: "Stable on the outside",
      text: "For the backward differentiation formulas all roots tend to 0 as z grows, so it is the outside of the locus that is stable. With two steps the curve keeps out of the left half-plane. With three it bulges just over the imaginary axis, and leaves a stable wedge of 86.03° on either side of the negative axis.",
      try: "Raise the number of steps to 6, where the wedge is down to 17.84°.",
      config: { method: bdf(3), at: [[-0.03, 1.1]] },
      show: { controls: ["method.k"], panel: "lobe", figures: ["alphaDeg"] },
      claims: [
        { figure: "rInfinity", is: 0 },
        { figure: "alphaDeg", says: "86.03" },
        { figure: "aStable", with: { "method.k": 2 }, is: true },
        { figure: "alphaDeg", with: { "method.k": 6 }, says: "17.84" },
      ],
    },
    {
      title: "Where the family ends",
      question: {
        ask: "Each further step adds an order and narrows the wedge. What is the formula with seven steps good for?",
        choices: ["Problems with real eigenvalues", "Any problem, with a short step", "Nothing"],
        answer: 3,
      },
      text: "The two bulges have met on the negative axis, and cut the origin off from the stable outside. Even at z = 0 a pair of parasites has size 1.022, so shorter steps only give them more steps to grow in. The formula has order 7, but it is not zero-stable and does not converge.",
      try: "Go back to 6 steps, and see the pair return inside the circle.",
      config: {
        method: bdf(7),
        at: [[0, 0]],
        view: { windows: { region: { x: [-16, 6], y: [-6, 6] } } },
      },
      show: { controls: ["method.k"], panel: "roots", figures: ["amplification", "zeroStable"] },
      claims: [
        { figure: "amplification", says: "1.022" },
        { figure: "order", says: "7" },
        { figure: "zeroStable", is: false },
        { figure: "zeroStable", with: { "method.k": 6 }, is: true },
      ],
    },
    {
      title: "The parasite in a run",
      text: "Back to two-step Adams–Bashforth, now on the heat equation. With 160 steps the shortest wave on the grid lies just beyond z = −1, where the parasite has size 1.032. It grows into a sawtooth that changes sign in every step, as ζ = −1 foretold.",
      try: "Take 164 steps, the fewest that keep every wave inside the locus. Then take 200.",
      config: {
        study: "run",
        method: adams(2),
        problem: { id: "advection-diffusion-ring", a: 0, nu: 0.01, n: 64 },
        steps: 160,
      },
      show: { controls: ["steps"], panel: "modes", figures: ["predictedGrowth"] },
      claims: [
        { figure: "predictedGrowth", says: "1.032" },
        { figure: "error", between: [0.1, 1] },
        { figure: "predictedGrowth", with: { steps: 163 }, between: [1.001, 1.1] },
        { figure: "predictedGrowth", with: { steps: 164 }, is: 1 },
      ],
    },
    {
      title: "Read it off the locus",
      question: {
        ask: "With three steps, Adams–Bashforth has $\\rho = \\zeta^3 - \\zeta^2$ and $\\sigma = (23\\zeta^2 - 16\\zeta + 5)/12$. How long is its stable interval on the negative axis?",
        number: { figure: "realInterval", within: 0.002 },
      },
      text: "The locus meets the negative axis where a root is $\\zeta = -1$, at $z = \\rho(-1)/\\sigma(-1) = -6/11$. So the interval has the length 0.545, little more than half that of two steps.",
      try: "Drag z to the left end of the region, and watch the parasite reach the circle.",
      config: { method: adams(3), at: [[-0.3, 0]] },
      show: { controls: [], panel: "roots", figures: ["realInterval"] },
      claims: [
        { figure: "realInterval", says: "0.545" },
        { figure: "realInterval", is: 6 / 11 },
      ],
    },
  ],
};
