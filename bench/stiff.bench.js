import { run } from "../dist/node/index.js";
import { bestOf, report } from "./support/measure.js";

async function stepMicroseconds(method, problem, steps) {
  const times = [];
  for (let k = 0; k < 5; k++) {
    const { figures } = await run({ study: "run", method, problem, steps, figures: ["seconds"] });
    times.push(figures.seconds);
  }
  return (1e6 * Math.min(...times)) / steps;
}

const symmetric = { id: "qssa", variant: "symmetric" };
report(
  "a step of symmetric QSSA on 20 species",
  await stepMicroseconds(symmetric, "pollution", 24_000),
  { unit: " µs", atMost: 15 },
);

const kaps = (eps) => ({
  id: "typed-system",
  text: `u' = stiff(v^2 - u)/${eps} - 2u; v' = u - v*(1 + v); u(0) = 1; v(0) = 1`,
});
const builtIn = await stepMicroseconds("imex-rosenbrock", "kaps", 20_000);
const typed = await stepMicroseconds("imex-rosenbrock", kaps(0.001), 20_000);
report("a step of IMEX Rosenbrock on Kaps's problem", builtIn, { unit: " µs", atMost: 30 });
report("the same typed as formulas, over the built-in one", typed / builtIn, {
  unit: "×",
  atMost: 1.5,
});

// A new text each time, as under a keystroke, so that nothing is remembered.
const edit = await bestOf(10, (k) => run({ study: "run", problem: kaps(0.001 + k / 1e6) }));
report("from an edit of a typed system to its figures", 1000 * edit, { unit: " ms", atMost: 100 });
