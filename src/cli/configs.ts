import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { LIMITS } from "../core/limits";
import { attempt, isRefusal, noticeOf, Refusal, unwrap, type Notice } from "../core/refusal";
import { configInText, looksLikeLink } from "../studies/framework/config/config-file";
import { csvLines } from "../studies/framework/data/csv";
import { FIGURES } from "../studies/framework/data/records";
import { decodeLink } from "../studies/framework/config/links";
import { linkTo } from "../workers/node/local-files";
import { runConfig } from "../workers/node/run-config";
import { BAD_INPUT, DONE, progressPrinter, type Command } from "./command";
import { latexOf, recordsOf, type Wanted } from "./data";
import { readText } from "./input";
import { print, write } from "./output";

/** A config that is read when its turn comes, so that one bad line does not stop the rest. */
type Source = () => unknown;

export async function sourcesIn(operand: string): Promise<Source[]> {
  if (looksLikeLink(operand) && !existsSync(operand)) return [() => decodeLink(operand)];
  const text = await readText(operand, LIMITS.configFileBytes);
  const lines = [...text.split("\n").entries()].filter(([, line]) => line.trim() !== "");
  const isWhole = (line: string) => looksLikeLink(line) || /^\{.*\}$/.test(line.trimEnd());
  const isOneValue = !isRefusal(await attempt(() => [JSON.parse(text)]));
  if (isOneValue || !lines.some(([, line]) => isWhole(line))) return [() => configInText(text, 1)];
  return lines.map(
    ([i, line]) =>
      () =>
        configInText(line, i + 1),
  );
}

/** A config that fails is reported, and the rest are still done. Returns the exit status. */
async function forEach(
  sources: Source[],
  work: (config: unknown, k: number) => Promise<void>,
  report: (notice: Notice, k: number) => unknown = ({ message }) =>
    console.error(`stepscope: ${message}`),
): Promise<number> {
  let status = DONE;
  for (const [k, source] of sources.entries()) {
    try {
      await work(await source(), k);
    } catch (thrown) {
      await report(noticeOf(thrown), k);
      status = BAD_INPUT;
    }
  }
  return status;
}

/** Several configs share one table, whose first column says which of them a row belongs to. */
function printCsv(sources: Source[], folder: string, wanted: Wanted): Promise<number> {
  const isBatch = sources.length > 1;
  let heading: string | undefined;
  const tell = (text: string, k: number) =>
    console.error(`stepscope: ${isBatch ? `config ${k + 1}: ` : ""}${text}`);
  async function printRows(config: unknown, k: number) {
    const { records, warnings } = await recordsOf(config, wanted, folder);
    for (const { message } of warnings) tell(`warning: ${message}`, k);
    const own = csvLines([isBatch ? ["config", ...records.columns] : records.columns]);
    if (heading === undefined) await write((heading = own));
    if (own !== heading)
      throw new Refusal("usage", "Its columns differ from those before. Run it by itself.");
    await write(csvLines(records.rows.map((row) => (isBatch ? [k + 1, ...row] : row))));
  }
  return forEach(sources, printRows, ({ message }, k) => tell(message, k));
}

function printLatex(sources: Source[], folder: string, wanted: Wanted): Promise<number> {
  return forEach(sources, async (config) => {
    const { text, warnings } = await latexOf(config, wanted, folder);
    for (const { message } of warnings) console.error(`stepscope: warning: ${message}`);
    await write(text);
  });
}

export const run: Command = {
  usage: "run FILE|LINK|- [--csv|--latex [PANEL] [--frame N] [--sort COLUMN [--descending]]]",
  summary: "compute one config, or JSON Lines of them",
  options: {
    csv: { type: "boolean" },
    latex: { type: "boolean" },
    frame: { type: "string" },
    sort: { type: "string" },
    descending: { type: "boolean" },
  },
  operands: [1, 2],
  async run([operand, panel], { csv, latex, ...flags }) {
    const wanted = { ...flags, id: panel ?? FIGURES } as Wanted;
    const { frame, sort, descending } = wanted;
    if (frame !== undefined && (panel ?? FIGURES) === FIGURES)
      throw new Refusal("usage", "--frame goes with --csv and the name of an animated panel.");
    if (csv && latex) throw new Refusal("usage", "Give --csv or --latex, not both.");
    if (sort === undefined ? descending : panel === undefined)
      throw new Refusal(
        "usage",
        "--sort goes with --csv or --latex and the name of a table, and --descending with --sort.",
      );
    if (csv || latex)
      return (csv ? printCsv : printLatex)(await sourcesIn(operand), dirname(operand), wanted);
    if (panel !== undefined)
      throw new Refusal("usage", `There are too many arguments.\nUsage: stepscope ${run.usage}`);
    const sources = await sourcesIn(operand).catch((thrown: unknown): Source[] => [
      () => Promise.reject(thrown),
    ]);
    return forEach(
      sources,
      async (config) =>
        print(JSON.stringify(unwrap(await runConfig(config, progressPrinter(), dirname(operand))))),
      (error) => print(JSON.stringify({ error })),
    );
  },
};

export const link: Command = {
  usage: "link FILE|-",
  summary: "print the fragment that opens a config in the app",
  operands: [1, 1],
  run: async ([operand]) =>
    forEach(await sourcesIn(operand), async (config) =>
      print(await linkTo(config, dirname(operand))),
    ),
};
