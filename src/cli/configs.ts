import { existsSync } from "node:fs";
import { LIMITS } from "../core/limits";
import { attempt, isRefusal, noticeOf, Refusal, unwrap } from "../core/refusal";
import { readConfig } from "../studies/config";
import { decodeLink, encodeLink } from "../studies/links";
import { runConfig } from "../workers/node/run-config";
import { BAD_INPUT, DONE, progressPrinter, type Command } from "./command";
import { readText } from "./input";

/** The limit on text holds for each config; a file may hold many. */
const MOST_BYTES = 64 * LIMITS.textBytes;

/** A config that is read when its turn comes, so that one bad line does not stop the rest. */
type Source = () => unknown;

const looksLikeLink = (text: string) => /^(https?:\/\/|#)|^[^\s{]*#v\d+=/.test(text.trim());

function parseConfig(text: string, firstLine: number): unknown {
  if (looksLikeLink(text)) return decodeLink(text);
  if (Buffer.byteLength(text) > LIMITS.textBytes) {
    throw new Refusal("limit", "This config is longer than the limit of 1 MB.", {
      line: firstLine,
    });
  }
  try {
    return JSON.parse(text);
  } catch (thrown) {
    const { message } = thrown as SyntaxError;
    const position = /position (\d+)/.exec(message)?.[1];
    const before = text.slice(0, Number(position ?? 0)).split("\n");
    const line = firstLine + before.length - 1;
    const place = { line, ...(position && { column: before.at(-1)!.length + 1 }) };
    throw new Refusal(
      "bad-json",
      `Line ${line} is not valid JSON: ${message.slice(0, 120)}.`,
      place,
    );
  }
}

async function sourcesIn(operand: string): Promise<Source[]> {
  if (looksLikeLink(operand) && !existsSync(operand)) return [() => decodeLink(operand)];
  const text = await readText(operand, MOST_BYTES);
  const lines = [...text.split("\n").entries()].filter(([, line]) => line.trim() !== "");
  if (lines.length === 0)
    throw new Refusal("bad-json", "The input is empty. It should hold a config in JSON.");
  const isWhole = (line: string) => looksLikeLink(line) || /^\{.*\}$/.test(line.trimEnd());
  const isOneValue = !isRefusal(await attempt(() => [JSON.parse(text)]));
  if (isOneValue || !lines.some(([, line]) => isWhole(line))) return [() => parseConfig(text, 1)];
  return lines.map(
    ([i, line]) =>
      () =>
        parseConfig(line, i + 1),
  );
}

export const run: Command = {
  usage: "run FILE|LINK|-",
  summary: "compute one config, or JSON Lines of them",
  operands: [1, 1],
  async run([operand]) {
    const sources = await sourcesIn(operand).catch((thrown: unknown): Source[] => [
      () => Promise.reject(thrown),
    ]);
    let status = DONE;
    for (const source of sources) {
      const outcome = await attempt(async () =>
        unwrap(await runConfig(await source(), progressPrinter())),
      );
      if (isRefusal(outcome)) status = BAD_INPUT;
      console.log(JSON.stringify(outcome));
    }
    return status;
  },
};

export const link: Command = {
  usage: "link FILE|-",
  summary: "print the fragment that opens a config in the app",
  operands: [1, 1],
  async run([operand]) {
    let status = DONE;
    for (const source of await sourcesIn(operand)) {
      try {
        console.log(await encodeLink(readConfig(await source()).config));
      } catch (thrown) {
        console.error(`stepscope: ${noticeOf(thrown).message}`);
        status = BAD_INPUT;
      }
    }
    return status;
  },
};
