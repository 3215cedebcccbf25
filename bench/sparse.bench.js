import { bestOf, ms, peer, report } from "./support/measure.js";
import { source } from "./support/source.js";

const { analyse, factorMultifrontal } = await source("math/solves/multifrontal.ts");
const { kronecker, linearCombination, sparseIdentity, tridiagonal } =
  await source("math/sparse/sparse.ts");

/** across ⊗ line + line ⊗ across, with an imaginary part of across ⊗ across if it is complex. */
const CASES = {
  "five-point": { across: [0, 1, 0], line: [-1, 2.5, -1] },
  "nine-point": { across: [1, 4, 1], line: [-1, 2.5, -1] },
  "complex nine-point": { across: [1, 4, 1], line: [-1, 2.5, -1], isComplex: true },
};

for (const [name, stencils] of Object.entries(CASES)) {
  for (const n of [128, 256]) {
    const line = tridiagonal(n, ...stencils.line);
    const across = stencils.across[0] ? tridiagonal(n, ...stencils.across) : sparseIdentity(n);
    const A = linearCombination([
      [1, kronecker(line, across)],
      [1, kronecker(across, line)],
    ]);
    const parts = stencils.isComplex ? [A, kronecker(across, across)] : [A];
    const scipy = peer("splu.py", { n, ...stencils });
    const x = new Float64Array(parts.length * A.n);
    let solve;
    const seconds = {
      // With the ordering and the symbolic analysis, as splu's time is.
      factor: await bestOf(5, () => (solve = factorMultifrontal(analyse(A), ...parts))),
      solve: await bestOf(50, () => solve(x.fill(1))),
    };
    for (const [task, ours] of Object.entries(seconds)) {
      const detail = `${ms(ours)} against ${ms(scipy.default[task])} (${ms(scipy.tuned[task])} with minimum degree)`;
      report(`${task} the ${name} matrix against splu, ${n}²`, scipy.default[task] / ours, {
        unit: "×",
        atLeast: 1,
        aim: 2,
        detail,
      });
    }
    const fill = analyse(A).fill;
    if (!stencils.isComplex)
      report(`fill of the ${name} matrix against MMD, ${n}²`, fill / scipy.tuned.fill, {
        unit: "×",
        detail: `${fill} entries against ${scipy.tuned.fill}`,
      });
  }
}
