import type { Dash, Layer, Marker } from "./scene";

/** For the configs under `compare`. Plain dashes and dots are left to the studies' own meanings. */
const CONFIG_DASHES: Dash[] = ["solid", "long-dash", "dash-dot", "dash-dot-dot"];
const DASHES: Dash[] = ["solid", "dash", "dash-dot", "dot", "long-dash", "dash-dot-dot"];
const MARKERS: Marker[] = ["dot", "diamond", "ring", "cross"];

export const dashOfConfig = (index: number) => CONFIG_DASHES[index % CONFIG_DASHES.length];

/** A compared config's layer, in its own pattern; or thicker, where the pattern has a meaning. */
export function cuedForConfig(layer: Layer, index: number): Layer {
  if (index === 0 || layer.kind === "boxes" || layer.kind === "text") return layer;
  if (layer.kind === "points") {
    const size = layer.size ?? 3.5;
    return (layer.marker ?? "dot") === "dot"
      ? { ...layer, marker: MARKERS[index % MARKERS.length], size: size + 1 }
      : { ...layer, size: size + 1.5 * index };
  }
  return (layer.dash ?? "solid") === "solid"
    ? { ...layer, dash: dashOfConfig(index) }
    : { ...layer, width: (layer.width ?? 2) + index };
}

/** How a layer looks in grey. A line is also known by its fill, and by the markers on it. */
function lookOf(layer: Layer, layers: Layer[]): string | undefined {
  if (layer.kind === "points") return layer.marker ?? "dot";
  if (layer.kind !== "line") return undefined;
  const marks = layers.find((other) => other.kind === "points" && other.y === layer.y);
  return [layer.dash ?? "solid", !!layer.fill, marks && lookOf(marks, layers)].join();
}

/**
 * Gives another pattern to each layer of the legend that would differ from an earlier one only in
 * its colour. `contours` are the patterns of a field's contours.
 */
export function withCues(layers: Layer[], contours: Dash[] = []): Layer[] {
  const taken = new Set(
    contours.map((dash) => lookOf({ kind: "line", x: [], y: [], tone: 0, dash }, [])),
  );
  const isNamed = (layer: Layer) => layer.label && Array.isArray((layer as { x?: unknown }).x);
  const cued = new Map<Layer, Layer>();
  // What is compared has the first claim to its pattern, and what is muted the last.
  const rank = (layer: Layer) => (layer.compared ? 0 : layer.tone === "muted" ? 2 : 1);
  for (const layer of layers.filter(isNamed).toSorted((a, b) => rank(a) - rank(b))) {
    const others: Layer[] =
      layer.kind === "points"
        ? MARKERS.map((marker) => ({ ...layer, marker, size: (layer.size ?? 3.5) + 1 }))
        : DASHES.map((dash) => ({ ...layer, dash }));
    const free = [layer, ...others].find((one) => !taken.has(lookOf(one, layers)));
    const chosen = free ?? layer;
    taken.add(lookOf(chosen, layers));
    cued.set(layer, chosen);
  }
  return layers.map((layer) => cued.get(layer) ?? layer);
}
