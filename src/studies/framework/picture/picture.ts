import { getPath } from "../../../core/json";
import { studyOf } from "../config/config";
import { tamed } from "./divergence";
import { styledForConfig, dashOfConfig, withLineStyles } from "./line-styles";
import { distinguishingLabels } from "./labels";
import type { Case } from "../results";
import {
  PALETTE_SIZE,
  type Axis,
  type DrawnPanel,
  type FieldSource,
  type Layer,
  type Panel,
  type Plot,
  type Tone,
} from "./scene";

function fieldSource({ config }: Case, name: string, tone: Tone, legend?: string): FieldSource {
  const { label, dependsOn } = studyOf(config.study).fields[name];
  const key = JSON.stringify([config.study, name, dependsOn.map((path) => getPath(config, path))]);
  const dash = dashOfConfig(typeof tone === "number" ? tone : 0);
  return { config, name, key, label, tone, dash, legend: legend ?? `${label} = 1` };
}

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
function overlay(
  plots: (Plot | null)[],
  cases: readonly Case[],
  isMain: boolean,
): Plot & { fields: FieldSource[] } {
  const main = plots[0]!;
  if (cases.length === 1)
    return { ...main, fields: main.field ? [fieldSource(cases[0], main.field, "ink")] : [] };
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
  const others = (layers: Layer[]) => layers.filter((layer) => !layer.compared).map(recoloured);
  const earlier = (layer: Layer) =>
    layer.compared ? { ...layer, curve: labels[0] } : recoloured(layer);
  const compared = plots.flatMap(own);
  const y = widest(shown.map((plot) => plot.y));
  const isInFrames = plots.some((plot) =>
    plot?.frames?.at(-1)?.layers.some((layer) => layer.compared),
  );
  return {
    ...main,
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
        : tamed(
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

/** The main panel, and the one that may stand beside it. */
const FEWEST_PANELS = 2;

/** The panels of the first case, with the others laid over them. Those not begun by `due` are left out, and the `unseen` ones but the first. */
export function pictureOf(
  cases: readonly Case[],
  which: "panels" | "latePanels" = "panels",
  { due = Infinity, unseen = [] }: { due?: number; unseen?: string[] } = {},
): DrawnPanel[] {
  const study = studyOf(cases[0].config.study);
  const panels: typeof study.panels = study[which] ?? {};
  const order = which === "panels" ? study.panelOrder?.(cases[0].subject) : undefined;
  const shown: { id: string; main: Panel }[] = [];
  for (const id of order ?? Object.keys(panels)) {
    if (shown.length >= FEWEST_PANELS && performance.now() > due) break;
    if (shown.length > 0 && unseen.includes(id)) continue;
    const main = panels[id](cases[0].subject);
    if (main) shown.push({ id, main });
  }
  return shown.flatMap(({ id, main }, k): DrawnPanel[] => {
    if (main.kind !== "plot") return [{ ...main, id, fields: [] }];
    const drawn = main.alone ? cases.slice(0, 1) : cases;
    const others = drawn.slice(1).map(({ subject }) => panels[id](subject, main));
    const plot = overlay(
      [main, ...others.map((panel) => (panel?.kind === "plot" ? panel : null))],
      drawn,
      // A late panel may take the place of the main one.
      which === "panels" ? k === 0 : id === Object.keys(study.panels)[0],
    );
    const contours = plot.fields.map(({ dash }) => dash);
    return [{ ...plot, layers: withLineStyles(plot.layers, contours), id }];
  });
}

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** Numbers go in by their bits: writing them out as JSON would take as long as computing them. */
function digestOf(data: unknown): string {
  let [low, high] = [0, 0];
  function mix(word: number): void {
    low = Math.imul(low ^ word, 0x01000193);
    low ^= low >>> 15;
    high = (Math.imul(high, 31) + low) | 0;
  }
  function add(part: unknown): void {
    if (typeof part === "number") {
      double[0] = part;
      mix(halves[0]);
      mix(halves[1]);
    } else if (Array.isArray(part) || part instanceof Float64Array) {
      mix(part.length);
      for (let k = 0; k < part.length; k++) add(part[k]);
    } else if (typeof part === "object" && part !== null) add(Object.entries(part));
    else {
      const text = String(part);
      mix(~text.length);
      for (let k = 0; k < text.length; k++) mix(text.charCodeAt(k));
    }
  }
  add(data);
  return `${low} ${high}`;
}

/** Gives each panel a digest of what it shows. Most are untouched by a drag, and need no redraw. */
export const withDigests = (panels: DrawnPanel[]): DrawnPanel[] =>
  panels.map((panel) => ({
    ...panel,
    digest: digestOf({ ...panel, fields: panel.fields.map(({ key, legend }) => [key, legend]) }),
  }));
