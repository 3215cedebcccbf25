import GLYPHS from "dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf?glyphs";
import type { Lettering } from "../pen";
import { scriptsOf } from "./formulas";

/** In the font's units. */
export const EM = 2048;
const X_HEIGHT = 1147;
/** Bold letters are the plain ones with an edge of this width, and italic ones are slanted. */
export const BOLD_EDGE = 70;
const SLANT = 0.2;
const SCRIPT = { scale: 0.72, raised: 760, lowered: -330 };
const MISSING = "□";

export const glyphOf = (character: string) => {
  const [advance, contours] = GLYPHS[character];
  return { advance, contours };
};

const charactersOf = (text: string) => [...text.normalize("NFC").replace(/[\s\p{C}]/gu, " ")];

export const missingIn = (text: string) => charactersOf(text).filter((one) => !(one in GLYPHS));

export function boundsOf(character: string) {
  const points = glyphOf(character).contours.flat();
  const [xs, ys] = [0, 1].map((axis) => (points.length > 0 ? points.map((at) => at[axis]) : [0]));
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

type Type = Pick<Lettering, "size" | "style">;

/** The place of each letter on a line, in the font's units and with y upwards. */
function lineOf(text: string, { style }: Type) {
  const letters: { character: string; x: number; y: number; scale: number }[] = [];
  let [x, end, baseEnd] = [0, 0, 0];
  for (const { text: piece, script } of scriptsOf(text)) {
    // An index and a power stand over each other.
    x = script ? baseEnd : end;
    const [y, scale] = script ? [SCRIPT[script], SCRIPT.scale] : [0, 1];
    for (const given of charactersOf(piece)) {
      const character = given in GLYPHS ? given : MISSING;
      const base = letters.at(-1);
      if (base && /\p{M}/u.test(character)) {
        const [under, mark] = [boundsOf(base.character), boundsOf(character)];
        const dx = (under[0] + under[2] - mark[0] - mark[2]) / 2;
        const dy = Math.max(0, under[3] - X_HEIGHT);
        letters.push({
          ...base,
          character,
          x: base.x + base.scale * dx,
          y: base.y + base.scale * dy,
        });
        continue;
      }
      letters.push({ character, x, y, scale });
      x += scale * glyphOf(character).advance + (style === "bold" ? BOLD_EDGE : 0);
    }
    end = Math.max(end, x);
    if (!script && piece) baseEnd = end;
  }
  return { letters, advance: end };
}

export const widthOf = (text: string, type: Type) => (lineOf(text, type).advance * type.size) / EM;

/** A text's letters, and the matrix that takes the font's units to the picture's. */
export function typeset(text: string, x: number, y: number, lettering: Lettering) {
  const { size, style, align = "start", upright } = lettering;
  const { letters, advance } = lineOf(text, lettering);
  const unit = size / EM;
  const back = unit * advance * { start: 0, center: 0.5, end: 1 }[align];
  const slant = style === "italic" ? SLANT * unit : 0;
  const matrix = upright
    ? [0, -unit, -unit, -slant, x, y + back]
    : [unit, 0, slant, -unit, x - back, y];
  return { letters, matrix, unit };
}

/** Lines that are no wider than `room`. A word that is too long for one is broken. */
export function wrapped(text: string, room: number, type: Type): string[] {
  const fits = (line: string) => widthOf(line.trimEnd(), type) <= room;
  // Neither a formula nor "s = 3" is broken at its spaces.
  const words = text.match(/(?:\$[^$]*\$|\s[=≤≥≈]\s|\S)+\s*/gu) ?? [];
  const pieces = words.flatMap((word) => (fits(word) ? word : word.match(/\$[^$]*\$|\S+\s*/gu)!));
  const lines: string[] = [];
  for (const piece of pieces.flatMap((word) => (fits(word) ? word : [...word]))) {
    if (lines.length > 0 && fits(lines.at(-1) + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trim());
}
