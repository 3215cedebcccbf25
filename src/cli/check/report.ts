import { linedUp } from "../../core/columns";
import { formatNumber, plural } from "../../core/format";
import { isObject, type Json } from "../../core/json";
import type { Notice } from "../../core/refusal";
import type { Spec } from "../../core/registry";
import { methodOf } from "../../methods";
import { abilitiesOf, has, type Method } from "../../methods/method";
import { writtenSpec } from "../../methods/input/export";
import { remarksOn } from "../../methods/input/pasted";
import { readConfig } from "../../studies/framework/config/config";
import type { Result } from "../../studies/framework/contract";
import { setUp } from "../../studies/framework/results";

/** Longer entries are shown to ten digits, so that the columns stay readable. */
const WIDEST_ENTRY = 16;

function shortened(entry: string): string {
  const [numerator, denominator = 1] = entry.split("/").map(Number);
  return entry.length <= WIDEST_ENTRY
    ? entry
    : String(Number((numerator / denominator).toPrecision(10)));
}

function tableauLines(part: Spec): string[] {
  const { A, b, c, bEmbedded } = part as { A: string[][] } & Record<
    "b" | "c" | "bEmbedded",
    string[]
  >;
  const stages = A.map((row, i) => [c[i], "|", ...row]);
  const weights = [b, bEmbedded].filter(Boolean).map((row) => ["", "|", ...row]);
  const lines = linedUp([...stages, ...weights].map((row) => row.map(shortened)));
  return lines.toSpliced(A.length, 0, lines[0].replace(/[^|]/g, "-").replace("|", "+"));
}

function methodLines(method: Method): string[] {
  const { kind: _kind, rounded: _rounded, parts, ...arrays } = writtenSpec(method)!;
  const { name, written } = abilitiesOf(method);
  const named = `Read as ${name}`;
  if (has(method, "tableau")) {
    return [`${named} with ${plural(method.b.length, "stage")}:`, "", ...tableauLines(arrays)];
  }
  if (parts)
    return [`${named}:`, ...(parts as Spec[]).flatMap((part) => ["", ...tableauLines(part)])];
  const order = written?.first ? `, ${written.first} value first` : "";
  const blocks = Object.entries(arrays as Record<string, string[] | string[][]>).flatMap(
    ([name, array]) => {
      const rows = (Array.isArray(array[0]) ? array : [array]) as string[][];
      return linedUp(
        rows.map((row, i) => [(i === 0 ? name : "").padEnd(5), ...row.map(shortened)]),
      );
    },
  );
  return [`${named}${order}:`, "", ...blocks];
}

export function figureText(value: Json | undefined): string {
  if (typeof value === "number") return formatNumber(value, 7);
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string") return value.replace(/^(-?)inf$/, "$1∞");
  if (Array.isArray(value)) {
    return (
      value
        .map((item) => (Array.isArray(item) ? `(${figureText(item)})` : figureText(item)))
        .join(", ") || "none"
    );
  }
  if (!isObject(value)) return "–";
  return Object.entries(value)
    .map(([name, item]) => `${name} ${figureText(item)}`)
    .join(", ");
}

function warningLine({ message, line }: Notice): string {
  return `Warning: ${line && !message.startsWith("Line ") ? `Line ${line}: ` : ""}${message}`;
}

/** What was read, with all the verdicts on it. */
export function fullReport({ config: raw, figures, warnings }: Result): string {
  const { study, config } = readConfig(raw);
  // What is measured at a point says nothing here, where the user has chosen none.
  const shown = Object.entries(figures).filter(([name, value]) => {
    const { data, typeset } = study.figures[name];
    return value !== null && !data && !typeset && !/amplification/i.test(name);
  });
  const width = Math.max(...shown.map(([name]) => study.figures[name].label.length));
  const verdicts = shown.map(([name, value]) => {
    const { label, unit = "" } = study.figures[name];
    return `${label.padEnd(width)}  ${figureText(value)}${unit}`;
  });
  const sections = [
    methodLines(methodOf(config.method as Spec)),
    remarksOn(config.method as Spec).map(({ message }) => message),
    [study.words(setUp(config).subject)],
    verdicts,
    warnings.map(warningLine),
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}
