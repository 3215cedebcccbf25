import { formatNumber } from "../../core/format";
import { getPath, without } from "../../core/json";
import { allControls } from "../../core/params";
import { quote } from "../../core/refusal";
import { readConfig } from "../../studies/framework/config/config";
import { formOf } from "../../studies/framework/form/form";
import { fitted, followingKeys } from "../../studies/framework/form/inspection";
import { figuresOf, solveCase, warningsOf } from "../../studies/framework/results";
import type { Services } from "../../studies/framework/study";
import { PRESENTATION, withChanges } from "./changes";
import { cannotJudge, type Found, type Measured, type Measurement } from "./marking";

/** Computes the figures that a question is about. */
export async function measure(
  { config: given, paths, changes, figures, seconds }: Measurement,
  services: Services<unknown>,
): Promise<Measured> {
  const { study, config: start } = readConfig(without(given, PRESENTATION));
  const controls = allControls(formOf(study, start).controls);
  const stray = paths.find((path) => !controls.some((control) => control.path === path));
  if (stray !== undefined) throw cannotJudge(`the step's view has no control ${quote(stray)}`);
  const definitions = figures.map((path) => {
    const [name] = path.split(".");
    if (!Object.hasOwn(study.figures, name))
      throw cannotJudge(`the ${study.name} study has no figure ${quote(name)}`);
    const { label, timed } = study.figures[name];
    if (timed) throw cannotJudge(`“${label}” depends on the computer`);
    return { path, label: label + path.slice(name.length).replaceAll(".", " ") };
  });

  // As on the page, a solver that was the default for one method makes way for that of another.
  const changed = Object.keys(changes).map((path) => path.split(".")[0]);
  const free = followingKeys(study, start).filter((key) => !changed.includes(key));
  const { config } = readConfig(fitted(withChanges(without(start, free), changes)));
  const estimate = study.seconds(config);
  if (estimate > seconds)
    throw cannotJudge(
      `it would take about ${formatNumber(estimate, 2)} seconds, and the limit is ${seconds}`,
    );
  const solved = await solveCase(config, services);
  const all = figuresOf(solved, figures);
  const found = definitions.map(({ path, label }): Found => {
    const value = getPath(all, path) ?? null;
    if (value !== null) return { label, value };
    if (study.hasFailed?.(solved.subject))
      return {
        label,
        value,
        unknown: `the run ends early, so “${label}” is not known`,
        isUnreached: true,
      };
    const isInDoubt = warningsOf(solved).some(
      ({ code, message }) => code === "too-few-digits" && message.includes(label),
    );
    const unknown = isInDoubt
      ? `the coefficients have too few digits to tell “${label}”`
      : `“${label}” is not known here, or does not apply`;
    return { label, value, unknown };
  });
  return { config, found };
}
