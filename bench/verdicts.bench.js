import { run } from "../dist/node/index.js";
import { bestOf, report } from "./support/measure.js";

const MISTYPED = [9, 4];

/** Every figure and warning. Each run has a spec of its own, so that nothing is remembered. */
async function time(what, { A, b, c, bEmbedded }, check) {
  const seconds = await bestOf(3, async (k) => {
    const first = A[0].with(0, `0*${k + 1}`);
    const method = { kind: "runge-kutta", A: A.with(0, first), b, c, bEmbedded };
    if (!check(await run({ study: "stability", method })))
      throw new Error(`${what}: wrong verdict`);
  });
  report(what, seconds, { unit: " s", atMost: 1 });
}

const isClean = ({ figures, warnings }) => figures.order === 8 && warnings.length === 0;
const namesTypo = ({ warnings }) =>
  warnings.some(({ row, column }) => row === MISTYPED[0] + 1 && column === MISTYPED[1] + 1);

const tableauOf = async (id) =>
  (await run({ method: { id }, figures: ["tableau"] })).figures.tableau;

/** The fraction behind a double, by its continued fraction. */
function fraction(x) {
  let [p, q, previousP, previousQ, rest] = [1, 0, 0, 1, x];
  do {
    const whole = Math.floor(rest);
    [p, q, previousP, previousQ] = [whole * p + previousP, whole * q + previousQ, p, q];
    rest = 1 / (rest - whole);
  } while (p / q !== x);
  return `${p}/${q}`;
}

// Fehlberg's pair has short fractions; its second row of weights is the one of order 8.
const fehlberg = await tableauOf("fehlberg78");
const exact = {
  A: fehlberg.A.map((row) => row.map(fraction)),
  b: fehlberg.bEmbedded.map(fraction),
  bEmbedded: fehlberg.b.map(fraction),
};
const doubles = await tableauOf("prince-dormand87");

for (const [name, tableau] of [
  ["exact", exact],
  ["doubles", doubles],
]) {
  await time(`13 stages, order 8, ${name}`, tableau, isClean);
  const [i, j] = MISTYPED;
  const A = tableau.A.with(i, tableau.A[i].with(j, `-(${tableau.A[i][j]})`));
  await time(
    `13 stages, ${name}, a wrong sign and no c`,
    { ...tableau, A, c: undefined },
    namesTypo,
  );
}
