import type { Dash, Layer, Marker } from "./scene";

type Line = Extract<Layer, { kind: "line" }>;
type Points = Extract<Layer, { kind: "points" }>;

/** For the configs under `compare`. Plain dashes and dots are left to the studies' own meanings. */
const CONFIG_DASHES: Dash[] = ["solid", "long-dash", "dash-dot", "dash-dot-dot"];
const DASHES: Dash[] = ["solid", "dash", "dash-dot", "dot", "long-dash", "dash-dot-dot"];
const MARKERS: Marker[] = ["dot", "diamond", "ring", "square", "triangle"];
const WIDTH_STEP = 1.2;

export const dashOfConfig = (index: number) => CONFIG_DASHES[index % CONFIG_DASHES.length];

const isLine = (layer: Layer) => layer.kind === "line";
const dashOf = ({ dash = "solid" }: { dash?: Dash }) => dash;
const thicker = <T extends { width?: number }>(line: T, steps: number): T => ({
  ...line,
  width: (line.width ?? 2) + WIDTH_STEP * steps,
});

/**
 * A compared config's layers, in its own pattern. Where patterns have a meaning, lines get its
 * marker; or they are thicker, where a marker would be taken for a pole or an eigenvalue.
 */
export function styledForConfig(layers: Layer[], index: number, mayMark: boolean): Layer[] {
  if (index === 0) return layers;
  const hasPatterns = layers.some((layer) => "dash" in layer && dashOf(layer) !== "solid");
  return layers.map((layer) => {
    if (layer.kind === "boxes" || layer.kind === "text") return layer;
    if (isLine(layer) && hasPatterns && mayMark) return { ...layer, marker: MARKERS[index] };
    if (layer.kind !== "points")
      return hasPatterns ? thicker(layer, index) : { ...layer, dash: dashOfConfig(index) };
    const size = layer.size ?? 3.5;
    return (layer.marker ?? "dot") === "dot"
      ? { ...layer, marker: MARKERS[index % MARKERS.length], size: size + 1 }
      : { ...layer, size: size + 1.5 * index };
  });
}

/** The markers at a line's points. */
export const marksOn = (line: Line, layers: Layer[]): Points | undefined =>
  layers.find((other): other is Points => other.kind === "points" && other.y === line.y);

/** Every pairing of a pattern and a marker. A bare line first tries the patterns alone. */
const looksFor = (line: Line, isBare: boolean): Line[] =>
  Array.from({ length: DASHES.length * MARKERS.length }, (_, k) => ({
    ...line,
    dash: DASHES[k % DASHES.length],
    ...(!(isBare && k < DASHES.length) && { marker: MARKERS[k % MARKERS.length] }),
  }));

/** How a layer looks in grey. A line is also known by its fill, and by the markers on it. */
function lookOf(layer: Layer, layers: Layer[]): string {
  if (!isLine(layer)) return ("marker" in layer && layer.marker) || "dot";
  const marks = marksOn(layer, layers);
  const weight = Math.max(0, Math.floor(((layer.width ?? 2) - 2) / WIDTH_STEP + 0.01));
  return [
    dashOf(layer),
    weight,
    !!layer.fill,
    layer.marker ?? (marks && lookOf(marks, layers)),
  ].join();
}

/** Unnamed lines in the colour of a named one but another pattern, which then has a meaning. */
const kinOf = (line: Line, layers: Layer[]) =>
  layers
    .filter(isLine)
    .filter((one) => !one.label && one.tone === line.tone && dashOf(one) !== dashOf(line))
    .filter(({ tone }) => typeof tone === "number");

/**
 * Gives another look to each layer of the legend that would differ from an earlier one only in its
 * colour. `contours` are the patterns of a field's contours.
 */
export function withLineStyles(layers: Layer[], contours: Dash[] = []): Layer[] {
  const taken = new Set(
    contours.map((dash) => lookOf({ kind: "line", x: [], y: [], tone: 0, dash }, [])),
  );
  const styled = new Map<Layer, Layer>();
  // What is compared has the first claim to its pattern, and what is muted the last.
  const rank = (layer: Layer) => (layer.compared ? 0 : layer.tone === "muted" ? 2 : 1);
  for (const layer of layers.toSorted((a, b) => rank(a) - rank(b))) {
    if (!layer.label || (layer.kind !== "line" && layer.kind !== "points")) continue;
    const kin = isLine(layer) ? kinOf(layer, layers) : [];
    const marks = isLine(layer) ? marksOn(layer, layers) : undefined;
    const others: Layer[] = !isLine(layer)
      ? MARKERS.map((marker) => ({ ...layer, marker, size: (layer.size ?? 3.5) + 1 }))
      : kin.length > 0
        ? [1, 2, 3].map((steps) => thicker(layer, steps))
        : looksFor(layer, !marks);
    const chosen = [layer, ...others].find((one) => !taken.has(lookOf(one, layers))) ?? layer;
    taken.add(lookOf(chosen, layers));
    if (chosen === layer) continue;
    const { marker } = chosen as Line;
    styled.set(layer, marks ? ({ ...chosen, marker: undefined } as Line) : chosen);
    if (marks && marker && !marks.marker) styled.set(marks, { ...marks, marker, size: 4.2 });
    for (const line of kin) styled.set(line, { ...line, width: (chosen as Line).width });
  }
  return layers.map((layer) => styled.get(layer) ?? layer);
}
