import type { BuiltInLesson } from "./lesson";

const trapezoid = { id: "trapezoid" };
const implicitEuler = { id: "implicit-euler" };

/** A very stiff component, and a window that shows it. */
const stiff = { at: [[-100, 0]], view: { windows: { region: { x: [-120, 30], y: [-40, 40] } } } };

export const aAgainstL: BuiltInLesson = {
  id: "a-against-l",
  title: "A-stability against L-stability",
  summary:
    "Not growing is not the same as decaying: why the trapezoidal rule rings, and what damping costs.",
  steps: [
    {
      title: "A perfect region",
      text: "The trapezoidal rule has R = (1 + z/2)/(1 − z/2), and its region is exactly the left half-plane. Whatever decays in the equation decays in the method too, at any step. A method whose region holds that half-plane is called A-stable.",
      try: "Drag z across the imaginary axis. The method and the exact solution begin to grow at the same moment.",
      config: { method: trapezoid, at: [[-0.3, 1]] },
      show: { controls: [], panel: "solution", figures: ["amplification", "aStable"] },
      claims: [
        { figure: "aStable", is: true },
        { figure: "amplification", with: { at: [[0, 1]] }, is: 1 },
        { figure: "amplification", with: { at: [[0.01, 1]] }, between: [1.001, 1.1] },
      ],
    },
    {
      title: "Stable, but ringing",
      question: {
        ask: "Take a very stiff component, z = −100, which in truth is gone within one step. What does the trapezoidal rule make of it?",
        choices: ["It is gone in a step", "It changes sign and fades slowly", "It blows up"],
        answer: 2,
      },
      text: "The factor is −49/51, so the component keeps 0.96 of its size and flips its sign in every step. Far to the left R tends to −1, where eᶻ tends to 0. This is the ringing that Crank–Nicolson shows after rough initial data.",
      try: "Drag z to the right, and find the one place where the component does vanish at once.",
      config: { method: trapezoid, ...stiff },
      show: { controls: [], panel: "solution", figures: ["amplification", "rInfinity"] },
      claims: [
        { figure: "amplification", says: "0.96" },
        { figure: "rInfinity", says: "−1" },
        { figure: "amplification", with: { at: [[-2, 0]] }, is: 0 },
      ],
    },
    {
      title: "Damping at infinity",
      text: "The implicit Euler method multiplies the same component by 0.0099. Its factor 1/(1 − z) tends to 0, so the stiffer a component is, the sooner it goes. An A-stable method with this stiff limit is called L-stable.",
      try: "Drag z along the negative axis, and compare the two solutions. Which is nearer the truth close to 0?",
      config: { method: implicitEuler, ...stiff, compare: [{ method: trapezoid }] },
      show: { controls: [], panel: "solution", figures: ["rInfinity", "lStable"] },
      claims: [
        { figure: "amplification", says: "0.0099" },
        { figure: "lStable", is: true },
        { figure: "compare.0.lStable", is: false },
      ],
    },
    {
      title: "From one to the other",
      text: "The θ-method gives the weight θ to the slope at the end of the step, and its stiff limit is 1 − 1/θ. At θ = 0.6 that is −0.667, which already calms the ringing. But only θ = 1/2 has order 2, and only θ = 1 is L-stable.",
      try: "Play the slider for θ. What happens to the region as θ falls below 1/2?",
      config: { method: { id: "theta", theta: 0.6 }, ...stiff },
      show: { controls: ["method.theta"], panel: "solution", figures: ["rInfinity", "order"] },
      claims: [
        { figure: "rInfinity", says: "−0.667" },
        { figure: "order", is: 1 },
        { figure: "order", with: { "method.theta": 0.5 }, says: "2" },
        { figure: "lStable", with: { "method.theta": 1 }, is: true },
        { figure: "aStable", with: { "method.theta": 0.49 }, is: false },
      ],
    },
    {
      title: "Order does not damp",
      question: {
        ask: "The Gauss method with three stages is A-stable and has order 6. How large is its factor |R| for the very stiffest components?",
        choices: ["Close to 0", "About a half", "Close to 1"],
        answer: 3,
      },
      text: "Order describes R near z = 0, and says nothing of R far away. Every Gauss method is symmetric in time, R(z)R(−z) = 1, which forces |R| to 1 at infinity. At z = −100 this one still keeps 0.79 of the component.",
      try: "Change the number of stages. The stiff limit changes its sign, but never its size.",
      config: { method: { id: "gauss", s: 3 }, ...stiff },
      show: { controls: ["method.s"], panel: "solution", figures: ["rInfinity", "order"] },
      claims: [
        { figure: "order", says: "6" },
        { figure: "aStable", is: true },
        { figure: "amplification", says: "0.79" },
        { figure: "rInfinity", is: -1 },
        { figure: "rInfinity", with: { "method.s": 4 }, is: 1 },
      ],
    },
    {
      title: "Both at once",
      text: "Radau IIA gives up one order, so three stages have order 5. In return the numerator of R has a lower degree than its denominator, and the factor at z = −100 is 0.025. That is why it is a first choice for stiff problems.",
      try: "Take the stages down to one, and recognise the method.",
      config: {
        method: { id: "radau-iia", s: 3 },
        ...stiff,
        compare: [{ method: { id: "gauss", s: 3 } }],
      },
      show: { controls: ["method.s"], panel: "solution", figures: ["rInfinity", "order"] },
      claims: [
        { figure: "order", says: "5" },
        { figure: "lStable", is: true },
        { figure: "amplification", says: "0.025" },
        { figure: "amplification", with: { "method.s": 1 }, is: 1 / 101 },
      ],
    },
    {
      title: "What damping costs",
      question: {
        ask: "Now take an undamped wave, z = 0.5i, whose size should never change. Which method keeps its size?",
        choices: ["Implicit Euler", "The trapezoidal rule", "Both of them"],
        answer: 2,
      },
      text: "R has the same limit in every direction, so a method that kills stiff components must also damp waves. Implicit Euler keeps only 0.894 of this one in each step, while the trapezoidal rule keeps all of it. Choose L-stability for diffusion and chemistry, and a symmetric method where energy must last.",
      try: "Choose Radau IIA, and drag z up the imaginary axis to see where its damping begins.",
      config: { method: implicitEuler, at: [[0, 0.5]], compare: [{ method: trapezoid }] },
      show: { controls: ["method"], panel: "solution", figures: ["amplification"] },
      claims: [
        { figure: "amplification", says: "0.894" },
        { figure: "compare.0.amplification", is: 1 },
      ],
    },
    {
      title: "Make one yourself",
      question: {
        ask: "This two-stage method has order 2 for every diagonal $\\gamma$, and the factor $$R(z) = \\frac{1 + (1 - 2\\gamma) z + (\\gamma^2 - 2\\gamma + \\tfrac12) z^2}{(1 - \\gamma z)^2}.$$ Find a $\\gamma$ that makes it L-stable.",
        state: { change: ["method.gamma"], conditions: [{ figure: "lStable", is: true }] },
      },
      text: "The numerator loses its term in $z^2$ at $\\gamma = 1 \\pm \\sqrt2/2$, and both are A-stable, since the family is for every $\\gamma \\ge 1/4$. The smaller one is the usual choice: its error is far smaller, and its stages lie within the step.",
      try: "Press the marks under the slider for γ, and compare the two L-stable members.",
      config: { method: { id: "sdirk2", gamma: 0.5 }, ...stiff },
      show: { controls: ["method.gamma"], panel: "solution", figures: ["rInfinity", "lStable"] },
      claims: [
        { figure: "order", says: "2" },
        { figure: "lStable", is: false },
        { figure: "lStable", with: { "method.gamma": 1 - Math.SQRT1_2 }, is: true },
        { figure: "lStable", with: { "method.gamma": 1 + Math.SQRT1_2 }, is: true },
        { figure: "aStable", with: { "method.gamma": 0.25 }, is: true },
        { figure: "aStable", with: { "method.gamma": 0.249 }, is: false },
      ],
    },
  ],
};
