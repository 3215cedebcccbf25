import { marksOn } from "../studies/framework/picture/line-styles";
import type { FieldSource, Layer } from "../studies/framework/picture/scene";

/** The layers that a plot's legend names, its contours first. */
export function legendOf({ layers, fields }: { layers: Layer[]; fields: FieldSource[] }): Layer[] {
  const contours = fields.map(({ tone, dash, legend }): Layer => ({
    kind: "line",
    x: [0],
    y: [0],
    tone,
    dash,
    label: legend,
  }));
  const isDrawn = (layer: Layer) =>
    !("x" in layer && Array.isArray(layer.x) && layer.x.length === 0);
  return [...contours, ...layers]
    .filter((layer) => layer.label && isDrawn(layer))
    .map((layer) => {
      const marks = layer.kind === "line" && marksOn(layer, layers);
      return marks && !marks.label ? { ...layer, marker: marks.marker ?? "dot" } : layer;
    });
}
