import { getPath } from "../../../core/json";
import { studyOf } from "../config/config";
import type { Case } from "../results";
import { dashOfConfig } from "./line-styles";
import type { FieldSource, Tone } from "./scene";

export function fieldSource(
  { config }: Case,
  name: string,
  tone: Tone,
  legend?: string,
): FieldSource {
  const { label, dependsOn } = studyOf(config.study).fields[name];
  const key = JSON.stringify([config.study, name, dependsOn.map((path) => getPath(config, path))]);
  const dash = dashOfConfig(typeof tone === "number" ? tone : 0);
  return { config, name, key, label, tone, dash, legend: legend ?? `${label} = 1` };
}
