import { bestOf, ms, peer, report } from "./measure.js";
import { source } from "./source.js";

const { analyse, factorMultifrontal } = await source("math/solves/multifrontal.ts");
const { kronecker, linearCombination, sparseIdentity, tridiagonal } =
  await source("math/sparse/sparse.ts");

for (const n of [128, 256]) {
  const [line, identity] = [tridiagonal(n, -1, 2.5, -1), sparseIdentity(n)];
  const A = linearCombination([
    [1, kronecker(line, identity)],
    [1, kronecker(identity, line)],
  ]);
  const scipy = peer("splu.py", { n });
  let solve;
  const seconds = {
    // With the ordering and the symbolic analysis, as splu's time is.
    factor: await bestOf(10, () => (solve = factorMultifrontal(analyse(A), A))),
    solve: await bestOf(100, () => solve(new Float64Array(n * n).fill(1))),
  };
  for (const [task, ours] of Object.entries(seconds)) {
    const detail = `${ms(ours)} against ${ms(scipy.default[task])} (${ms(scipy.tuned[task])} with minimum degree)`;
    report(`${task} the five-point matrix against splu, ${n}²`, scipy.default[task] / ours, {
      unit: "×",
      atLeast: 1,
      aim: 2,
      detail,
    });
  }
}
