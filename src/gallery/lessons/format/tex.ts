import type { Step } from "../lesson";

/** Plain words, or a formula with the text that it was written as. */
export type Piece = { text: string; tex?: string; isDisplay?: boolean };

/** As in Pandoc, a dollar before a digit closes nothing, so "$5 and $6" stays as it is. */
const MARKUP = /\\\$|\$\$((?:\\[^]|[^\\$])+)\$\$|\$((?:\\[^]|[^\\$])+)\$(?!\d)/g;

/** A lesson's text: `$…$` and `$$…$$` are TeX, and `\$` is a dollar. */
export function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = [];
  let [plain, at] = ["", 0];
  for (const { 0: whole, 1: display, 2: inline, index } of text.matchAll(MARKUP)) {
    plain += text.slice(at, index);
    at = index + whole.length;
    const tex = display ?? inline;
    if (tex === undefined) plain += "$";
    else {
      pieces.push({ text: plain }, { text: whole, tex, isDisplay: display !== undefined });
      plain = "";
    }
  }
  return [...pieces, { text: plain + text.slice(at) }].filter((piece) => piece.text !== "");
}

/** For a place that takes no markup. A formula is left as it was typed. */
export const plainText = (text: string) =>
  piecesOf(text)
    .map((piece) => piece.text)
    .join("");

/** The text that shows as these very characters. */
export const escaped = (text: string) => text.replaceAll("$", "\\$");

/** In format 1 a dollar was a dollar, and a question was asked over the whole explorer. */
export function stepOfFormat1(step: Step): Step {
  const { title, question, text, try: task } = step;
  return {
    ...step,
    ...(title && { title: escaped(title) }),
    ...(text && { text: escaped(text) }),
    ...(task && { try: escaped(task) }),
    ...(question && {
      question: {
        ...question,
        ask: escaped(question.ask),
        ...(question.choices && { choices: question.choices.map(escaped) }),
        explore: true,
      },
    }),
  };
}
