import { getPath, isObject, type JsonObject } from "../../../core/json";
import { quote, type Notice } from "../../../core/refusal";
import { comparedConfigs, type FullConfig } from "../config/config";
import { controlAt } from "../picture/labels";
import { configLabels, pointNames } from "./curve-labels";
import { sweepPoints, sweptPaths, tabulated } from "./points";

const MOST_NAMED = 4;

/** Those of compared configs follow the main one's. */
function allNames(config: FullConfig): string[] {
  const names = pointNames(config);
  const whose = configLabels(config, (label) => ` (${label})`);
  return whose.flatMap((label) => names.map((name) => name + label));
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

/** `values` takes any name, so a misspelt one would give a flat curve that looks like a result. */
export function unusedNames(main: FullConfig): Notice[] {
  const paths = sweptPaths(main.sweep!).filter((path) => /\.values\.[^.]+$/.test(path));
  if (paths.length === 0) return [];
  // Only a key that is no number can bring another text, with other names.
  const axes = Object.entries(main.sweep!.over).map(([key, values]) => [
    key,
    typeof values[0] === "number" ? values.slice(0, 1) : values,
  ]);
  const sweep = { ...main.sweep!, over: Object.fromEntries(axes) };
  const whose = configLabels(main, (label) => ` for ${label}`);
  return comparedConfigs(main).flatMap((config, c) => {
    const points = sweepPoints({ ...config, sweep } as FullConfig);
    return paths
      .filter((path) => !points.some((point) => controlAt({ ...config, ...point }, path)))
      .map((path) => ({
        code: "unused-key",
        message: `Sweeping ${quote(path)} changes nothing${whose[c]}: its ${path.split(".")[0]} has no free name ${quote(path.split(".").at(-1))}.`,
      }));
  });
}

/** The paths into a figure, such as `counters.solves`, that no point has. */
export function unknownParts({ sweep }: FullConfig, figures: JsonObject[]): Notice[] {
  return [...new Set(tabulated(sweep!))].flatMap((path) => {
    const [name] = path.split(".");
    const whole = figures.map((own) => own[name]).find(isObject);
    if (!whole || figures.some((own) => getPath(own, path) !== undefined)) return [];
    const message = `No point of the sweep has ${quote(path)}. The parts of ${name} are ${Object.keys(whole).join(", ")}.`;
    return { code: "unused-key", message };
  });
}
