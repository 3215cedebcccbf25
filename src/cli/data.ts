import { oneOf, plural } from "../core/format";
import { getPath, withPath } from "../core/json";
import { quote, Refusal, type Notice } from "../core/refusal";
import { readConfig, type FullConfig } from "../studies/framework/config/config";
import type { Records } from "../studies/framework/data/csv";
import { figureRecords, FIGURES, panelRecords } from "../studies/framework/data/records";
import { sortedRows } from "../studies/framework/data/row-order";
import type { PlotWindow } from "../studies/framework/picture/frame";
import { sampleSource } from "../studies/framework/field-samples";
import type { DrawnPanel, Table } from "../studies/framework/picture/scene";
import {
  isOfSweep,
  stillOf,
  SWEEP_TABLE,
  sweepPanelsShown,
  withLatePanels,
} from "../studies/framework/picture/showing";
import type { PointResult } from "../studies/framework/sweep/sweep";
import type { Report } from "../studies/framework/report";
import type { Files } from "../workers/files";
import { readFiles } from "../workers/node/local-files";
import { nodePool } from "../workers/node/run-config";
import { progressPrinter } from "./command";

/** Like the page, it shows the last frame unless another is asked for. */
export function atFrame(panel: DrawnPanel, frame?: string): DrawnPanel {
  if (panel.kind !== "plot" || !panel.frames?.length) {
    if (frame === undefined) return panel;
    throw new Refusal("usage", `The panel "${panel.id}" is no animation. Leave out --frame.`);
  }
  const index = Number(frame ?? panel.frames.length) - 1;
  if (panel.frames[index]) return stillOf(panel, index);
  const message = `There is no frame ${quote(frame)}: "${panel.id}" has ${plural(panel.frames.length, "frame")}, counted from 1.`;
  throw new Refusal("usage", message);
}

export const SWEEP = "sweep";

interface Shown {
  panels: DrawnPanel[];
  report: Pick<Report, "warnings" | "labels" | "readouts">;
}

/** The panels of the sweep. `usually` is how to show two keys if the config does not say. */
export async function sweepOf(config: FullConfig, files: Files, usually?: string): Promise<Shown> {
  const options = { onProgress: progressPrinter(), files };
  const results: PointResult[] = [];
  await nodePool.coordinate(
    (engine, host) => engine.sweepPart(config, { part: 0, parts: 1 }, host),
    { ...options, onPoint: (k, result) => void (results[k] = result) },
  );
  const { panels, warnings } = await nodePool.run(
    (engine) => engine.sweepPicture(config, results),
    options,
  );
  const shown = sweepPanelsShown(
    panels,
    withPath(config, "sweep.show", config.sweep!.show ?? usually),
  );
  return { panels: shown, report: { warnings, labels: [], readouts: [] } };
}

/** All panels but the sweep, with the main one first. */
export async function panelsOf(config: FullConfig, files: Files): Promise<Shown> {
  const { panels, report } = await nodePool.coordinate(
    (engine, host) => engine.solve(config, host),
    { onProgress: progressPrinter(), files },
  );
  return { panels: Object.values(withLatePanels(panels, report.panels)).flat(), report };
}

/** Which data are wanted: a config's figures or a panel, and of that a frame or an order of rows. */
export interface Wanted {
  id: string;
  frame?: string;
  /** A column's heading, or its number from 1. */
  sort?: string;
  descending?: boolean;
}

function inOrder(table: DrawnPanel & Table, { sort, descending }: Wanted): DrawnPanel {
  if (sort === undefined) return table;
  const column = table.columns.includes(sort) ? table.columns.indexOf(sort) : Number(sort) - 1;
  if (table.columns[column] === undefined) {
    const headings = oneOf(table.columns.slice(0, 12).map((heading) => quote(heading)));
    const message = `There is no column ${quote(sort)}. Give a number from 1 to ${table.columns.length}, or a heading such as ${headings}.`;
    throw new Refusal("usage", message);
  }
  return { ...table, rows: sortedRows(table, { column, sign: descending ? -1 : 1 }) };
}

/** The panel that is wanted, from the jobs that make it on the page. There is none for the figures. */
async function panelOf(raw: unknown, files: Files, wanted: Wanted) {
  const { study, config, warnings } = readConfig(raw);
  const { id, frame, sort } = wanted;
  study.seconds(config);
  const isSwept = !!config.sweep && isOfSweep(id);
  // A script that reads the curves of "sweep" gets them, unless its config asks for the map.
  const { panels, report } = isSwept
    ? await sweepOf(config, files, id === SWEEP ? "curves" : "map")
    : await panelsOf(config, files);
  warnings.push(...report.warnings);
  const panel = panels.find((one) => one.id === id);
  if (!panel && id !== FIGURES) {
    const ids = [
      FIGURES,
      ...panels.map((one) => one.id),
      ...(config.sweep && !isSwept ? [SWEEP, SWEEP_TABLE] : []),
    ];
    throw new Refusal("unknown-id", `This config has no panel ${quote(id)}. Choose ${oneOf(ids)}.`);
  }
  if (sort !== undefined && panel?.kind !== "table")
    throw new Refusal(
      "usage",
      `--sort goes with a panel that is a table, which ${quote(id)} is not.`,
    );
  const still = panel && atFrame(panel, frame);
  return {
    config,
    report,
    warnings,
    panel: still?.kind === "table" ? inOrder(still, wanted) : still,
  };
}

/** Does the work with that panel, while the config's matrices are at hand. */
function withPanel<T>(
  raw: unknown,
  wanted: Wanted,
  folder: string | undefined,
  work: (found: Awaited<ReturnType<typeof panelOf>>) => Promise<T>,
) {
  const { config, blobs, using } = readFiles(raw, folder);
  return using(async () => work(await panelOf(config, blobs(), wanted)));
}

export function recordsOf(
  raw: unknown,
  wanted: Wanted,
  folder?: string,
): Promise<{ records: Records; warnings: Notice[] }> {
  return withPanel(raw, wanted, folder, async ({ config, panel, report, warnings }) => {
    if (!panel) return { records: figureRecords(report), warnings };
    const window = getPath(config, `view.windows.${panel.id}`) as PlotWindow | undefined;
    const reading = { labels: report.labels, window, sample: sampleSource };
    return { records: await panelRecords(panel, reading), warnings };
  });
}

export function latexOf(
  raw: unknown,
  wanted: Wanted,
  folder?: string,
): Promise<{ text: string; warnings: Notice[] }> {
  const id = wanted.id === SWEEP ? SWEEP_TABLE : wanted.id;
  return withPanel(raw, { ...wanted, id }, folder, async ({ panel, report, warnings }) => {
    if (panel?.kind === "plot") {
      const message = `${quote(id)} is a plot, which "stepscope plot … --output FILE.tex" writes. It is no table.`;
      throw new Refusal("not-applicable", message);
    }
    const { figuresToLatex, tableToLatex } = await import("../drawing/tables/latex");
    return { text: panel ? tableToLatex(panel) : figuresToLatex(report), warnings };
  });
}
