import { clamp } from "../../math/clamp";
import type { Frame } from "../../studies/framework/picture/frame";
import type { Handle } from "../../studies/framework/picture/scene";
import type { Colours } from "../colours";
import { TICK_FONT_SIZE } from "../paint";
import type { Box, Pen } from "../pen";
import { widthOf, wrapped } from "./font";

/** The page sets its handles in HTML. */
export function paintHandle(pen: Pen, frame: Frame, { name, x, y }: Handle, theme: Colours): void {
  const [px, py] = [frame.x.toPixel(x), frame.y.toPixel(y)];
  const left = clamp(px, frame.left, frame.right);
  const top = clamp(py, frame.top, frame.bottom);
  const isOutside = left !== px || top !== py;
  const disc = (size: number, fill: string) => pen.stamps({ size }, [[left, top]], { fill });
  disc(11, `${theme.handle}38`);
  disc(6, theme.paper);
  disc(4.5, theme.handle + (isOutside ? "73" : ""));
  const side = left > frame.right - 90 ? -1 : 1;
  const text = isOutside ? `${name} is outside` : name;
  pen.text(text, left + 11 * side, top + (top < frame.top + 30 ? 21 : -6), {
    colour: theme.ink,
    halo: theme.paper,
    size: isOutside ? TICK_FONT_SIZE : 15,
    style: "italic",
    align: side > 0 ? "start" : "end",
  });
}

const meet = ([x, y, w, h]: Box, [x2, y2, w2, h2]: Box) =>
  x < x2 + w2 && x2 < x + w && y < y2 + h2 && y2 < y + h;

/** A pen that moves the words on the data, which have a halo, inside the axes and clear of each other. */
export function keepingWordsApart(pen: Pen, { left, right, top, bottom }: Frame): Pen {
  const taken: Box[] = [];
  const text: Pen["text"] = (words, x, y, lettering) => {
    if (!lettering.halo) return pen.text(words, x, y, lettering);
    // What a zoom has left outside stays out.
    if (!(x > left - 12 && x < right + 12 && y > top - 8 && y < bottom + 24)) return;
    const lines = wrapped(words, right - left - 6, lettering);
    const width = Math.max(0, ...lines.map((line) => widthOf(line, lettering)));
    const step = 1.15 * lettering.size;
    const height = step * lines.length;
    const start = clamp(lettering.align === "end" ? x - width : x, left + 3, right - 3 - width);
    const places = Array.from({ length: 24 }, (_, k): Box => {
      const shift = ((k % 2 ? 1 : -1) * Math.ceil(k / 2) * step) / 2;
      return [start, clamp(y - 0.8 * step + shift, top + 2, bottom - 1 - height), width, height];
    });
    const place = places.find((box) => !taken.some((other) => meet(box, other))) ?? places[0];
    taken.push(place);
    for (const [k, line] of lines.entries())
      pen.text(line, start, place[1] + (k + 0.8) * step, { ...lettering, align: "start" });
  };
  return { ...pen, text };
}
