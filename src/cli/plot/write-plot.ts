import { adjusted, unusedChoices } from "../../studies/framework/picture/adjusted";
import { lstatSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname } from "node:path";
import { oneOf } from "../../core/format";
import { withPath, type JsonObject } from "../../core/json";
import { quote, Refusal, type Notice } from "../../core/refusal";
import {
  figureOf,
  ownLabels,
  printSettingsOf,
  type Figure,
  type PlotPanel,
} from "../../drawing/print/figure";
import { pdfOf } from "../../drawing/print/pdf";
import { pgfplotsOf, TEX_WIDENING } from "../../drawing/print/pgfplots";
import { svgOf } from "../../drawing/print/svg";
import { readConfig, type FullConfig } from "../../studies/framework/config/config";
import { FIGURES } from "../../studies/framework/data/records";
import { sampleSource } from "../../studies/framework/field-samples";
import type { DrawnPanel } from "../../studies/framework/picture/scene";
import { isOfSweep } from "../../studies/framework/picture/showing";
import type { Files } from "../../workers/files";
import { readFiles } from "../../workers/node/local-files";
import { DONE } from "../command";
import { sourcesIn } from "../configs";
import { atFrame, panelsOf, SWEEP, sweepOf } from "../data";
import { causeOf } from "../output";
import { labelsIn, settingsIn, type Flags } from "./flags";

type Content = string | Uint8Array;

const FORMATS = new Map<string, (figure: Figure) => Content | Promise<Content>>([
  [".svg", svgOf],
  [".pdf", pdfOf],
  [".png", async (figure) => (await import("./png")).pngFileOf(figure)],
  [".tex", pgfplotsOf],
]);

/** Without an id, the sweep if there is one, and else the first plot. */
async function chosenPanel(config: FullConfig, files: Files, id?: string) {
  const { panels, report } = await (config.sweep && isOfSweep(id ?? SWEEP) ? sweepOf : panelsOf)(
    config,
    files,
  );
  return {
    panel: requirePlot(panels, id, config),
    others: panels.flatMap((one, k) => (k > 0 && one.shownAs ? one.id : [])),
    labels: report.labels,
    warnings: report.warnings,
  };
}

function requirePlot(panels: DrawnPanel[], id: string | undefined, config: FullConfig): PlotPanel {
  const plots = panels.filter((panel) => panel.kind === "plot");
  const plot = plots.find((one) => one.id === (id ?? one.id));
  if (plot) return plot;
  const ids = [
    ...plots.map((one) => one.id),
    ...(config.sweep && !isOfSweep(id ?? SWEEP) ? [SWEEP] : []),
  ];
  const choice = ids.length > 0 ? ` Choose ${oneOf(ids)}.` : "";
  if (id === FIGURES || panels.some((one) => one.id === id)) {
    const message = `${quote(id)} is a table, which "stepscope run … --csv ${id}" prints. It is no plot.${choice}`;
    throw new Refusal("not-applicable", message);
  }
  const lacking = id === undefined ? "plot" : `panel ${quote(id)}`;
  throw new Refusal("unknown-id", `This config has no ${lacking}.${choice}`);
}

const cannotWrite = (path: string, cause: string) =>
  new Refusal("unwritable-file", `Cannot write ${quote(path)}: ${cause}.`);

function save(path: string, content: Content): void {
  try {
    writeFileSync(path, content);
  } catch (thrown) {
    // To `make`, half a file would look up to date.
    const isBegun = (thrown as NodeJS.ErrnoException).syscall === "write";
    if (isBegun && lstatSync(path).isFile()) rmSync(path);
    throw cannotWrite(path, causeOf(thrown));
  }
}

export async function writePlot(operand: string, flags: Flags): Promise<number> {
  const { output, panel: id, frame } = flags as Record<string, string | undefined>;
  const format = FORMATS.get(extname(output ?? "").toLowerCase());
  const endings = oneOf([...FORMATS.keys()]);
  if (!output) throw new Refusal("usage", `Name a file with --output. It must end in ${endings}.`);
  if (!format) throw new Refusal("usage", `The name ${quote(output)} must end in ${endings}.`);
  if (!statSync(dirname(output), { throwIfNoEntry: false }))
    throw cannotWrite(output, `there is no folder ${quote(dirname(output))}`);
  const settings = settingsIn(flags);
  const sources = await sourcesIn(operand);
  if (sources.length > 1)
    throw new Refusal("usage", `A plot takes one config, but there are ${sources.length}.`);

  const { config: raw, blobs, using } = readFiles(await sources[0](), dirname(operand));
  const warn = (notices: Notice[]) =>
    notices.forEach(({ message }) => console.error(`stepscope: warning: ${message}`));
  const figure = await using(async () => {
    const { study, config, warnings } = readConfig(raw);
    study.seconds(config);
    const { panel, others, labels, warnings: more } = await chosenPanel(config, blobs(), id);
    warn([...warnings, ...more]);
    if (others.length > 0 && id === undefined)
      console.error(
        `stepscope: This is the first of ${others.length + 1} maps. For another, give --panel ${oneOf(others)}.`,
      );
    const opening =
      panel.frames && panel.opensAt !== undefined ? String(panel.opensAt + 1) : undefined;
    const still = atFrame(adjusted(panel, config.view), frame ?? opening) as PlotPanel;
    const remarks = [...unusedChoices(panel, config.view), still.remark || []].flat();
    warn(remarks.map((message) => ({ code: "left-out", message })));
    const saved = printSettingsOf(config);
    const named = labelsIn(flags, saved.labels?.[panel.id], ownLabels(still, labels).legend);
    const print = { ...saved, ...settings, labels: { [panel.id]: named } } as JsonObject;
    const widening = format === pgfplotsOf ? TEX_WIDENING : 1;
    return figureOf(
      still,
      withPath(config, "view.print", print),
      { labels, sample: sampleSource },
      widening,
    );
  });
  warn(figure.warnings);
  save(output, await format(figure));
  return DONE;
}
