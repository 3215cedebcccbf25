import { formatNumber } from "../core/format";
import { clamp } from "../math/clamp";
import type { Frame } from "../studies/framework/picture/frame";
import type { Plot } from "../studies/framework/picture/scene";
import { toneColour, type Colours } from "./colours";
import type { Pen } from "./pen";

/** In pixels, between the arrows of one curve at one edge. */
const SPACING = 48;

/**
 * An arrowhead wherever a curve leaves a chart at the top or the bottom. Where the range was
 * narrowed for a divergent curve, or it is infinite, its first arrow says how far it goes. Grey guides get none.
 */
export function paintExits(pen: Pen, frame: Frame, plot: Plot, theme: Colours): void {
  const { left, right, top, bottom, x, y } = frame;
  const seen = new Set<number[]>();
  let labels = 0;
  for (const layer of plot.layers) {
    if (layer.kind !== "line" && layer.kind !== "points") continue;
    if (layer.tone === "muted" || seen.has(layer.y) || ("fill" in layer && layer.fill)) continue;
    seen.add(layer.y);
    const colour = toneColour(layer.tone, theme);
    const heights = layer.y.map(y.toPixel);
    let isLabelled =
      plot.stripped || !(plot.y.whole ?? layer.y.some((at) => Math.abs(at) === Infinity));
    for (const [edge, inward] of [
      [top, 1],
      [bottom, -1],
    ]) {
      const isBeyond = (k: number) => inward * (heights[k] - edge) < -1;
      const places: number[] = [];
      let [farthest, wasOut] = [0, false];
      layer.x.forEach((at, k) => {
        if (!isBeyond(k)) return void (wasOut = false);
        let place = x.toPixel(at);
        if (!(place > left - 1 && place < right + 1)) return;
        if (Math.abs(layer.y[k]) > Math.abs(farthest)) farthest = layer.y[k];
        if (wasOut && Number.isFinite(layer.y[k])) return;
        wasOut = true;
        // A line crosses the edge on its way to this point.
        const share = (edge - heights[k]) / (heights[k - 1] - heights[k]);
        if (layer.kind === "line" && share > 0 && share <= 1)
          place += share * (x.toPixel(layer.x[k - 1]) - place);
        place = clamp(place, left + 6, right - 6);
        if (places.every((other) => Math.abs(other - place) > SPACING)) places.push(place);
      });
      const [tip, base] = [edge + inward, edge + 11 * inward];
      for (const at of places)
        pen.line([at, at + 5, at, at - 5, at], [tip, base, base - 3 * inward, base, tip], {
          fill: colour,
        });
      if (isLabelled || places.length === 0 || (y.log && inward < 0)) continue;
      isLabelled = true;
      const isLeft = places[0] > right - 90;
      pen.text(
        `${farthest === plot.y.ceiling ? "past" : "to"} ${formatNumber(farthest, 2)}`,
        places[0] + (isLeft ? -9 : 9),
        edge + 4 + inward * (8 + 13 * (labels++ % 3)),
        { colour, size: 12, align: isLeft ? "end" : "start", halo: theme.paper },
      );
    }
  }
}
