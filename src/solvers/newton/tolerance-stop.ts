import type { Blocks } from "../../math/vectors";
import { RATE_RULES, RateRule, type NewtonRule } from "./newton-rules";

/**
 * Algorithm 1 of Higueras, Mantas and Roldán: corrections are measured against atol + rtol |y|, y
 * being the start of the step, and the rate of one solve may end the next after one iteration.
 */
export function toleranceStop({ rtol, atol }: { rtol: number; atol: number }) {
  const carried = new RateRule(RATE_RULES.carriedRate);
  return (y: Float64Array, unit: number) => {
    function norm(blocks: Blocks): number {
      let total = 0;
      for (const x of blocks) {
        for (let l = 0; l < y.length; l++) total += (x[l] / (atol + rtol * Math.abs(y[l]))) ** 2;
      }
      return Math.sqrt(total / (blocks.length * y.length));
    }
    const reference = norm([y]);
    const rule: NewtonRule = {
      start: () => carried.start(),
      judge: (size) => carried.judge(size, reference),
    };
    return { rule, sizeOf: (change: Blocks) => norm(change) / unit };
  };
}
