import type { Case } from "../results";
import { withoutDivergent } from "./divergence";
import { fieldSource } from "./field-source";
import { distinguishingLabels } from "./labels";
import { styledForConfig } from "./line-styles";
import { PALETTE_SIZE, type Axis, type FieldSource, type Layer, type Plot } from "./scene";

function widest(axes: Axis[]): Axis {
  const ends = axes.flatMap((axis) => axis.range);
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  // A compared config may have values that a logarithmic axis cannot show.
  return { ...axes[0], range: [low, high], ...(axes[0].log && low <= 0 && { log: false }) };
}

/** An animation is compared in its last frame. */
const endOf = (plot: Plot | null) => [
  ...(plot?.layers ?? []),
  ...(plot?.frames?.at(-1)?.layers ?? []),
];

/** The first plot, with the layers and the contour that stand for each config in its own colour. */
export function overlay(
  plots: (Plot | null)[],
  cases: readonly Case[],
  isMain: boolean,
): Plot & { fields: FieldSource[] } {
  const main = plots[0]!;
  const labels = distinguishingLabels(cases.map(({ config }) => config));
  const own = (plot: Plot | null, tone: number): Layer[] =>
    styledForConfig(
      endOf(plot).filter((layer) => layer.compared),
      tone,
      !main.plane,
    ).map((layer, k, all) => {
      // The colours are named once, in the main plot; by its contours if it has a field.
      const name = k === 0 && !main.field ? labels[tone] : undefined;
      const naming = { label: undefined, [isMain ? "label" : "mainLabel"]: name };
      const aspect = all.filter(({ label }) => label).length > 1 ? layer.label : undefined;
      return { ...layer, tone, curve: labels[tone], aspect, ...naming };
    });
  // The colours of the compared configs must mean nothing else.
  const recoloured = (layer: Layer): Layer => {
    if (typeof layer.tone !== "number" || layer.tone === 0) return layer;
    const tone = layer.tone + cases.length - 1;
    return { ...layer, tone: tone < PALETTE_SIZE ? tone : "muted" };
  };
  const shown = plots.filter(
    (plot, i): plot is Plot => i === 0 || (!!plot && (!!plot.field || own(plot, i).length > 0)),
  );
  // Grey guides serve all configs, even if they differ.
  const isMark = ({ compared, tone }: Layer) => !compared && tone !== "muted";
  const marks = plots.slice(1).map((plot) =>
    endOf(plot)
      .filter(isMark)
      .map((one) => JSON.stringify(one)),
  );
  const isMainsAlone = (layer: Layer) =>
    isMark(layer) && marks.some((all) => !all.includes(JSON.stringify(layer)));
  const others = (layers: Layer[]) =>
    layers
      .filter((layer) => !layer.compared)
      .map((layer) => recoloured(isMainsAlone(layer) ? { ...layer, owner: labels[0] } : layer));
  const earlier = (layer: Layer) =>
    layer.compared ? { ...layer, curve: labels[0] } : recoloured(layer);
  const compared = plots.flatMap(own);
  const y = widest(shown.map((plot) => plot.y));
  const isInFrames = plots.some((plot) =>
    plot?.frames?.at(-1)?.layers.some((layer) => layer.compared),
  );
  return {
    ...main,
    owner: labels[0],
    ...(isInFrames && {
      frames: main.frames?.map(({ layers, ...frame }, k, { length }) => ({
        ...frame,
        layers: k === length - 1 ? [...others(layers), ...compared] : layers.map(earlier),
      })),
    }),
    x: widest(shown.map((plot) => plot.x)),
    y:
      main.plane || main.field
        ? y
        : withoutDivergent(
            y,
            shown.map((plot) => plot.y.range),
          ),
    ...(main.plane && {
      parts: shown.map((plot) => ({
        curve: labels[plots.indexOf(plot)],
        x: plot.x.range,
        y: plot.y.range,
      })),
    }),
    layers: [...others(main.layers), ...(isInFrames ? [] : compared)],
    fields: plots.flatMap((plot, i) =>
      main.field && plot?.field ? [fieldSource(cases[i], plot.field, i, labels[i])] : [],
    ),
  };
}
