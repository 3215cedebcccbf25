import { LIMITS } from "../../core/limits";
import { integerParam } from "../../core/params";

/** A family's number of stages. The slider ends at `top`; more can be typed. */
export function stagesParam(min: number, initial: number, top: number) {
  const range: [number, number] = [min, top];
  return integerParam({ label: "Stages", tex: "s", min, max: LIMITS.stages, range, initial });
}
