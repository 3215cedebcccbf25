import { withPath } from "../../core/json";
import { Refusal } from "../../core/refusal";
import type { Painting } from "../../drawing/paint";
import { toCsv } from "../../studies/framework/data/csv";
import {
  figureRecords,
  FIGURES,
  panelRecords,
  type Reading,
} from "../../studies/framework/data/records";
import { encodeLink } from "../../studies/framework/config/links";
import type { DrawnPanel, Plot, Table } from "../../studies/framework/picture/scene";
import { isOfSweep } from "../../studies/framework/picture/showing";
import { freshnessOf, panelFreshness } from "../../workers/scheduler/state";
import { stillOf } from "../../studies/framework/picture/showing";
import { paintings } from "../plot/canvas";
import { sortedRows, type RowOrder } from "../../studies/framework/data/row-order";
import { useStore, type State } from "../state/store";
import { pool } from "../state/workers";
import { figuresToLatex, tableToLatex, type PrintedTable } from "../../drawing/tables/latex";

/** A panel, or without one the figures, and the element that shows it. */
export interface Subject {
  panel?: DrawnPanel & { forPrint?: PrintedTable };
  /** The id of the paper whose results the panel lists. */
  paper?: string;
  element: Element;
}

export interface Exported {
  /** Without an extension it is only shown. */
  extension?: string;
  content: string | Blob;
  /** What a command does. */
  purpose?: string;
}

export type Maker = (subject: Subject, signal: AbortSignal) => Exported | Promise<Exported>;

const state = useStore.getState;
const nextFrame = () => new Promise((done) => requestAnimationFrame(done));

export function fileName({ panel, paper }: Subject, extension: string): string {
  if (paper) return `stepscope-${paper}.${extension}`;
  return `stepscope-${state().work?.config.study ?? "plot"}-${panel?.id ?? FIGURES}.${extension}`;
}

/** Why a panel, or the figures, cannot be exported now. */
function obstacleTo(now: State, panel?: DrawnPanel): string | undefined {
  const freshness = panel ? panelFreshness(now, panel.id) : freshnessOf(now, now.report);
  if (freshness === "current") return undefined;
  if (now.refusal) return "There is nothing to export while the input is refused.";
  const job = now.jobs[panel && isOfSweep(panel.id) ? "sweep" : "main"];
  return job && job.phase !== "running"
    ? "These numbers are unfinished, or belong to earlier settings. Compute them first."
    : "These numbers are still being computed.";
}

/** Waits for quick work, such as a field's fine pass. Refuses what is then not current. */
export async function requireCurrent({ panel, paper }: Omit<Subject, "element">): Promise<void> {
  if (paper) return;
  const isSampling = ({ busy, jobs }: State) =>
    busy && !Object.values(jobs).some((job) => job?.phase === "running");
  while (isSampling(state())) await nextFrame();
  await nextFrame();
  const obstacle = obstacleTo(state(), panel);
  if (obstacle) throw new Refusal("not-applicable", obstacle);
}

export function paintingOf({ element }: Subject): Painting & { plot: DrawnPanel & Plot } {
  const canvas = element.querySelector("canvas");
  const painting = canvas && paintings.get(canvas);
  if (!painting) throw new Refusal("not-applicable", "This plot is not drawn yet.");
  return painting as Painting & { plot: DrawnPanel & Plot };
}

const windowOf = ({ frame }: Painting) => ({ x: frame.x.range, y: frame.y.range });

/** The names of the compared configs. A sweep's curves carry their own. */
export const comparedIn = ({ id }: DrawnPanel) =>
  isOfSweep(id) ? [] : (state().report?.labels ?? []);

/** Fields are sampled anew: what is on screen has single precision, and depends on the screen. */
export const sampler =
  (signal: AbortSignal): Reading["sample"] =>
  (source, grid) =>
    pool.run((engine) => engine.samples(source, grid), { signal, leaveOneFree: true });

export const frameFlag = (painting?: Painting) =>
  painting?.plot.frameIndex === undefined ? [] : [`--frame ${painting.plot.frameIndex + 1}`];

/** The order in which the table within an element is shown. */
function orderIn(element: Element): RowOrder | undefined {
  const heading = element.querySelector<HTMLTableCellElement>("th[aria-sort]");
  if (!heading) return undefined;
  return {
    column: heading.cellIndex,
    sign: heading.getAttribute("aria-sort") === "ascending" ? 1 : -1,
  };
}

const asShown = <T extends Table>(table: T, element: Element): T => ({
  ...table,
  rows: sortedRows(table, orderIn(element)),
});

/** Data are exported with the curves and the points that the user's view leaves out. */
const wholeAt = (plot: Plot & DrawnPanel, frame?: number) =>
  frame === undefined ? plot : stillOf(plot, frame);

export async function csv(subject: Subject, signal: AbortSignal): Promise<Exported> {
  const { panel, element } = subject;
  if (!panel) return { extension: "csv", content: toCsv(figureRecords(state().report!)) };
  const painting = panel.kind === "plot" ? paintingOf(subject) : undefined;
  const records = await panelRecords(
    panel.kind === "plot" ? wholeAt(panel, painting!.plot.frameIndex) : asShown(panel, element),
    {
      labels: comparedIn(panel),
      window: painting && windowOf(painting),
      sample: sampler(signal),
    },
  );
  return { extension: "csv", content: toCsv(records) };
}

export function latex({ panel, element }: Subject): Exported {
  const content =
    panel?.kind === "table"
      ? tableToLatex(panel.forPrint ?? asShown(panel, element))
      : figuresToLatex(state().report!);
  return { extension: "tex", content };
}

/** The link in it holds the window on screen, so that a field is sampled at the same points. */
export async function command(subject: Subject): Promise<Exported> {
  const { panel } = subject;
  const painting = panel?.kind === "plot" ? paintingOf(subject) : undefined;
  const { config: own } = state().work!;
  const shown = panel?.shownAs ? withPath(own, "sweep.show", panel.shownAs) : own;
  const order = panel?.kind === "table" ? orderIn(subject.element) : undefined;
  const config = painting?.field
    ? withPath(shown, `view.windows.${panel!.id}`, windowOf(painting))
    : shown;
  const words = [
    `stepscope run "${await encodeLink(config)}" --csv`,
    panel?.id ?? [],
    frameFlag(painting),
    order ? `--sort ${order.column + 1}${order.sign < 0 ? " --descending" : ""}` : [],
  ];
  const purpose = `This prints the same numbers as CSV${painting ? "" : ", or as LaTeX with --latex in place of --csv"}.`;
  return { purpose, content: words.flat().join(" ") };
}
