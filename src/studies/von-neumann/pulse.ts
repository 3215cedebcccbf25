import { waveGrid } from "../../analysis/von-neumann/search";
import { steppedPulse, type Snapshot } from "../../analysis/von-neumann/waves";
import { formatNumber, plural } from "../../core/format";
import { abs, largestModulus } from "../../math/complex";
import { linspace, range } from "../../math/sequences";
import { maxNorm } from "../../math/vectors";
import type { Layer, Plot } from "../framework/picture/scene";
import { exactStyle, type NeumannSubject } from "./subject";

const FRAMES = 40;
/** Of the picture. A pulse that grows is first shown as it reaches this. */
const TOP = 1.75;
const LEVEL = 1e-12;

/** The square is an odd number of points wide, so that it holds the sawtooth too. */
function profileOf(shape: NeumannSubject["view"]["pulse"], side: number) {
  const [centre, half] = [side / 4, side / 8];
  return (j: number) =>
    shape === "square"
      ? Number(Math.abs(j - centre) <= half + 0.5)
      : Math.exp(-(((2 * (j - centre)) / half) ** 2));
}

/** So many that the longest wave moves half way round, or loses much of its height; and that growth shows. */
function stepsFor({ exponents, scheme }: NeumannSubject, side: number): number {
  const longest = range(scheme.dimensions, () => (2 * Math.PI) / side);
  const [rate] = exponents?.(longest) ?? [];
  const steps = rate ? Math.min(Math.PI / abs(rate), 0.2 / Math.abs(rate.re)) || 1 : FRAMES;
  const sizes = waveGrid(scheme.dimensions, 8).map((wave) => largestModulus(scheme.roots(wave)));
  const growth = Math.log(Math.max(...sizes));
  return Math.min(
    Math.max(steps, growth > 1e-3 ? 6 / growth : 0),
    scheme.dimensions > 1 ? 160 : 800,
  );
}

/** In points a step, if the equation only carries its waves along. */
function speedsOf({ exponents }: NeumannSubject): number[] | undefined {
  const speedsAt = (theta: number) =>
    exponents?.([theta]).map(({ re, im }) => (Math.abs(re) < 1e-12 ? -im / theta : NaN));
  const [long, short] = [speedsAt(0.5), speedsAt(2)];
  return long?.every((speed, k) => Math.abs(speed - short![k]) < 1e-9) ? long : undefined;
}

export function pulsePanel(subject: NeumannSubject): Plot | null {
  const { scheme, exponents, functions, view } = subject;
  if (functions > 1) return null;
  const side = scheme.dimensions > 1 ? 32 : 64;
  const profile = profileOf(view.pulse, side);
  const initial = new Float64Array(side ** scheme.dimensions).map(
    (_, k) => profile(k % side) * (scheme.dimensions > 1 ? profile(Math.floor(k / side)) : 1),
  );
  const telling = stepsFor(subject, side);
  const every = Math.max(1, Math.round(telling / FRAMES));
  const snapshots = steppedPulse(scheme, exponents, {
    initial,
    side,
    steps: FRAMES * every,
    every,
  }).filter(({ values }) => values.every(Number.isFinite));
  const last = snapshots.at(-1);
  if (!last) return null;
  const start =
    scheme.degree > 1
      ? ` Its first ${scheme.degree} levels are ${exponents ? "exact" : "equal"}.`
      : "";
  const first = snapshots.findIndex(({ step, values }) => step >= telling || maxNorm(values) > TOP);
  const common = {
    kind: "plot" as const,
    title: "A pulse, stepped by this scheme",
    readout: `On a periodic grid of ${side} points${scheme.dimensions > 1 ? " a side" : ""}. After ${plural(last.step, "step")} the largest value is ${formatNumber(maxNorm(last.values), 3)}; it began at 1.${start}`,
    layers: [],
    alone: true,
    opensAt: first < 0 ? undefined : first,
  };
  const labelOf = ({ step }: Snapshot) => `step ${step}`;
  const places: [number, number] = [0, side - 1];
  if (scheme.dimensions > 1) {
    const frames = snapshots.map((snapshot) => ({
      label: labelOf(snapshot),
      layers: [],
      surface: {
        nx: side,
        ny: side,
        x: places,
        y: places,
        values: snapshot.values,
        label: "u",
        limit: 1,
      },
    }));
    return {
      ...common,
      x: { label: "i", range: places },
      y: { label: "j", range: places },
      surface: frames[0].surface,
      frames,
    };
  }
  const x = range(side);
  const [speeds, fine] = [speedsOf(subject), linspace(0, side - 1, 8 * side)];
  // Between whole points, the sum of the grid's waves would ring where the true pulse does not.
  function carried(step: number, at: number[]) {
    const y = fine.map((j) => {
      let total = 0;
      for (const speed of at) {
        const origin = j - speed * step;
        total += profile(origin - side * Math.floor(origin / side));
      }
      return total / at.length;
    });
    // Most of it is level, where two points draw it as well.
    const bends = (_: number, k: number) =>
      !(Math.abs(y[k - 1] - y[k]) < LEVEL && Math.abs(y[k + 1] - y[k]) < LEVEL);
    return { x: fine.filter(bends), y: y.filter(bends) };
  }
  const layersOf = ({ step, values, exact }: Snapshot): Layer[] => {
    const truth = speeds ? carried(step, speeds) : exact && { x, y: [...exact] };
    return [
      { kind: "line", x, y: [...values], tone: 0, width: 2.5, label: "scheme" },
      ...(truth?.y.every(Number.isFinite) ? [{ ...exactStyle(subject), ...truth }] : []),
    ];
  };
  return {
    ...common,
    x: { label: "j", range: places },
    y: { label: "u", range: [1 - TOP, TOP] },
    frames: snapshots.map((snapshot) => ({ label: labelOf(snapshot), layers: layersOf(snapshot) })),
  };
}
