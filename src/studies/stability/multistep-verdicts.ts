import { multistepOrder } from "../../analysis/multistep-order";
import type { AnyMultistep } from "../../methods/multistep";
import type { Verdicts } from "./subject";

export function multistepVerdicts(method: AnyMultistep): Verdicts {
  return {
    figures: { order: () => multistepOrder(method) },
    words: () => `A multistep method of order ${multistepOrder(method)}.`,
    warnings: () => [],
    offers: () => [],
  };
}
