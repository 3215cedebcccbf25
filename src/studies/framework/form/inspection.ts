import { getPath, withPath, type JsonObject } from "../../../core/json";
import { LIMITS } from "../../../core/limits";
import { allControls, isAtDefault, type Control } from "../../../core/params";
import { noticeOf, unlessRefused, type Notice } from "../../../core/refusal";
import type { Spec } from "../../../core/registry";
import { methodOf, methods } from "../../../methods";
import { NO_OPERATOR } from "../../../problems/operator";
import { sum } from "../../../math/sequences";
import { studies, studyFor, takesMethod } from "../registry";
import { comparedConfigs, readConfig, studyOf, sweeps, type FullConfig } from "../config/config";
import { methodCards } from "./method-cards";
import { note } from "../picture/scene";
import { comparisonOf, type Comparison } from "./comparison";
import { formOf, keyDetails, withoutIdle, type Form } from "./form";
import { setUp } from "../results";
import { spectrumSeconds } from "../../common/operator";
import { methodSeconds } from "../../common/params";
import type { Offer, Study } from "../study";

/** A valid config, and what computing it will take. */
export interface Workload {
  config: FullConfig;
  warnings: Notice[];
  /** Whether one long job gives both picture and figures. */
  solves: boolean;
  seconds: number;
  shortcut?: Offer;
  sweepSeconds: number;
  /** The points of the sweep, if they may be spread over the workers and that pays; otherwise 1. */
  sweepParts: number;
  /** The keys that follow their default, and are at it. */
  following: string[];
  comparison: Comparison;
}

/** A refusal, with the study that would take the method, or the change that would lift it. */
export type PageRefusal = Notice & {
  elsewhere?: { id: string; name: string };
  repair?: Omit<Offer, "text">;
};

export type Inspection = { form: Form } & ({ work: Workload } | { refusal: PageRefusal });

/** What is shown under each picker. */
function cardsOf(config: FullConfig, { controls }: Form): Form["cards"] {
  const own = studyOf(config.study).cards?.(setUp(config).subject);
  const shared = (key: string, spec: Spec) => {
    if (key === "method")
      return [
        ...(spec.splitting ? keyDetails.code.formulaCards(spec) : []),
        ...methodCards(methodOf(spec)),
        ...note(methods.resolve(spec).entry.source),
      ];
    return spec.id === NO_OPERATOR && key === "operator"
      ? []
      : (keyDetails.code.CARDS[key]?.(spec, config) ?? []);
  };
  const keys = controls.filter(({ widget }) => widget.type === "entry").map(({ path }) => path);
  const ofPickers = keys.map((key) => [
    key,
    [...(own?.[key] ?? []), ...(unlessRefused(() => shared(key, config[key] as Spec)) ?? [])],
  ]);
  return { ...own, ...Object.fromEntries(ofPickers) };
}

/** A slow method or spectrum is not computed until the user has `asked` for it. */
const mayBuild = (configs: FullConfig[], asked: boolean) =>
  asked ||
  sum(
    configs.map(
      ({ method, operator }) => methodSeconds(method as Spec) + spectrumSeconds(operator as Spec),
    ),
  ) <= LIMITS.unaskedSeconds;

/** Seconds. Each further worker of a sweep builds its method and problem anew. */
const WORTH_SPREADING = 0.2;

export const followingKeys = ({ params }: Study, config: JsonObject) =>
  Object.keys(params).filter(
    (key) => params[key].follows && key in config && isAtDefault(params, config, key),
  );

/** Validates a draft and estimates its cost, without describing its controls. Throws a refusal. */
export function workloadOf(draft: JsonObject, asked: boolean): Workload {
  const { study, config, warnings } = readConfig(draft);
  const configs = comparedConfigs(config);
  const seconds = sum(configs.map(study.seconds));
  if (mayBuild(configs, asked)) configs.forEach(setUp);
  const sweep = config.sweep ? sweeps.code.sweepSeconds(config) : 0;
  return {
    config,
    warnings,
    solves: !!study.solve,
    seconds,
    shortcut: (seconds > LIMITS.unaskedSeconds && study.shortcut?.(config)) || undefined,
    sweepSeconds: sweep,
    sweepParts:
      sweep > WORTH_SPREADING && !sweeps.code.isTimed(config) ? sweeps.code.sweepCount(config) : 1,
    following: followingKeys(study, config),
    comparison: comparisonOf(config),
  };
}

/** A name without a value is an error in a script. On the page it gets its slider's first value. */
function withFreeNames(draft: JsonObject, controls: Control[]): JsonObject {
  return allControls(controls)
    .filter(
      ({ path, widget }) =>
        widget.type === "number" &&
        path.includes(".values.") &&
        !widget.isInText &&
        getPath(draft, path) === undefined,
    )
    .reduce((filled, { path, value }) => withPath(filled, path, value), draft);
}

function studyThatTakes(study: Study, method: unknown): PageRefusal["elsewhere"] {
  const other = unlessRefused(
    () => !takesMethod(study, method as Spec) && studyFor(method as Spec),
  );
  return other && other !== study ? { id: other.id, name: other.name } : undefined;
}

export const studyOfDraft = ({ study }: JsonObject) =>
  studies.find(({ id }) => id === study) ?? studies[0];

/** The draft with the keys adapted that a change of others has left without meaning. */
export const fitted = (draft: JsonObject) =>
  unlessRefused(() => studyOfDraft(draft).fit?.(draft, [])) ?? draft;

/** A draft's controls, and its workload or the reason for refusing it. */
export function inspect(given: JsonObject, asked: boolean): Inspection {
  const [study, draft] = [studyOfDraft(given), fitted(given)];
  const whole = formOf(study, draft);
  try {
    const work = workloadOf(withFreeNames(draft, whole.controls), asked);
    const { config } = work;
    const form = withoutIdle(whole, study, config);
    if (mayBuild(comparedConfigs(config), asked)) {
      form.cards = cardsOf(config, form);
      form.hasB = "splitting" in form.cards && keyDetails.code.hasB(config);
    }
    return { form, work };
  } catch (thrown) {
    const form = withoutIdle(whole, study, draft, true);
    const method = whole.controls.find(({ path }) => path === "method")?.value;
    return { form, refusal: { ...noticeOf(thrown), elsewhere: studyThatTakes(study, method) } };
  }
}
