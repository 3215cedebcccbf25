import {
  iterationEigenvalues,
  iterationMatrices,
  preconditionedMatrix,
  rhoAt,
  rhoGauge,
} from "../../analysis/iteration/convergence";
import { powerNorms, stiffMatrices } from "../../analysis/iteration/iteration-norms";
import {
  IMAGINARY_AXIS,
  NEGATIVE_AXIS,
  typicalModulus,
  type Gauge,
} from "../../analysis/iteration/worst-case";
import { formatNumber, plural } from "../../core/format";
import { perObject } from "../../core/memo";
import { clamp } from "../../math/clamp";
import { abs, largestModulus, ONE, scale, sub, type Complex } from "../../math/complex";
import { fieldOfValuesBoundary } from "../../math/dense/field-of-values";
import { linspace, logspace, range } from "../../math/sequences";
import type { SplittingSymbol } from "../../splittings/splitting";
import {
  circleAbout,
  LEVEL_ONE,
  lineThrough,
  logSpanOf,
  marksAt,
  rule,
} from "../framework/picture/plots";
import type { Axis, Plot, Range } from "../framework/picture/scene";
import { shownQuantity } from "./quantities";
import type { IterationSubject } from "./subject";

function curveAlong(gauge: Gauge, direction: Complex, [from, to]: Range) {
  const x = logspace(from, to, 140);
  return { kind: "line" as const, x, y: x.map((r) => gauge.at(scale(direction, r))) };
}

export const rhoAlong = (symbol: SplittingSymbol, direction: Complex, span: Range) =>
  curveAlong(rhoGauge(symbol), direction, span);

const AXIS_RANGE: Range = [0.01, 1e5];

const axisCurves = perObject((gauge: Gauge) =>
  [IMAGINARY_AXIS, NEGATIVE_AXIS].map((direction) => curveAlong(gauge, direction, AXIS_RANGE)),
);

export function axesPanel(subject: IterationSubject): Plot {
  const { gauge, symbol, ceiling } = shownQuantity(subject);
  const [imaginary, real] = axisCurves(gauge(subject));
  const highest = Math.max(...[...imaginary.y, ...real.y].filter(Number.isFinite));
  const y: Omit<Axis, "label"> = ceiling
    ? { range: [0, 1.1 * Math.min(Math.max(highest, 1), ceiling)] }
    : { range: logSpanOf([1, clamp(highest, 1.2, 1e6)]), log: true };
  return {
    kind: "plot",
    title: "Along the axes",
    readout: "Waves lie on the imaginary axis (solid), diffusion on the negative one (dashed).",
    x: { label: "|z|", range: AXIS_RANGE, log: true },
    y: { label: symbol(subject), ...y },
    layers: [
      LEVEL_ONE,
      rule("x", abs(subject.z)),
      { ...imaginary, tone: 0, label: "imaginary", compared: true },
      { ...real, tone: 0, dash: "dash", label: "negative", compared: true },
    ],
  };
}

/** Three decades below 1 leave room to see a growth by a small factor. */
const LOWEST_NORM = 1e-3;

const stiffNorms = perObject((symbol: SplittingSymbol) => {
  const Z = stiffMatrices(symbol);
  return Z && powerNorms(Z, lastPower(Z[0].n));
});

const lastPower = (stages: number) => Math.max(8, 2 * stages);

function courseOf(norms: number[]): string {
  const peak = Math.max(...norms);
  if (peak <= 1 + 1e-9) return "no error grows";
  const growth = `an error can grow ${formatNumber(peak, 2)}-fold`;
  return `${growth} in ${plural(norms.indexOf(peak), "iteration")}`;
}

