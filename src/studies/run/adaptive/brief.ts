import type { JsonObject } from "../../../core/json";
import { unlessRefused } from "../../../core/refusal";
import type { Spec } from "../../../core/registry";
import { traitsOf } from "../../../problems";
import { typedSystem } from "../../../problems/input/typed-system";
import { stiffProblems } from "../../../problems/ode";
import { isTiny } from "../../../solvers/blocks/own-thread";
import { idOf } from "../../common/defaults";
import { readConfig, type Reading } from "../../framework/config/config";
import { isAdaptive } from "../earlier-keys";

/** About what it takes to start a worker and load its code. */
const BRIEF_SECONDS = 0.1;

/** The config as it is read, if it is one adaptive run of a few equations that is over before a worker has started. */
export function readBriefRun(raw: JsonObject): Reading | undefined {
  const isOde = [...stiffProblems, typedSystem].some(({ id }) => id === idOf(raw.problem));
  if (raw.study !== "run" || !isOde || raw.sweep || raw.compare) return undefined;
  return unlessRefused(() => {
    const reading = readConfig(raw);
    const { study, config } = reading;
    const isBrief =
      isAdaptive(config) &&
      isTiny(traitsOf(config.problem as Spec).size) &&
      study.seconds(config) < BRIEF_SECONDS;
    return isBrief ? reading : undefined;
  });
}
