import { without } from "../../core/json";
import { SHOWING_KEYS } from "../framework/picture/showing";
import { ROUGH, stepBoundOf, worstOverLast } from "../../analysis/factorization/imaginary";
import { wedgeOf } from "../../analysis/factorization/wedge";
import { formatNumber, subscript } from "../../core/format";
import { perObject } from "../../core/memo";
import { complex, polar } from "../../math/complex";
import { contourLines } from "../../math/fields/contours";
import { pointwiseField, type Grid } from "../../math/fields/grid";
import { range } from "../../math/sequences";
import type { Gauge } from "../../analysis/factorization/gauge";
import { termLayers } from "../common/terms";
import { lineThrough, planeAround, pointHandle } from "../framework/picture/plots";
import type { Layer, Plot, Range } from "../framework/picture/scene";
import { fieldName, SYMBOLS } from "./fields";
import { practicalBoundOf } from "./figures";
import { pointName, POINTS } from "./params";
import type { FactorizationSubject } from "./subject";
import { directionsOf, termsOf } from "./system";

const NOUNS = { amplification: "amplification", convergence: "convergence factor" };
const FAR = 1e7;

function wedgeLayer(degrees: number, label: string, tone: Layer["tone"]): Layer {
  const edge = (side: number) => polar(FAR, Math.PI + (side * degrees * Math.PI) / 180);
  return lineThrough([edge(1), complex(0), edge(-1)], { tone, dash: "dash", label });
}

/** Everything but the points and how the finished plot is shown. */
const versionOf = ({ config }: FactorizationSubject) =>
  JSON.stringify({ ...config, at: null, view: without(config.view, SHOWING_KEYS) });

export function argumentPlane(subject: FactorizationSubject): Plot {
  const { config, shown, quantity, argument, z, explicit } = subject;
  const { directions, kappa } = shown;
  const { others } = config.view;
  const name = pointName(argument, directions);
  const reach = (others === "dragged" ? 2.5 : 8) / Math.min(kappa, 0.5);
  const moved = others === "dragged" ? range(directions + Number(explicit)) : [];
  const rest = {
    dragged: "the others held",
    tied: "all directions equal",
    worst: `the worst within ${formatNumber(config.withinDeg)}°`,
  }[others];
  const value = `At ${moved.length > 1 ? "these points" : name} it is ${formatNumber(shown.size(z))}.`;
  // The window must not follow a drag, so it holds the points where they start.
  const starts = POINTS.slice(0, directions).map(([re, im]) => complex(re, im));
  return {
    ...planeAround([complex(-reach, reach), complex(0.9 * reach), ...starts], name),
    title: `${SYMBOLS[quantity]} over ${name}${directions > 1 ? `, ${rest}` : ""}`,
    readout: `The ${NOUNS[quantity]} is at most 1 in the blue part. ${others === "dragged" ? value : ""}`,
    field: fieldName(quantity, others),
    layers: [
      ...(others === "worst" ? [wedgeLayer(config.withinDeg, "the others’ wedge", "ink")] : []),
      ...(argument < directionsOf(subject)
        ? termLayers(termsOf(subject), argument, config.dt, `the operator's ${name}`)
        : []),
    ],
    handles: moved.map((k) => pointHandle(z[k], pointName(k, directions), k)),
    version: versionOf(subject),
  };
}

/** Where nothing is dragged, the plane gets the wedge that the search has found. */
export function argumentPlaneWithWedge(subject: FactorizationSubject): Plot | null {
  const wedge = subject.config.view.others === "dragged" ? null : wedgeOf(subject.shown);
  if (wedge === null) return null;
  const plot = argumentPlane(subject);
  const found = wedgeLayer(wedge, `${wedge}°, found by search`, "warn");
  return { ...plot, layers: [...plot.layers, { ...found, compared: true }] };
}

const showsExcess = ({ advected, scheme }: FactorizationSubject) =>
  advected === "amplification" && scheme.directions > 2;

const ZOOMS = [1 / 64, 1 / 16, 1 / 4];

/** The window closes in by steps, so that a tiny square still shows. */
function excessWindow({ amplification, config }: FactorizationSubject): number {
  const { excess, kappa, directions } = amplification;
  const worst = worstOverLast(excess, kappa, true, ROUGH);
  const isExceeded = (zoom: number) =>
    worst(range(directions - 1, () => (0.4 * zoom) / kappa)) > config.toleratedGrowth;
  return (ZOOMS.find(isExceeded) ?? 1) / kappa;
}

