import type { BuiltInLesson } from "./lesson";

const euler = { id: "euler" };
const heat = (n: number) => ({ id: "heat-1d", nu: 1, n });
const around = (left: number, right: number, top: number) => ({
  windows: { region: { x: [left, right], y: [-top, top] } },
});

export const explicitBlowUp: BuiltInLesson = {
  id: "explicit-blow-up",
  title: "Why explicit methods blow up",
  summary:
    "A solution that decays, a method that explodes, and why a finer grid or a higher order does not help.",
  steps: [
    {
      title: "A step is a multiplication",
      text: "On y′ = λy, a step of Euler’s method multiplies the solution by R = 1 + z, where z = hλ. At z = −0.5 that halves it, much as the exact factor eᶻ would. The blue disc holds every z with |R| ≤ 1: the stability region.",
      try: "Drag z to −1, and see the solution vanish in one step.",
      config: { method: euler, at: [[-0.5, 0]], view: around(-3, 1, 1.3) },
      show: { controls: [], panel: "solution", figures: ["amplification"] },
      claims: [
        { figure: "amplification", is: 0.5 },
        { figure: "amplification", with: { at: [[-1, 0]] }, is: 0 },
      ],
    },
    {
      title: "Too long a step",
      question: {
        ask: "Now take a step five times as long, so that z = −2.5. The exact solution loses nine tenths of its size in each step. What does Euler’s do?",
        choices: ["It decays faster", "It changes sign and decays", "It changes sign and grows"],
        answer: 3,
      },
      text: "The factor is 1 + z, which is now negative and of size 1.5. Each step follows the tangent so far that it overshoots zero, and lands farther away than it began. The faster the true decay, the worse the explosion.",
      try: "Drag z back until the zigzag neither grows nor shrinks. Where is that on the disc?",
      config: { method: euler, at: [[-2.5, 0]], view: around(-3, 1, 1.3) },
      show: { controls: [], panel: "solution", figures: ["amplification"] },
      claims: [
        { figure: "amplification", says: "1.5" },
        { figure: "amplification", with: { at: [[-2, 0]] }, is: 1 },
      ],
    },
    {
      title: "The fastest mode sets the step",
      text: "The heat equation on 20 grid points has 20 eigenvalues λ, and each dot is one hλ. All of them must lie in the disc, which needs h ≤ 0.00114. The leftmost belongs to a ripple that dies at once in the true solution, yet it alone decides the step: this is stiffness.",
      try: "Raise the step past the mark under its slider, and watch the dots leave the disc.",
      config: {
        method: euler,
        operator: heat(20),
        dt: 0.001,
        at: [[-1.75, 0]],
        view: around(-3, 1, 1.3),
      },
      show: { controls: ["dt"], panel: "solution", figures: ["dtMax"] },
      claims: [{ figure: "dtMax", says: "0.00114" }],
    },
    {
      title: "A finer grid",
      question: {
        ask: "For more accuracy we double the number of grid points. What happens to the largest stable step?",
        choices: ["It stays the same", "It falls to about a half", "It falls to about a quarter"],
        answer: 3,
      },
      text: "A second difference divides by Δx², so the leftmost eigenvalue moves nearly four times as far out. The limit falls to 0.000298, and the step that was safe a moment ago now blows up. Twice the points cost about eight times the work.",
      try: "Lower the step until every hλ is back in the disc, then add grid points again.",
      config: {
        method: euler,
        operator: heat(40),
        dt: 0.001,
        at: [[-2.1, 0]],
        view: around(-7.5, 1, 2),
      },
      show: { controls: ["dt", "operator.n"], panel: "solution", figures: ["dtMax"] },
      claims: [{ figure: "dtMax", says: "0.000298" }],
    },
    {
      title: "Higher order is no cure",
      question: {
        ask: "The classical Runge–Kutta method has order 4, and does four times Euler’s work in a step. How much longer can its step be on this problem?",
        choices: ["Less than twice as long", "About four times", "About sixteen times"],
        answer: 1,
      },
      text: "Its region reaches 2.785 along the negative axis, against Euler’s 2, so for the same work it covers less time. The factor R of any explicit Runge–Kutta method is a polynomial. A polynomial grows without bound, so the region always ends somewhere.",
      try: "Tick “Divide z by the stages” to compare the two at equal work.",
      config: {
        method: { id: "rk4" },
        operator: heat(40),
        dt: 0.0004,
        at: [[-2.5, 0]],
        compare: [{ method: euler }],
      },
      show: { controls: ["view.perStage"], panel: "decay", figures: ["realInterval"] },
      claims: [
        { figure: "order", says: "4" },
        { figure: "realInterval", says: "2.785" },
        { figure: "compare.0.realInterval", is: 2 },
      ],
    },
    {
      title: "Waves",
      question: {
        ask: "Central differences for advection put the eigenvalues on the imaginary axis: waves that neither grow nor decay. For which steps does Euler’s method keep them from growing?",
        choices: ["For every step", "For small enough steps", "For no step at all"],
        answer: 3,
      },
      text: "Euler’s disc touches the imaginary axis only at 0, so every wave grows, however short the step. At z = 0.5i the factor has size 1.118. Here order does help: the region of the classical method holds the axis up to 2.83.",
      try: "Shorten the step and see the dots stay outside. Then choose the classical Runge–Kutta method.",
      config: {
        method: euler,
        operator: { id: "advection-1d", a: 1, n: 20, scheme: "central" },
        dt: 0.05,
        at: [[0, 0.5]],
        view: around(-3, 1, 1.5),
      },
      show: { controls: ["method", "dt"], panel: "solution", figures: [] },
      claims: [
        { figure: "dtMax", is: 0 },
        { figure: "amplification", says: "1.118" },
        { figure: "imagInterval", with: { method: { id: "rk4" } }, says: "2.83" },
      ],
    },
    {
      title: "The way out",
      text: "The implicit Euler method takes the slope at the end of the step, which gives R = 1/(1 − z). Its region holds the whole left half-plane, so the step that blew up on the fine grid now multiplies the fastest mode by 0.13. The price is a system of equations in every step.",
      try: "Make the step as long as you like: no hλ ever leaves the region.",
      config: {
        method: { id: "implicit-euler" },
        operator: heat(40),
        dt: 0.001,
        at: [[-6.71, 0]],
        view: around(-7.5, 2.5, 2),
      },
      show: { controls: ["dt"], panel: "solution", figures: ["dtMax"] },
      claims: [
        { figure: "amplification", says: "0.13" },
        { figure: "aStable", is: true },
        { figure: "dtMax", is: "inf" },
      ],
    },
    {
      title: "Find the limit",
      question: {
        ask: "Back to the classical method, on a grid of 30 points. Each dot is one $h\\lambda$. What is the largest stable step $h$?",
        number: { figure: "dtMax", within: { relative: 0.03 } },
      },
      text: "The leftmost eigenvalue is close to $-4/\\Delta x^2$, with $\\Delta x = 1/31$, and the region reaches 2.785 along the negative axis. Their quotient is the limit, 0.000726. In practice one stays a little below it, where the fastest mode is damped as well.",
      try: "Move the step to the mark under its slider, and see the last dot touch the boundary.",
      config: { method: { id: "rk4" }, operator: heat(30), dt: 0.0004, at: [[-1.5, 0]] },
      show: { controls: ["dt"], panel: "decay", figures: ["dtMax"] },
      claims: [
        { figure: "realInterval", says: "2.785" },
        { figure: "dtMax", says: "0.000726" },
      ],
    },
  ],
};
