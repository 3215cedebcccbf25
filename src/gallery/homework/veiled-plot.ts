import { nameOf } from "../../studies/framework/picture/adjusted";
import type { DrawnPanel, Layer, Plot } from "../../studies/framework/picture/scene";

// A veiled plot is built from the parts that are known to give nothing away. So what a new study
// adds, be it a text, a mark or another kind of layer, is left out until it is listed here.

/** By study, the plots whose titles say only what is drawn. */
const TITLED: Record<string, string[]> = {
  stability: ["region", "solution", "roots", "decay", "oscillation"],
  imex: ["explicit", "implicit"],
  iteration: ["map", "axes", "powers", "eigenvalues"],
  "field-of-values": ["field", "residuals"],
  factorization: ["plane", "quadrant"],
  predictor: ["plane", "axis"],
  parareal: ["map", "real", "imaginary"],
  run: ["animation", "error", "history", "steps", "eigenvalues"],
  diagnose: ["eigenvalues", "run"],
  "von-neumann": ["amplification", "pulse", "roots", "phase", "dissipation"],
};

/** Labels that say what a layer is, and nothing about it. */
const NAMES = [
  ["exact", "exact advection", "reference", "start", "method", "scheme", "measured"],
  ["poles", "zeros", "eᶻ", "root locus", "rest of the root locus", "locus of λ"],
  ["imaginary", "negative", "at z", "eigenvalues", "other times"],
].flat();

/** Such as y₂, |g| or W(X). */
const SYMBOL = /^\|?\p{L}[\d₀-₉']{0,2}\|?(?:\(\p{L}{1,2}\))?$/u;

/** Eigenvalues are sorted into layers by a verdict. All of them stay, and look alike. */
const EIGENVALUES = /^(?:hλ.*|stable|unstable|growing)$/;

const KEPT = [
  "kind",
  "id",
  "x",
  "y",
  "plane",
  "field",
  "fields",
  "surface",
  "handles",
  "opensAt",
  "twin",
  "version",
] as const;

/** A guide or a mark has at most this many points. */
const FEW = 8;

function veiledLayer(layer: Layer, isCompared: boolean): Layer | Layer[] {
  const { tone, compared, label: given } = layer;
  if (layer.standsFor) return [];
  const [name] = (given ?? "").split(":");
  const isNamed = NAMES.includes(name) || SYMBOL.test(name);
  // In a comparison, a compared layer is named after its config.
  const names =
    compared && isCompared
      ? { label: given, mainLabel: layer.mainLabel, curve: layer.curve }
      : { label: isNamed ? name : undefined };
  const style = { tone: tone === "warn" ? "ink" : tone, compared, ...names } as const;
  switch (layer.kind) {
    case "line": {
      const { kind, x, y, dash, width, fill, marker } = layer;
      const isGuide = dash ? dash === "dash" || dash === "dot" : tone === "warn";
      const isCurve =
        x.length > FEW
          ? !isGuide || compared || (tone === "muted" && !given)
          : !isGuide && compared;
      return isCurve || isNamed ? { kind, x, y, dash, width, fill, marker, ...style } : [];
    }
    case "points": {
      const { kind, x, y, marker, size } = layer;
      if (!compared && EIGENVALUES.test(name)) return { kind, x, y, tone: "ink", label: "hλ" };
      const isData = compared || isNamed || (!given && tone !== "warn" && x.length > 2);
      return isData ? { kind, x, y, marker, size, ...style } : [];
    }
    case "rule": {
      const { kind, axis, at, dash } = layer;
      return !given && (at === 0 || at === 1) ? { kind, axis, at, dash, tone: "muted" } : [];
    }
    default:
      return [];
  }
}

function veiledLayers(layers: Layer[], isCompared: boolean, hidden: string[]): Layer[] {
  const kept = layers
    .filter((layer) => !hidden.includes(nameOf(layer, layers) ?? ""))
    .flatMap((layer) => veiledLayer(layer, isCompared))
    .filter((layer) => layer.kind !== "points" || layer.x.length > 0);
  // A second entry in the legend would tell that some eigenvalues are of another sort.
  return kept.map((layer, k) =>
    kept.findIndex(({ label }) => label === layer.label) < k
      ? { ...layer, label: undefined }
      : layer,
  );
}

/**
 * A plot as it is shown while a question is open: its curves and regions, with no verdict. The curves
 * that the step's view has `hidden` are left out here, while they still have their labels.
 */
export function veiledPlot(
  plot: Plot & DrawnPanel,
  config: { study: string; compare?: unknown[] },
  hidden: string[] = [],
): Plot & DrawnPanel {
  const { id, x, y, frames, digest } = plot;
  const kept = Object.fromEntries(KEPT.map((key) => [key, plot[key]]));
  const isCompared = !!config.compare?.length;
  return {
    ...(kept as Pick<typeof plot, (typeof KEPT)[number]>),
    veiled: true,
    digest: digest && `${digest} veiled`,
    title: TITLED[config.study]?.includes(id) ? plot.title : `${y.label} against ${x.label}`,
    readout: "",
    layers: veiledLayers(plot.layers, isCompared, hidden),
    frames: frames?.map((frame, k) => ({
      label: `frame ${k + 1} of ${frames.length}`,
      layers: veiledLayers(frame.layers, isCompared, hidden),
      surface: frame.surface,
    })),
  };
}