export function powersPanel({ symbol, stages, z }: IterationSubject): Plot {
  const last = lastPower(stages);
  const x = range(last + 1);
  const Z = iterationMatrices(symbol, z);
  const norms = Z ? powerNorms(Z, last) : [1, Infinity];
  const stiff = stiffNorms(symbol);
  const rho = rhoAt(symbol, z);
  // A power that vanishes leaves the plot through its floor.
  const curve = (y: number[]) => ({ x: x.slice(0, y.length), y: y.map((v) => Math.max(v, 1e-30)) });
  const eventual = curve(x.map((nu) => rho ** nu));
  const peak = Math.max(...[...norms, ...(stiff ?? [])].filter(Number.isFinite));
  return {
    kind: "plot",
    title: "Error after ν iterations",
    readout: `At z, ${Z ? courseOf(norms) : "P is singular"}. At ∞ (dotted), ${stiff ? courseOf(stiff) : "Z has no limit"}.`,
    x: { label: "ν", range: [0, last] },
    y: { label: "‖Zᵛ‖", range: [LOWEST_NORM, 2 * Math.min(peak, 1e6)], log: true, floor: 1e-30 },
    layers: [
      LEVEL_ONE,
      { kind: "line", ...curve(norms), tone: 0, label: "at z", compared: true },
      { kind: "points", ...curve(norms), tone: 0, size: 3, compared: true },
      { kind: "line", ...eventual, tone: "ink", dash: "dash", width: 1, label: "ρᵛ" },
      { kind: "line", ...curve(stiff ?? []), tone: 0, dash: "dot", label: "at ∞", compared: true },
    ],
  };
}

/** The eigenvalues of G = I − Z. */
export const preconditionedEigenvalues = (symbol: SplittingSymbol, z: Complex) =>
  iterationEigenvalues(symbol, z).map((zeta) => sub(ONE, zeta));

/** Where they go as z runs from 0 to ∞ along its ray. Fewer steps keep a large method quick. */
function pathsOf({ symbol, stages, z }: IterationSubject): Complex[] {
  const direction = abs(z) > 0 ? scale(z, 1 / abs(z)) : NEGATIVE_AXIS;
  const steps = clamp(Math.round(60_000 / stages ** 3), 6, 90);
  const unit = typicalModulus(symbol);
  return linspace(-0.98, 0.98, steps).flatMap((t) =>
    preconditionedEigenvalues(symbol, scale(direction, unit * Math.exp(4 * Math.atanh(t)))),
  );
}

const distanceFromOne = (points: Complex[]) => largestModulus(points.map((mu) => sub(mu, ONE)));

/** The window has only a few sizes, so that it stays still through most of a drag. */
const WINDOW_RADII = [0.25, 0.5, 1, 2, 4];

export function eigenvaluesPanel(subject: IterationSubject): Plot | null {
  if (subject.varying) return null;
  const { symbol, z } = subject;
  const values = preconditionedEigenvalues(symbol, z);
  const G = preconditionedMatrix(symbol, z);
  const isFinite = G && values.every((value) => Number.isFinite(abs(value)));
  const outline = isFinite ? fieldOfValuesBoundary(G, 24) : [];
  const closed = [...outline, ...outline.slice(0, 1)];
  const farthest = formatNumber(distanceFromOne(values), 3);
  const paths = pathsOf(subject);
  const reach = Math.max(
    distanceFromOne([...values, ...paths]),
    Math.min(distanceFromOne(outline), 1),
  );
  const radius = 1.15 * (WINDOW_RADII.find((size) => size >= reach) ?? WINDOW_RADII.at(-1)!);
  return {
    kind: "plot",
    plane: true,
    x: { label: "Re μ", range: [1 - radius, 1 + radius] },
    y: { label: "Im μ", range: [-radius, radius] },
    title: "Eigenvalues of G = P⁻¹K",
    readout: `Errors die out if all lie within 1 of μ = 1. At z the farthest is ${farthest} away.`,
    layers: [
      circleAbout(1),
      lineThrough(closed, { tone: 0, width: 1, fill: true, label: "W(G)" }),
      marksAt(paths, { size: 1, tone: "muted", label: "from 0 to ∞" }),
      marksAt(values, { size: 3.5, tone: 0, label: "at z", compared: true }),
    ],
  };
}