/** Without its square, which takes a search. */
export function imaginaryPlane(subject: FactorizationSubject): Plot | null {
  const { amplification, advected, config } = subject;
  const { directions, kappa } = amplification;
  if (directions < 2) return null;
  const half = showsExcess(subject) ? excessWindow(subject) : 3 / kappa;
  const last = `y${subscript(directions)}`;
  const between = directions > 3 ? " The directions between go with the second." : "";
  const what = showsExcess(subject)
    ? `The colour is |R| − 1 in units of the tolerance, ${formatNumber(config.toleratedGrowth)}.`
    : `The ${NOUNS[advected]} at zₖ = iyₖ.`;
  return {
    kind: "plot",
    plane: true,
    twin: true,
    title: `${SYMBOLS[advected]} for advection${directions > 2 ? `, at the worst ${last}` : ""}`,
    readout: what + between,
    x: { label: "y₁ = Im z₁", range: [-half, half] },
    y: { label: "y₂ = Im z₂", range: [-half, half] },
    field: showsExcess(subject) ? "excess" : fieldName(advected, "imaginary"),
    layers: [],
    version: versionOf(subject),
  };
}

export function imaginaryPlaneWithSquare(subject: FactorizationSubject): Plot | null {
  const plot = imaginaryPlane(subject);
  if (!plot) return null;
  const { advected, convergence, scheme } = subject;
  const b = advected === "convergence" ? stepBoundOf(convergence!)! : practicalBoundOf(subject)!;
  if (b === Infinity) return { ...plot, readout: `${plot.readout} No step is too large.` };
  // With two directions the second is the free one, and the square is a strip.
  const top = scheme.directions > 2 ? b : FAR;
  const x = [-b, b, b, -b, -b];
  const y = [-top, -top, top, top, -top];
  const label = `step bound ${formatNumber(b)}`;
  const square: Layer = { kind: "line", x, y, tone: "warn", dash: "solid", label, compared: true };
  const readout = `${plot.readout} The largest ${scheme.directions > 2 ? "square" : "strip"} in the blue part bounds the step.`;
  return { ...plot, readout, layers: [square] };
}

const DECADES: Range = [-2, 4];

export function quadrantPanel({ shown, quantity }: FactorizationSubject): Plot | null {
  if (shown.directions < 2) return null;
  const corner = range(shown.directions + 1, (k) => complex(k < 2 ? -(10 ** DECADES[1]) : 0));
  const size = shown.size(corner);
  const verdict =
    Math.abs(size - 1) > 0.05
      ? ""
      : `: modes that are stiff in two directions ${quantity === "amplification" ? "are hardly damped" : "hardly converge"}`;
  return {
    kind: "plot",
    title: "Pure diffusion in two directions",
    readout: `In the far corner ${SYMBOLS[quantity]} is ${formatNumber(size)}${verdict}.`,
    x: { label: "log₁₀(−z₁)", range: DECADES },
    y: { label: "log₁₀(−z₂)", range: DECADES },
    field: fieldName(quantity, "quadrant"),
    layers: [],
  };
}

const EXPLICIT_WINDOW: Grid = { re: [-4, 2], im: [-3.5, 3.5], nx: 91, ny: 105 };

/** The boundary of the explicit part's region when it stands alone. */
const aloneOf = perObject(({ size, directions }: Gauge) => {
  const field = pointwiseField((x, y) =>
    size(range(directions + 1, (k) => (k < directions ? complex(0) : complex(x, y)))),
  );
  const lines = contourLines(field(EXPLICIT_WINDOW), EXPLICIT_WINDOW, 1 + 1e-9);
  const joined = (axis: "x" | "y") => lines.flatMap((line) => [...line[axis], NaN]);
  return { x: joined("x"), y: joined("y") };
});

export function explicitPanel(subject: FactorizationSubject): Plot | null {
  const { explicit, amplification, z, config } = subject;
  if (!explicit) return null;
  const { directions } = amplification;
  const alone = aloneOf(amplification);
  const outline = alone.x.map((x, k) => complex(x, alone.y[k])).filter(({ re }) => re <= 0);
  return {
    ...planeAround([...outline, complex(0.3, 0.5)], "zₑ"),
    title: "The explicit part under stiff directions",
    readout: `Blue is stable whatever the directions’ arguments within ${formatNumber(config.withinDeg)}°.`,
    field: "explicit",
    layers: [
      { kind: "line", ...alone, tone: "muted", dash: "dash", label: "on its own" },
      ...termLayers(termsOf(subject), directionsOf(subject), config.dt, "the operator's rest"),
    ],
    handles: [pointHandle(z[directions], "zₑ", directions)],
  };
}
