import { isObject, type JsonObject } from "../core/json";
import { LIMITS } from "../core/limits";
import { controlsOf, type Control } from "../core/params";
import { noticeOf, type Notice } from "../core/refusal";
import type { Spec } from "../core/registry";
import { sum } from "../math/sequences";
import { methodOfKind } from "../methods";
import { obstaclesFor, requireSplittable } from "../splittings";
import { SPLIT_KINDS } from "../splittings/splitting";
import { studies } from ".";
import { CARDS } from "./cards";
import { comparedConfigs, readConfig, type FullConfig } from "./config";
import { setUp } from "./results";
import type { Card } from "./scene";
import { methodSeconds } from "./shared-params";
import { sweepSeconds } from "./sweep";

/** What the page needs to show its controls, whether or not the config is valid. */
export interface Form {
  studies: { id: string; name: string; question: string }[];
  study: string;
  controls: Control[];
  viewControls: Control[];
  cards: Record<string, Card[]>;
}

export interface Plan {
  config: FullConfig;
  warnings: Notice[];
  /** Whether one long job gives both picture and figures. */
  solves: boolean;
  seconds: number;
  sweepSeconds: number;
}

export type Inspection = { form: Form } & ({ plan: Plan } | { refusal: Notice });

/** The result, or nothing for input that is refused: the refusal is reported elsewhere. */
function unlessRefused<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch {
    return undefined;
  }
}

function greyOutSplittings(controls: Control[]): void {
  const [method, splitting] = ["method", "splitting"].map((key) =>
    controls.find(({ path }) => path === key),
  );
  if (!method || splitting?.widget.type !== "entry") return;
  const obstacles = unlessRefused(() => {
    requireSplittable(method.value as Spec);
    return obstaclesFor(methodOfKind(method.value as Spec, SPLIT_KINDS));
  });
  for (const option of splitting.widget.options) option.obstacle = obstacles?.[option.value];
}

function cardsOf(config: FullConfig): Form["cards"] {
  const keys = Object.keys(CARDS).filter((key) => key in config);
  return Object.fromEntries(
    keys.map((key) => [key, unlessRefused(() => CARDS[key](config[key] as Spec, config)) ?? []]),
  );
}

/** Validates a draft and prices it. Nothing slow is built unless the user has `asked` for it. */
export function inspect(draft: JsonObject, asked: boolean): Inspection {
  const study = studies.find(({ id }) => id === draft.study) ?? studies[0];
  const form: Form = {
    studies: studies.map(({ id, name, question }) => ({ id, name, question })),
    study: study.id,
    controls: controlsOf(study.params, draft, ""),
    viewControls: controlsOf(study.view, isObject(draft.view) ? draft.view : {}, "view"),
    cards: {},
  };
  greyOutSplittings(form.controls);
  try {
    const { config, warnings } = readConfig(draft);
    const configs = comparedConfigs(config);
    const seconds = sum(configs.map(study.seconds));
    const buildSeconds = sum(
      configs.map(({ method }) => (method ? methodSeconds(method as Spec) : 0)),
    );
    if (asked || buildSeconds <= LIMITS.unaskedSeconds) {
      form.cards = cardsOf(config);
      configs.forEach(setUp);
    }
    const sweep = config.sweep ? sweepSeconds(config) : 0;
    return {
      form,
      plan: { config, warnings, solves: !!study.solve, seconds, sweepSeconds: sweep },
    };
  } catch (thrown) {
    return { form, refusal: noticeOf(thrown) };
  }
}

/** The choices that stay selected when the study changes. */
const CARRIED = ["method", "splitting", "operator"];

/** The draft with which to enter a study, given the earlier drafts from the newest back. */
export function enterStudy(id: string, earlier: JsonObject[]): JsonObject {
  const { params } = studies.find((study) => study.id === id)!;
  const carried = CARRIED.filter((key) => key in params).map((key) => [
    key,
    earlier.find((draft) => draft[key] !== undefined)?.[key],
  ]);
  return {
    ...earlier.find((draft) => draft.study === id),
    ...Object.fromEntries(carried),
    study: id,
  };
}
