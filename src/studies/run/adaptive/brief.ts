import type { JsonObject } from "../../../core/json";
import { unlessRefused } from "../../../core/refusal";
import type { Spec } from "../../../core/registry";
import { traitsOf } from "../../../problems";
import { typedSystem } from "../../../problems/input/typed-system";
import { stiffProblems } from "../../../problems/ode";
import { isTiny } from "../../../solvers/blocks/own-thread";
import { idOf } from "../../common/defaults";
import { readConfig } from "../../framework/config/config";
import { isAdaptive } from "../earlier-keys";

/** About what it takes to start a worker and load its code. */
const BRIEF_SECONDS = 0.1;

/** Whether a config, not yet read, is one adaptive run of a few equations that is over before a worker has started. */
export function isBriefRun(raw: JsonObject): boolean {
  const isOde = [...stiffProblems, typedSystem].some(({ id }) => id === idOf(raw.problem));
  if (raw.study !== "run" || !isOde || raw.sweep || raw.compare) return false;
  return !!unlessRefused(() => {
    const { study, config } = readConfig(raw);
    return (
      isAdaptive(config) &&
      isTiny(traitsOf(config.problem as Spec).size) &&
      study.seconds(config) < BRIEF_SECONDS
    );
  });
}
