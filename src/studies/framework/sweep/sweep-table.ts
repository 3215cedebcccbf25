import { getPath } from "../../../core/json";
import { range } from "../../../math/sequences";
import type { FullConfig } from "../config/config";
import { cellOf } from "../data/csv";
import { keyLabel } from "../picture/labels";
import type { DrawnPanel } from "../picture/scene";
import { SWEEP_TABLE } from "../picture/showing";
import { configLabels, nameOf, REDUCED, valueLabels, valueNames } from "./curve-labels";
import { pointsIn, tabulated } from "./points";
import { pointChanges, valueCell } from "./spots";
import { allTables, type Results, type SweepOutcome } from "./sweep";

/** One key has a row for each value. Two are a grid, with the first down and the last across. */
export function sweepTable(
  config: FullConfig,
  results: Results,
  outcome: SweepOutcome,
): DrawnPanel {
  const { over, reduce } = config.sweep!;
  const [[key, values], across] = Object.entries(over);
  const paths = [...new Set(tabulated(config.sweep!))];
  const configs = configLabels(config);
  const count = pointsIn(config.sweep!);
  const names = valueNames(config, key, values);
  const heads = values.map((value, k) => (typeof value === "number" ? value : names[k]));
  const cellAt = (c: number, path: string, k: number) => valueCell(results[c * count + k], path);
  const series = configs.flatMap((own, c) =>
    paths.map((path) => {
      const parts = [own, (paths.length > 1 || !own) && nameOf(config, path)];
      return { c, path, name: parts.filter(Boolean).join(", ") };
    }),
  );
  const label = keyLabel(config, key);
  const shown = paths.map((path) => nameOf(config, path)).join(", ");
  const table = { id: SWEEP_TABLE, kind: "table", fields: [] } satisfies Partial<DrawnPanel>;
  if (!across) {
    const changes = pointChanges(config);
    return {
      ...table,
      title: `${shown} by ${label}`,
      readout: "Press a heading to sort, or a row to go there.",
      keyColumns: 1,
      columns: [label, ...series.map(({ name }) => name)],
      rows: heads.map((head, k) => ({
        cells: [head, ...series.map(({ c, path }) => cellAt(c, path, k))],
        ...(results[k]?.figures && { select: changes[k] }),
      })),
    };
  }
  const isNamed = series.length > 1;
  const isReduced = !!reduce && reduce !== "ratio" && reduce !== "orders";
  const reducedAt = (c: number, path: string, j: number) =>
    cellOf(getPath(allTables(outcome)[c].reduced?.[path], String(j)));
  return {
    ...table,
    title: `${shown} by ${label} and ${keyLabel(config, across[0])}`,
    readout: "Press a heading to sort.",
    keyColumns: isNamed ? 2 : 1,
    columns: [
      ...(isNamed ? [configs.length > 1 ? "config" : "figure"] : []),
      label,
      ...valueLabels(config, ...across),
      ...(isReduced ? [REDUCED[reduce]] : []),
    ],
    rows: series.flatMap(({ c, path, name }) =>
      heads.map((head, j) => ({
        cells: [
          ...(isNamed ? [name] : []),
          head,
          ...range(across[1].length, (i) => cellAt(c, path, j * across[1].length + i)),
          ...(isReduced ? [reducedAt(c, path, j)] : []),
        ],
      })),
    ),
  };
}
