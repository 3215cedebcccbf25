import { sentences, withoutGloss } from "../../core/format";
import { getPath, type JsonObject } from "../../core/json";
import { quote, Refusal, type Notice } from "../../core/refusal";
import type { Grid } from "../../math/fields/grid";
import { PRINT_NUMBERS, type PrintSettings } from "../../studies/framework/config/print";
import { comparedName, type Reading } from "../../studies/framework/data/records";
import type { Frame, PlotWindow, Size } from "../../studies/framework/picture/frame";
import type { DrawnPanel, Layer, Plot } from "../../studies/framework/picture/scene";
import { colourImage, THEMES, type Colours } from "../colours";
import { legendOf } from "../legend";
import { colourBarOf, contourOf, LINE_HEIGHT, paintPlot, type Painting } from "../paint";
import { paintLayer } from "../paint-layers";
import type { Pen } from "../pen";
import { keepingWordsApart, paintHandle } from "./annotations";
import { missingIn } from "./font";
import { unsetFormulas } from "./formulas";
import { layoutOf, SWATCH, TITLE, TYPE, type Layout } from "./layout";

/** Safari draws nothing on a larger canvas. */
const MOST_PIXELS = 4096 ** 2;
const FIELD = { dpi: 200, mostSamples: 300_000 };

export type PlotPanel = Plot & DrawnPanel;

/** A plot as it stands alone. Its lengths are in the painter's pixels, of which the type has 12. */
export interface Figure extends Size {
  pointsPerUnit: number;
  dpi: number;
  title: string;
  description: string;
  layout: Layout;
  painting: Painting;
  theme: Colours;
  warnings: Notice[];
  draw(pen: Pen): void;
}

export const printSettingsOf = (config: JsonObject) =>
  (getPath(config, "view.print") ?? {}) as PrintSettings;

/** Where each compared config has several lines, an entry for what each pattern of dashes means. */
function aspectsOf({ layers }: Plot): Layer[] {
  const lines = layers.flatMap((layer) => (layer.kind === "line" && layer.aspect ? layer : []));
  return [...new Set(lines.map(({ aspect }) => aspect))].flatMap((label): Layer[] => {
    const { dash } = lines.find(({ aspect }) => aspect === label)!;
    const isTold = lines.every((line) => (line.dash === dash) === (line.aspect === label));
    return isTold ? [{ kind: "line", x: [0], y: [0], tone: "muted", dash, label }] : [];
  });
}

/** The page names the compared configs once, in its main plot. A figure must name them itself. */
function legendAlone(plot: PlotPanel, compared: string[]): Layer[] {
  const legend = legendOf(plot);
  const unnamed = compared.flatMap((label) => {
    const layer = plot.layers.find((one) => comparedName(one, compared) === label);
    return layer && !legend.some((one) => one.label === label) ? { ...layer, label } : [];
  });
  return [...unnamed, ...aspectsOf(plot), ...legend];
}

/** Nor has it a caption to say whose a mark is. */
const withOwner = ({ label, owner }: Layer) => (owner ? `${label} (${owner})` : label!);

/** The words of a plot that a user may replace. */
export function ownLabels(plot: PlotPanel, compared: string[]) {
  const moment = plot.frames?.[plot.frameIndex ?? -1]?.label;
  return {
    title: moment ? `${plot.title}, ${moment}` : plot.title,
    x: plot.x.label,
    y: plot.y.label,
    bar: (plot.surface ?? plot.shading)?.label ?? plot.fields.at(0)?.label,
    legend: [...new Set(legendAlone(plot, compared).map(({ label }) => label!))],
  };
}

/** A sample of the layer about the origin, in pixels. */
export function swatchOf(layer: Layer): Layer {
  if (layer.kind === "points") return { ...layer, x: [0], y: [0] };
  if (layer.kind === "boxes") return { ...layer, boxes: [[-6, 6, 5, -5]] };
  const dash = "dash" in layer ? layer.dash : undefined;
  const line = { kind: "line", tone: layer.tone, dash } as const;
  const look = layer.kind === "line" && {
    marker: layer.marker,
    width: Math.max(2, layer.width ?? 2),
  };
  return "fill" in layer && layer.fill
    ? { ...line, fill: true, x: [-8, 8, 8, -8, -8], y: [-4, -4, 4, 4, -4] }
    : { ...line, ...look, x: [-14, 0, 14], y: [0, 0, 0] };
}

function gridOf({ left, right, top, bottom, x, y }: Frame, pointsPerUnit: number): Grid {
  const [width, height] = [right - left, bottom - top];
  const most = Math.sqrt(FIELD.mostSamples / (width * height));
  const density = Math.min((pointsPerUnit * FIELD.dpi) / 72, most);
  return {
    re: x.range,
    im: y.range,
    nx: Math.ceil(width * density),
    ny: Math.ceil(height * density),
  };
}

