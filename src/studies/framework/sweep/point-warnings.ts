import type { Notice } from "../../../core/refusal";
import { type FullConfig } from "../config/config";
import { curveLabels, pointNames } from "./curve-labels";

const MOST_NAMED = 4;

/** Those of compared configs follow the main one's. */
function allNames(config: FullConfig): string[] {
  const names = pointNames(config);
  if (!config.compare?.length) return names;
  return curveLabels(config).flatMap((label) => names.map((name) => `${name} (${label})`));
}

/**
 * Each message of the points once, with the points that gave it. It loses its place in the tableau,
 * which is not that of the main method.
 */
export function pointWarnings(config: FullConfig, notices: (Notice[] | undefined)[]): Notice[] {
  const given = new Map<string, { code: string; points: Set<number> }>();
  notices.forEach((own = [], k) => {
    for (const { code, message } of own) {
      if (!given.has(message)) given.set(message, { code, points: new Set() });
      given.get(message)!.points.add(k);
    }
  });
  const names = given.size > 0 ? allNames(config) : [];
  return [...given].map(([message, { code, points }]) => {
    const named = [...points].slice(0, MOST_NAMED).map((k) => names[k]);
    const more = points.size > MOST_NAMED ? ` and ${points.size - MOST_NAMED} more` : "";
    const isEverywhere = points.size === names.length && names.length > 1;
    const where = isEverywhere ? "every point" : named.join("; ") + more;
    return { code, message: `In the sweep, at ${where}: ${message}` };
  });
}
