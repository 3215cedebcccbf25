import { IN_MATH, latexText, MARKS } from "./latex-text";

const byCommand = (table: Record<string, string>) =>
  Object.entries(table).map(([symbol, command]) => [command, symbol] as const);

const OTHER_NAMES = { leq: "≤", geq: "≥", neq: "≠", rightarrow: "→", lVert: "‖", rVert: "‖" };
const SYMBOLS = new Map([
  ...byCommand(IN_MATH),
  ...Object.entries(OTHER_NAMES).map(([name, symbol]) => [`\\${name}`, symbol] as const),
]);
const ACCENTS = new Map(byCommand(MARKS));

const FUNCTIONS = "max|min|sup|inf|lim|log|ln|exp|sin|cos|tan|arg|det";
const FORMULA = /(\$[^$]+\$)/;
const WITH_ARGUMENT =
  /([_^]?)\\(math(?:rm|bf|it|sf|cal)|text(?:rm)?|operatorname|sqrt)(?: ?\{([^{}]*)\}| (\w))/g;

/** What stands for a command, given as TeX and as plain text. */
type Choose = (tex: string, plain: string) => string;

const isCompound = (term: string) => !/^([\d.]+|Δ?.\p{M}?)$/u.test(term.trim());

/** A formula with only symbols and scripts left, as far as its commands are known. */
function simplified(formula: string, choose: Choose): string {
  const bracketed = (before: string, term: string, after: string) =>
    choose(before, isCompound(term) ? "(" : "") + term + choose(after, isCompound(term) ? ")" : "");
  function applied(_: string, script: string, name: string, braced?: string, letter?: string) {
    const term = braced ?? letter!;
    const font = name.startsWith("math") ? name : "mathrm";
    const words = name.startsWith("text") ? term.replaceAll(" ", choose("\\ ", " ")) : term;
    const whole =
      name === "sqrt"
        ? choose("", "√") + bracketed("\\sqrt{", term, "}")
        : choose(`\\${font}{`, "") + words + choose("}", "");
    return script ? `${script}{${whole}}` : whole;
  }
  return formula
    .replace(/\\(left|right)(?![a-z])|\\!/g, "")
    .replace(/\\(Re|Im)(?![a-zA-Z]) ?/g, "\\mathrm{$1}\\,")
    .replace(/\\[,;: ]/g, (space) => choose(space, " "))
    .replace(new RegExp(`([_^])\\\\(${FUNCTIONS})(?![a-zA-Z])`, "g"), "$1{$2}")
    .replace(new RegExp(`(?<=[a-zA-Z\\d])\\\\(${FUNCTIONS})(?![a-zA-Z])`, "g"), " $1")
    .replace(new RegExp(`\\\\(${FUNCTIONS})(?![a-zA-Z])`, "g"), "$1")
    .replace(/\\%/g, "%")
    .replaceAll("~", () => choose("\\ ", " "))
    .replaceAll("'", "′")
    .replace(/(\\[a-z]+|\\\|) ?/gi, (whole, command: string) => SYMBOLS.get(command) ?? whole)
    .replace(
      /(\\[a-z]+)(?: ?\{(\p{L})\}| (\p{L})|([Α-ω]))/gu,
      (whole, command: string, ...letters: string[]) =>
        ACCENTS.has(command) ? letters.find(Boolean)! + ACCENTS.get(command)! : whole,
    )
    .replace(WITH_ARGUMENT, applied)
    .replace(
      /(?<![_^])\\t?frac\{([^{}]*)\}\{([^{}]*)\}/g,
      (_, above: string, below: string) =>
        bracketed("\\frac{", above, "}") + choose("", "/") + bracketed("{", below, "}"),
    )
    .replaceAll("-", "−");
}

interface Piece {
  text: string;
  script?: "raised" | "lowered";
}

/** Undefined if the formula, which has its dollar signs, holds a command that is not known. */
function piecesOf(typed: string, choose: Choose = (_, plain) => plain): Piece[] | undefined {
  const formula = simplified(typed.slice(1, -1).replace(/\p{Co}/gu, ""), choose);
  if (formula.includes("\\")) return undefined;
  return formula.split(/([_^](?:\{[^{}]*\}|.\p{M}?))/u).map((piece, j) => ({
    text: piece.slice(j % 2).replace(/[{}]/g, ""),
    script: j % 2 === 0 ? undefined : piece[0] === "^" ? "raised" : "lowered",
  }));
}

/** A typed label may hold `$h\lambda_{\max}$`. A formula that cannot be set stays text. */
export const scriptsOf = (label: string): Piece[] =>
  label.split(FORMULA).flatMap((text, k) => (k % 2 === 1 && piecesOf(text)) || { text });

export const unsetFormulas = (label: string) =>
  label.split(FORMULA).filter((text, k) => k % 2 === 1 && !piecesOf(text));

/** While a formula is taken apart, characters for private use keep the places of its commands. */
const FIRST_PRIVATE = 0xe000;

function latexFormula(typed: string): string | undefined {
  const commands: string[] = [];
  const pieces = piecesOf(typed, (tex) =>
    String.fromCharCode(FIRST_PRIVATE + commands.push(tex) - 1),
  );
  const written = pieces?.map(({ text, script }, j) => {
    const math = latexText(text)
      .replaceAll("$", " ")
      .replace(new RegExp(`\\b(?<!\\\\)(${FUNCTIONS})\\b`, "g"), "\\$1 ")
      .replace(/\\text[a-z]+\{\}|(?!\p{ASCII})\p{L}/gu, "\\mbox{$&}")
      .replace(/\p{Co}/gu, (place) => commands[place.charCodeAt(0) - FIRST_PRIVATE]);
    // TeX refuses two indices on one letter.
    const isPaired =
      j > 2 &&
      !pieces[j - 1].text &&
      pieces[j - 2].script !== script &&
      (j < 5 || !!pieces[j - 3].text);
    const base = isPaired || /[a-zα-ω]$/i.test(pieces[j - 1]?.text ?? "") ? "" : "{}";
    return script ? `${base}${script === "raised" ? "^" : "_"}{${math}}` : math;
  });
  return written && `$${written.join("")}$`;
}

/** A label of a figure. Its formulas are written anew, so that no command of a link's reaches TeX. */
export const latexLabel = (label: string) =>
  label
    .split(FORMULA)
    .map((part, k) => (k % 2 === 1 && latexFormula(part)) || latexText(part))
    .join("");