function warningsOf(texts: string[], renamed: string[], names: string[]): Notice[] {
  const missing = [...new Set(texts.flatMap(missingIn))].join("");
  const stray = renamed.filter((name) => !names.includes(name));
  return [
    ...(missing && [
      `The font of PDF, SVG and PNG figures lacks ${quote(missing)}, and shows □ instead.`,
    ]),
    ...[...new Set(texts.flatMap(unsetFormulas))].map(
      (formula) =>
        `${formula} has a command that a label cannot hold, and is printed as it was typed.`,
    ),
    ...stray.map((name) => `The legend has no entry ${quote(name)} to rename.`),
  ].map((message) => ({ code: "unused-label", message }));
}

/**
 * The figure that `view.print` and `view.windows` of a config ask for. No screen has a part in it.
 * `widening` leaves room for a font that is so much wider than ours.
 */
export async function figureOf(
  panel: PlotPanel,
  config: JsonObject,
  { labels: compared, sample }: Pick<Reading, "labels" | "sample">,
  widening = 1,
): Promise<Figure> {
  const settings = printSettingsOf(config);
  const { fontSize = PRINT_NUMBERS.fontSize.initial, dpi = PRINT_NUMBERS.dpi.initial } = settings;
  const colours = THEMES[settings.dark ? "dark" : "light"];
  const theme = { ...colours, border: colours.muted };
  const pointsPerUnit = (widening * fontSize) / TYPE.size;
  const [own, given] = [ownLabels(panel, compared), settings.labels?.[panel.id] ?? {}];
  const names = new Map(
    // A link may name an entry as "Crout (LU)".
    Object.entries(given.legend ?? {}).map(([name, text]) => [
      own.legend.includes(name) ? name : withoutGloss(name),
      text,
    ]),
  );
  const words = {
    title: given.title ?? own.title,
    x: given.x ?? own.x,
    y: given.y ?? own.y,
    bar: colourBarOf(panel, own.bar, theme),
    legend: legendAlone(panel, compared)
      .map((layer) => ({ ...layer, label: names.get(layer.label!) ?? withOwner(layer) }))
      .filter(({ label }) => label.trim()),
  };
  if (words.bar) words.bar.label = given.bar ?? words.bar.label;
  const window = getPath(config, `view.windows.${panel.id}`) as PlotWindow | undefined;
  const size = { width: settings.width ?? PRINT_NUMBERS.width.initial, height: settings.height };
  const layout = layoutOf(panel, words, size, pointsPerUnit, window);
  const { frame, upright } = layout;

  const grid = gridOf(frame, pointsPerUnit);
  const samples = await Promise.all(panel.fields.map((source) => sample(source, grid)));
  const field = samples[0] && {
    label: layout.barLabel,
    tiles: [{ grid, image: colourImage(samples[0].values, grid.nx, grid.ny, theme.factor) }],
    contours: samples.map(({ contours }, k) => contourOf(panel.fields[k], contours)),
  };
  const plot: Plot = {
    ...panel,
    x: { ...panel.x, label: layout.xLabel },
    y: { ...panel.y, label: layout.yLabel },
    surface: panel.surface && { ...panel.surface, label: layout.barLabel },
    shading: panel.shading && { ...panel.shading, label: layout.barLabel },
    handles: settings.handles === false ? [] : panel.handles,
  };
  const painting = { plot, frame, field, upright, ticks: true };
  const { width, height } = frame;

  function draw(pen: Pen): void {
    pen.boxes([[0, 0, width, height]], theme.paper);
    for (const { text, x, y } of layout.title)
      pen.text(text, x, y, { ...TITLE, colour: theme.ink });
    for (const { layer, lines, x, y } of layout.legend) {
      const about = (centre: number) => ({ ...frame.x, toPixel: (at: number) => centre + at });
      paintLayer(pen, { width, height, x: about(x + 15), y: about(y - 4) }, swatchOf(layer), theme);
      for (const [k, line] of lines.entries())
        pen.text(line, x + SWATCH, y + k * LINE_HEIGHT, { ...TYPE, colour: theme.ink });
    }
    const inside = keepingWordsApart(pen, frame);
    paintPlot(inside, painting, theme);
    for (const handle of plot.handles ?? []) paintHandle(inside, frame, handle, theme);
  }
  const texts = [
    words.title,
    words.x,
    words.y,
    words.bar?.label ?? "",
    ...words.legend.map(({ label }) => label),
    ...[...frame.x.ticks, ...frame.y.ticks].map(([, text]) => text),
    ...plot.layers.flatMap((layer) => (layer.kind === "text" ? layer.text : [])),
  ];
  return {
    width,
    height,
    pointsPerUnit,
    dpi,
    title: words.title || own.title,
    description: sentences(plot.readout, plot.remark),
    layout,
    painting,
    theme,
    warnings: [...layout.warnings, ...warningsOf(texts, [...names.keys()], own.legend)],
    draw,
  };
}

/** The size of its PNG. */
export function pixelsOf({ width, height, pointsPerUnit, dpi }: Figure): Size {
  const [across, down] = [width, height].map((side) =>
    Math.round((side * pointsPerUnit * dpi) / 72),
  );
  if (across * down <= MOST_PIXELS) return { width: across, height: down };
  const most = Math.floor(dpi * Math.sqrt(MOST_PIXELS / (across * down)));
  const message = `The limit of a PNG is 16 million pixels. At this size, choose at most ${most} dots an inch.`;
  throw new Refusal("limit", message);
}
