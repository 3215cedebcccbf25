import { nameOf } from "../../studies/framework/picture/adjusted";
import type { DrawnPanel, Layer, Plot } from "../../studies/framework/picture/scene";
import { isOfSweep } from "../../studies/framework/picture/showing";

// A stripped plot is built from the parts that are known to give nothing away. So what a new study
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
  ["exact", "reference", "start", "method", "scheme", "measured"],
  ["exact advection", "poles", "zeros", "eᶻ", "root locus", "rest of the root locus", "locus of λ"],
  ["imaginary", "negative", "at z", "eigenvalues", "other times"],
].flat();

/** Such as y₂, |g|, W(X) or "exact u". */
const SYMBOL = /^(?:exact |reference )?\|?\p{L}[\d₀-₉']{0,2}\|?(?:\(\p{L}{1,2}\))?$/u;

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

interface Setting {
  /** Its compared layers are named after their configs. */
  isCompared: boolean;
  /** Its curves, however short, are named after what is swept, or after rival predictors. */
  isSweep: boolean;
  /** The curves that the step's view hides. They must go while they still have their labels. */
  hidden: string[];
}

function strippedLayer(layer: Layer, { isCompared, isSweep }: Setting): Layer | Layer[] {
  const { tone, compared, label: given, mainLabel, curve, standsFor } = layer;
  if (standsFor) return [];
  const [name] = (given ?? "").split(":");
  const isNamed = NAMES.includes(name) || SYMBOL.test(name);
  const names =
    isSweep || (compared && isCompared)
      ? { label: given, mainLabel, curve }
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
      return isCurve || isNamed || isSweep
        ? { kind, x, y, dash, width, fill, marker, ...style }
        : [];
    }
    case "points": {
      const { kind, x, y, marker, size } = layer;
      if (!compared && EIGENVALUES.test(name)) return { kind, x, y, tone: "ink", label: "hλ" };
      const isData = compared || (!given && tone !== "warn" && x.length > 2);
      return isData || isNamed || isSweep ? { kind, x, y, marker, size, ...style } : [];
    }
    case "rule": {
      const { kind, axis, at, dash } = layer;
      return !given && (at === 0 || at === 1) ? { kind, axis, at, dash, tone: "muted" } : [];
    }
    case "text":
      return layer.isScale ? { ...layer, tone: "ink" } : [];
    default:
      return [];
  }
}

function strippedLayers(layers: Layer[], setting: Setting): Layer[] {
  const kept = layers
    .filter((layer) => !setting.hidden.includes(nameOf(layer, layers) ?? ""))
    .flatMap((layer) => strippedLayer(layer, setting))
    .filter((layer) => layer.kind !== "points" || layer.x.length > 0);
  // A second entry in the legend would tell that some eigenvalues are of another sort.
  return kept.map((layer, k) =>
    kept.findIndex(({ label }) => label === layer.label) < k
      ? { ...layer, label: undefined }
      : layer,
  );
}

/** A plot as it is shown while a question is open: its curves and regions, with no verdict. */
export function strippedPlot(
  plot: Plot & DrawnPanel,
  config: { study: string; compare?: unknown[] },
  hidden: string[] = [],
): Plot & DrawnPanel {
  const { id, x, y, frames, digest } = plot;
  const kept = Object.fromEntries(KEPT.map((key) => [key, plot[key]]));
  const isSweep = isOfSweep(id) || (config.study === "predictor" && id === "axis");
  const setting = { isCompared: !!config.compare?.length, isSweep, hidden };
  return {
    ...(kept as Pick<typeof plot, (typeof KEPT)[number]>),
    stripped: true,
    digest: digest && `${digest} stripped`,
    title: TITLED[config.study]?.includes(id) ? plot.title : `${y.label} against ${x.label}`,
    readout: "",
    // The regions of a sweep's map are verdicts.
    layers: plot.map ? [] : strippedLayers(plot.layers, setting),
    frames: frames?.map((frame, k) => ({
      label: `frame ${k + 1} of ${frames.length}`,
      layers: strippedLayers(frame.layers, setting),
      surface: frame.surface,
    })),
  };
}
