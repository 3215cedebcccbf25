import { amplificationOf } from "../../analysis/factorization/amplification";
import { convergenceOf, errorNorms } from "../../analysis/factorization/convergence";
import type { Gauge } from "../../analysis/factorization/gauge";
import { diagonalLimit, leastDiagonalLimit } from "../../analysis/factorization/imaginary";
import { wedgeOf } from "../../analysis/factorization/wedge";
import { formatNumber, oneOf, plural, sentences, subscript } from "../../core/format";
import { perObject } from "../../core/memo";
import { scale } from "../../math/complex";
import { linspace, logspace, range } from "../../math/sequences";
import { can } from "../../methods";
import { FULL_CYCLE } from "../../methods/lines/cycle";
import { finiteOrGap, rule } from "../framework/picture/plots";
import type { Layer, Plot } from "../framework/picture/scene";
import { isStaged, schemeOf } from "./scheme";
import type { FactorizationSubject } from "./subject";

const XS = linspace(0, 1, 81)
  .slice(1)
  .map((t) => 20 * t * t);

const limitsOf = perObject((gauge: Gauge) => XS.map((x) => diagonalLimit(gauge, x)));

/** Van der Houwen and Sommeijer 2001, Figure 1. */
export function diagonalPanel({ convergence }: FactorizationSubject): Plot | null {
  if (!convergence || convergence.directions < 3) return null;
  const { x, g } = leastDiagonalLimit(convergence);
  if (!(g > 0 && g < Infinity)) return null;
  const last = `κy${subscript(convergence.directions)}`;
  const stiff = diagonalLimit(convergence, 1e9);
  const dashed = { dash: "dash", label: `least, ${formatNumber(g)}` } as const;
  return {
    kind: "plot",
    title: "The worst mode of the last direction",
    readout:
      `With the other κyₖ equal, the iteration converges below g(x). ` +
      `It is least, ${formatNumber(g)}, at x = ${formatNumber(x)}.`,
    x: { label: `x = ${last}`, range: [0, 20] },
    y: { label: "g(x)", range: [0.75 * g, 1.75 * g] },
    layers: [
      rule("y", g, dashed),
      ...(stiff < Infinity
        ? [rule("y", stiff, { label: `stiff limit, ${formatNumber(stiff)}` })]
        : []),
      { kind: "line", x: XS, y: limitsOf(convergence).map(finiteOrGap), tone: 0, compared: true },
    ],
  };
}

const STEPS = logspace(1e-3, 10, 33);
const POWERS = 3;

export function errorNormPanel({ scheme, config, z }: FactorizationSubject): Plot | null {
  if (!isStaged(scheme) || scheme.c.length < 2) return null;
  const layers = (["raf", "saf"] as const).flatMap((schedule) => {
    const variant = schemeOf(config.method, scheme.directions, { ...config, schedule });
    if (!isStaged(variant)) return [];
    const pointsAt = (h: number) => z.map((point) => scale(point, h));
    const norms = STEPS.map((h) => errorNorms(variant, pointsAt(h), POWERS));
    return range(POWERS, (n): Layer => {
      const y = norms.map((row) => (row[n] > 0 && row[n] < Infinity ? row[n] : NaN));
      const label = schedule === "raf" ? `m = ${n + 1}` : undefined;
      return { kind: "line", x: STEPS, y, tone: n, dash: label ? "solid" : "dash", label };
    });
  });
  return {
    kind: "plot",
    title: "The error left by m passes",
    readout:
      "Solid: stage after stage (RAF). Dashed: all at once (SAF), which gains fewer powers of the step. At 1 it is the step of the points." +
      (layers.some((layer) => layer.kind === "line" && !layer.y.some((y) => y > 1e-12))
        ? " Where a curve is missing, the passes leave no error."
        : ""),
    x: { label: "relative step", range: [1e-3, 10], log: true },
    y: { label: "‖Zᵐ‖", range: [1e-12, 10], log: true },
    layers,
  };
}

const COUNTS = [1, 2, 3, 4];

/** Only where the method and its cycle make sense in any number of directions. */
export function wedgePanel({ config }: FactorizationSubject): Plot | null {
  if (can(config.method, "parts") || config.cycle !== FULL_CYCLE) return null;
  const schemes = COUNTS.map((directions) => schemeOf(config.method, directions, config));
  const anglesOf = (gauges: (Gauge | null)[]) => gauges.map((one) => (one && wedgeOf(one)) ?? NaN);
  const stable = anglesOf(schemes.map(amplificationOf));
  const convergent = anglesOf(schemes.map(convergenceOf));
  const ds = linspace(2, 4.3, 24);
  const found = COUNTS.flatMap((d, k) =>
    Number.isNaN(stable[k]) ? [] : `${stable[k]}° in ${plural(d, "direction")}`,
  );
  const unstable = COUNTS.filter((_, k) => Number.isNaN(stable[k])).map(String);
  const rings = { tone: 1, marker: "ring", size: 6.5, label: "convergent" } as const;
  const usual = ds.map((d) => 90 / (d - 1));
  return {
    kind: "plot",
    title: "The wedge, found by search",
    readout: sentences(
      found.length > 0 && `The stable wedge is ${found.join(", ")}.`,
      unstable.length > 0 && `In ${oneOf(unstable)} directions even pure diffusion is unstable.`,
      "A search is not a proof.",
    ),
    x: { label: "directions d", range: [0.7, 4.3], ticks: COUNTS.map((d) => [d, String(d)]) },
    y: { label: "θ (°)", range: [-6, 96], ticks: [0, 30, 45, 60, 90].map((y) => [y, String(y)]) },
    layers: [
      { kind: "line", x: ds, y: usual, tone: "muted", dash: "dot", label: "90/(d − 1)" },
      ...(convergent.some(Number.isFinite)
        ? [{ kind: "points" as const, x: COUNTS, y: convergent, ...rings }]
        : []),
      { kind: "points", x: COUNTS, y: stable, tone: 0, label: "stable", compared: true },
    ],
  };
}
