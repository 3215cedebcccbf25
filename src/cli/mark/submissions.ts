import { LIMITS } from "../../core/limits";
import { noticeOf } from "../../core/refusal";
import { ANSWERS_PREFIX } from "../../gallery/homework/answers";
import { readText } from "../input";

/** A link of answers, or why there is none where one was expected. */
export type Submission = {
  /** Such as "class.csv:12". */
  source: string;
  /** The rest of its line, which in a course's export says whose it is. */
  beside: string;
} & ({ packed: string } | { problem: string });

const LINK = new RegExp(`(?<!\\S)\\S*?${ANSWERS_PREFIX}(v\\d+=[\\w-]*)?\\S*`, "g");

/** A cell as in RFC 4180, and what ends it. A quote that is never closed is an ordinary sign. */
const CELL = /(?:"((?:[^"]|"")*)"|([^,;\t\r\n]*))([,;\t]|\r\n?|\n|$)/g;

/** Each row that is not blank, with the line on which it starts. */
function rowsIn(text: string): { line: number; cells: string[] }[] {
  const rows = [{ line: 1, cells: [] as string[] }];
  let line = 1;
  for (const [whole, quoted, bare, end] of text.matchAll(CELL)) {
    rows.at(-1)!.cells.push(quoted?.replaceAll('""', '"') ?? bare);
    line += whole.match(/\r\n?|\n/g)?.length ?? 0;
    if (/[\r\n]/.test(end)) rows.push({ line, cells: [] });
  }
  return rows.filter(({ cells }) => cells.some((cell) => cell.trim()));
}

/** Mail filters wrap a link in one of their own, and escape its signs. */
const unescaped = (text: string) => text.replace(/%(?:23|2F|3D)/gi, decodeURIComponent);

function submissionsOf(source: string, given: string[]): Submission[] {
  const cells = given.map(unescaped);
  const beside = cells
    .map((cell) => cell.replace(LINK, "").trim())
    .filter(Boolean)
    .join(", ")
    .slice(0, 200);
  // A link in HTML stands twice in one word, and is taken once.
  const links = cells.flatMap((cell) => [...cell.matchAll(LINK)].map(([, packed = ""]) => packed));
  if (links.length > 0) return [...new Set(links)].map((packed) => ({ source, beside, packed }));
  const problem = /#(?:\/|v\d)/.test(beside)
    ? "This link holds no answers. A student gets theirs under “Answers” in the lesson."
    : "There is no link of answers here.";
  return [{ source, beside, problem }];
}

export const isLink = (operand: string) => /^https?:|#(?:\/|v\d)/i.test(unescaped(operand));

/** What an operand holds. Only an operand can name a file: nothing in a link or a file does. */
export async function submissionsIn(operand: string, place: number): Promise<Submission[]> {
  // Mail programs wrap long lines.
  if (isLink(operand)) return submissionsOf(`argument ${place}`, [operand.replace(/\s/g, "")]);
  const name = operand === "-" ? "input" : operand;
  try {
    const rows = rowsIn(await readText(operand, LIMITS.configFileBytes));
    if (rows.length === 0) return [{ source: name, beside: "", problem: "It is empty." }];
    const hasHeadings = rows.length > 1 && !rows[0].cells.some(isLink);
    if (hasHeadings) console.error(`stepscope: ${name}:${rows[0].line} is taken for headings.`);
    return rows
      .slice(Number(hasHeadings))
      .flatMap(({ line, cells }) => submissionsOf(`${name}:${line}`, cells));
  } catch (thrown) {
    return [{ source: name, beside: "", problem: noticeOf(thrown).message }];
  }
}
