import { isSameJson, without, type JsonObject } from "../../../core/json";
import { LIMITS } from "../../../core/limits";
import { unlessRefused } from "../../../core/refusal";
import { comparedConfigs, studyOf, variantOf, type FullConfig } from "../config/config";
import { isUndecided, valuesAt } from "../config/pins";
import { distinguishingLabels, keyLabel, typedNames } from "../picture/labels";
import type { Offer } from "../study";

/** What the compare control shows. Lists have an item for each config, the main one first. */
export interface Comparison {
  labels: string[];
  /** The typed inputs that the user may name. */
  names: { path: string; name: string }[][];
  /** The keys of which pins hold their own values. */
  held: { key: string; label: string }[];
  /** For each pin, the config in which it and the main one have changed places. */
  swapped: JsonObject[];
}

/** The numbers in names go by position, so they are written down before positions change. */
function withNames(config: FullConfig, names: Record<string, string>): JsonObject {
  const named = Object.entries(names).map(([key, name]) => [
    key,
    { ...(config[key] as JsonObject), name },
  ]);
  return { ...config, ...Object.fromEntries(named) };
}

export function comparisonOf(config: FullConfig): Comparison {
  const [configs, pins] = [comparedConfigs(config), config.compare ?? []];
  const keys = Object.keys(studyOf(config.study).params);
  const names = typedNames(configs);
  const named = configs.map((one, k) => withNames(one, names[k]));
  const held = keys.filter((key) => pins.some((pin) => key in pin));
  const differing = keys.filter((key) => named.some((one) => !isSameJson(one[key], named[0][key])));
  const swap = (k: number) => ({
    ...without(config, keys),
    ...without(named[k], ["compare", "sweep"]),
    compare: pins.map((_, j) => valuesAt(named[j + 1 === k ? 0 : j + 1], [...held, ...differing])),
  });
  return {
    labels: pins.length > 0 ? distinguishingLabels(configs) : [],
    names: names.map((own, k) =>
      Object.entries(own).map(([key, name]) => ({
        path: k > 0 && key in pins[k - 1] ? `compare.${k - 1}.${key}.name` : `${key}.name`,
        name,
      })),
    ),
    held: held.map((key) => ({ key, label: keyLabel(config, key) })),
    swapped: pins.map((_, k) => swap(k + 1)),
  };
}

/**
 * An offer that brings comparisons adds them to the user's pins, as far as there is room. If some
 * are left out, a second offer puts them in the pins' place, and names what that drops.
 */
export function keepingPins(config: FullConfig, offer: Offer): Offer[] {
  const pins = (config.compare ?? []).filter((pin) => !isUndecided(pin));
  const offered = offer.changes.compare as JsonObject[] | undefined;
  // Pins do not follow into another study.
  if (!offered || pins.length === 0 || offer.changes.study) return [offer];
  const configs = comparedConfigs({ ...config, compare: pins } as FullConfig);
  const isNew = (pin: JsonObject) => {
    const variant = unlessRefused(() => variantOf(config, pin));
    return !configs.some((one) => isSameJson(one, variant));
  };
  const all = [...pins, ...offered.filter(isNew)];
  const compare = all.slice(0, LIMITS.compared);
  const kept = { ...offer, changes: { ...offer.changes, compare } };
  const changesMore = Object.keys(offer.changes).length > 1;
  const keeping = changesMore || compare.length > pins.length;
  if (all.length <= LIMITS.compared) return keeping ? [kept] : [];

  const dropped = distinguishingLabels(configs).slice(1);
  const drops = `Only ${LIMITS.compared} can be pinned, so this drops ${dropped.map((label) => `“${label}”`).join(", ")}.`;
  if (!keeping) return [{ ...offer, text: `${offer.text} ${drops}` }];
  const added = compare.length - pins.length;
  return [
    {
      ...kept,
      text: `${offer.text} Your pins stay, and ${added || "none"} of these can be added.`,
    },
    { ...offer, label: "Replace the pins", text: drops },
  ];
}
