import { meanSymbol } from "../../analysis/iteration/convergence";
import { isObject, isSameJson } from "../../core/json";
import { Refusal } from "../../core/refusal";
import type { Spec } from "../../core/registry";
import type { Complex } from "../../math/complex";
import { methodWith } from "../../methods";
import { splittingOf } from "../../splittings";
import { type SplitMethod, type Splitting } from "../../splittings/splitting";
import { requireFixed } from "../../splittings/varying";
import { scaledSpectrum } from "../common/operator";
import { pointOf } from "../common/params";
import type { IterationConfig } from "./keys";

export interface IterationSubject extends Splitting {
  config: IterationConfig;
  method: SplitMethod;
  z: Complex;
  /** The number ν of iterations, which may be infinite. */
  power: number;
  /** The points hλ; none without an operator. */
  spectrum: readonly Complex[];
}

export function subjectOf(config: IterationConfig): IterationSubject {
  const splitting = splittingOf(config.method, config.splitting);
  if (splitting.blocks && config.view.show === "stability") {
    const message =
      "A block's iteration is not one of the stages, so it has no stability as run. Choose another map.";
    throw new Refusal("not-applicable", message);
  }
  if (config.view.show === "radius" || config.view.show === "condition")
    requireFixed(splitting, `The map of the ${config.view.show}`);
  return {
    ...splitting,
    symbol: meanSymbol(splitting),
    config,
    method: methodWith(config.method, "splitting"),
    z: pointOf(config.at[0]),
    power: config.power === "inf" ? Infinity : config.power,
    spectrum: scaledSpectrum(config),
  };
}

/** The splittings under `compare` that differ from the chosen one in nothing else. */
export function pinnedSplittings({ compare = [], ...config }: IterationConfig): Spec[] {
  const isSame = ([key, value]: [string, unknown]) =>
    isSameJson(value, config[key as keyof typeof config]);
  return compare.flatMap(({ splitting, ...rest }) =>
    isObject(splitting) && !isSame(["splitting", splitting]) && Object.entries(rest).every(isSame)
      ? [splitting]
      : [],
  );
}
