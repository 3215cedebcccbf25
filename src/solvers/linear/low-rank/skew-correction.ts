import { complex, ONE } from "../../../math/complex";
import { finishLater } from "../../../math/krylov/iteration";
import { projectedSylvester, type SylvesterSolution } from "../../../math/krylov/sylvester";
import { roughVector } from "../../../math/sequences";
import {
  timesHJ,
  timesM,
  type LinearSystem,
  type ShiftedSolver,
} from "../../../math/solves/shifted-solves";
import { multiply } from "../../../math/sparse/sparse";
import { mix } from "../../../math/solves/mixing";
import { addScaled, blockNorm, combine, maxNorm, type Blocks } from "../../../math/vectors";
import type { SkewRoute } from "./skew-routes";
import { isSingularBlock } from "../../dynamics";

export interface CorrectionOptions {
  isExtended: boolean;
  isShifted: boolean;
  tolerance: number;
  onSolve(): void;
}

export interface CorrectedSolve extends Omit<SylvesterSolution, "E"> {
  slopes: Blocks;
  /** The size of the changed system's solution. What exceeds that of the slopes has cancelled. */
  changedSize: number;
}

/** The basis is kept whole, and the projected equations cost the cube of this. */
export const MOST_DIMENSIONS = 300;
/** The eigenvalues of A⁻¹ for Gauss, Radau and Lobatto have about this modulus for each stage. */
const SHIFT_PER_STAGE = 1.4;
/** A J of this condition counts as singular. */
const SINGULAR = 1e11;

/** The usual reason for a singular J, and one that shows without factoring it. */
const keepsConstants = ({ J }: LinearSystem) =>
  SINGULAR * maxNorm(multiply(J, new Float64Array(J.n).fill(1))) <= maxNorm(J.values);

/**
 * Factors the blocks of the changed system and those of the correction, all at once. Divided by
 * σM − hJ, the correction's equation is ZE(I − σR) + ER = UVᵀ. The paper has σ = 0.
 */
export async function factorSkew(
  route: SkewRoute,
  system: LinearSystem,
  solver: ShiftedSolver,
  { isExtended, isShifted, tolerance, onSolve }: CorrectionOptions,
) {
  const { shifts } = route.action;
  const operatorBlock = shifts.length;
  const idle = shifts.findIndex(({ beta }) => beta.re === 0 && beta.im === 0);
  const needsMass = isExtended && !!system.M && idle < 0;
  const massBlock = needsMass ? operatorBlock + 1 : idle;
  const solve = (block: number, rhs: Float64Array) => {
    onSolve();
    return solver.solve(block, rhs);
  };

  function factor(sigma: number): Promise<void> {
    const mass = needsMass ? [{ alpha: ONE, beta: complex(0) }] : [];
    return solver.factor(system, [...shifts, { alpha: complex(sigma), beta: ONE }, ...mass]);
  }
  async function factorsUnshifted(): Promise<boolean> {
    try {
      await factor(0);
      const probe = await solver.solve(operatorBlock, roughVector(system.J.n, 1));
      return system.h * maxNorm(system.J.values) * maxNorm(probe) < SINGULAR;
    } catch (thrown) {
      if (!isSingularBlock(thrown)) throw thrown;
      return false;
    }
  }
  const { R, V, byM, byL } = route;
  const needsShift = isShifted || keepsConstants(system) || !(await factorsUnshifted());
  const sigma = needsShift ? SHIFT_PER_STAGE * R.length : 0;
  if (needsShift) await factor(sigma);
  const throughZ = byM.map((weights, k) => weights.map((x, j) => x - sigma * byL[k][j]));

  const Z = (x: Float64Array) => solve(operatorBlock, timesM(system, x));
  async function inverse(x: Float64Array): Promise<Float64Array> {
    const product = timesHJ(system, x);
    return combine([sigma, -1], [x, system.M ? await solve(massBlock, product) : product]);
  }
  return {
    sigma,
    async solve(r: Blocks): Promise<CorrectedSolve> {
      const Y = await route.action.apply(r, system, solver);
      const changedSize = blockNorm(mix(route.leave, Y));
      const U = mix(byL, Y);
      for (const [k, weights] of throughZ.entries()) {
        if (weights.some((weight) => weight !== 0))
          addScaled(U[k], 1, await Z(combine(weights, Y)));
      }
      const { E, ...correction } = await finishLater(
        projectedSylvester(
          { Z, inverse: isExtended ? inverse : undefined, R, sigma, U, V },
          { tolerance, mostDimensions: MOST_DIMENSIONS },
        ),
      );
      E.forEach((column, j) => addScaled(Y[j], 1, column));
      return { ...correction, slopes: mix(route.leave, Y), changedSize };
    },
  };
}
