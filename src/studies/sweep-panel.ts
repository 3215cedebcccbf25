import { formatNumber } from "../core/format";
import type { Json } from "../core/json";
import { studyOf, type FullConfig } from "./config";
import { withCues } from "./cues";
import { valueLabel } from "./labels";
import { logSpanOf, spanOf } from "./plots";
import type { Axis, DrawnPanel, Layer } from "./scene";
import { lastAxis, numberIn, type SweepOutcome } from "./sweep";

/** Logarithmic if the values are positive and spread over more than `ratio`. */
function axisFor(label: string, values: number[], ratio: number): Axis {
  const finite = values.filter(Number.isFinite);
  const log = finite.every((x) => x > 0) && Math.max(...finite) > ratio * Math.min(...finite);
  return { label, log, range: log ? logSpanOf(values) : spanOf(values) };
}

/** The swept figures against the last key, one curve for each value of the first. */
export function sweepPanel(config: FullConfig, { figures, reduced }: SweepOutcome): DrawnPanel {
  const axes = Object.entries(config.sweep!.over);
  const [path, values] = lastAxis(config.sweep!);
  const isNumeric = values.every((value) => typeof value === "number");
  const x = values.map((value, i) => (isNumeric ? numberIn(value) : i));
  const isPowerLaw = ["order", "orders", "slope"].includes(config.sweep!.reduce ?? "");
  const nameOf = (figure: string) => studyOf(config.study).figures[figure]?.label ?? figure;
  const curves = Object.entries(figures).flatMap(([figure, table]) =>
    (axes.length === 1 ? [table] : (table as Json[][])).map((row, i) => ({
      y: row.map(numberIn),
      label:
        axes.length === 1
          ? nameOf(figure)
          : `${nameOf(figure)}, ${axes[0][0]} = ${valueLabel(axes[0][1][i])}`,
    })),
  );
  const listed = (value: Json) =>
    [value]
      .flat(2)
      .map((item) => formatNumber(numberIn(item as Json)))
      .join(", ");
  const names = Object.keys(figures).map(nameOf).join(", ");
  const shown = Object.entries(reduced ?? figures).map(
    ([figure, value]) => `${nameOf(figure)}: ${listed(value)}`,
  );
  const { reduce, at } = config.sweep!;
  const where = at ? `Where ${nameOf(at.figure)} is ${listed(at.values)}. ` : "";
  return {
    id: "sweep",
    fields: [],
    kind: "plot",
    wide: true,
    title: `${names} against ${path}`,
    readout: `${reduce ? `The ${reduce} of ` : where}${shown.join("; ").slice(0, 300)}.`,
    x: isNumeric
      ? axisFor(path, x, isPowerLaw ? 1 : 40)
      : {
          label: path,
          range: [-0.5, x.length - 0.5],
          ticks: values.map((value, i) => [i, valueLabel(value)]),
          categories: true,
        },
    y: axisFor(
      "",
      curves.flatMap((curve) => curve.y),
      100,
    ),
    layers: withCues(
      curves.flatMap(({ y, label }, tone): Layer[] => [
        { kind: "line", x, y, tone, label },
        { kind: "points", x, y, tone },
      ]),
    ),
  };
}
