import { rhoAt, type Cycle } from "../../analysis/parareal/factor";
import { scalesOf } from "../../analysis/parareal/propagator";
import { worstOnRealAxis } from "../../analysis/parareal/worst-case";
import { formatNumber, sentences } from "../../core/format";
import { abs, complex, scale, type Complex } from "../../math/complex";
import { logspace } from "../../math/sequences";
import { spectrumLayer } from "../common/operator";
import { atPoint, factorPlot, marksAt, planeAround, pointHandle } from "../framework/picture/plots";
import type { Layer, Plot } from "../framework/picture/scene";
import type { PararealSubject } from "./subject";

/** The z at which the coarse step stops following the solution. */
const unitOf = ({ coarse, m }: Cycle) => scalesOf(coarse)[0] / m;

const worstMark = (at: Complex, label: string) =>
  marksAt([at], { marker: "diamond", size: 5, tone: "ink", label });

export function mapPanel({ cycle, spectrum, worstMode, z }: PararealSubject): Plot {
  const reach = 6 * unitOf(cycle);
  const [rho, worst] = [rhoAt(cycle, z, true), worstMode()];
  const meaning =
    rho === Infinity
      ? "no bound holds, since the coarse step does not damp this mode or the fine steps overflow"
      : rho < 1
        ? "each iteration multiplies this mode's error by at most that"
        : "this mode's error can grow from one iteration to the next";
  const mark = worst && worstMark(worst.z, `worst: ${formatNumber(worst.value, 3)}`);
  return {
    ...planeAround([complex(-reach, 0.8 * reach), complex(0.3 * reach)]),
    title: "Convergence factor ρ, at the fine step's z",
    readout: `At ${atPoint(z)}, ρ = ${formatNumber(rho)}: ${meaning}.`,
    field: "rho",
    layers: mark ? [spectrumLayer(spectrum), mark] : [],
    handles: [pointHandle(z)],
  };
}

const POINTS = 400;
const MOST_DOTS = 200;
/** A curve leaves the plot at this height, and does not break off. */
const OFF_THE_PLOT = 1e3;

/** ρ at the multiples of a direction, for both relaxations, with the eigenvalues that lie there. */
function alongAxis({ cycle, spectrum }: PararealSubject, direction: Complex, label: string) {
  const isOnAxis = (z: Complex) =>
    z.re * direction.re + z.im * direction.im > (1 - 1e-12) * abs(z) && abs(z) > 1e-12;
  const modes = spectrum
    .filter(isOnAxis)
    .map(abs)
    .toSorted((a, b) => a - b);
  const [least, most] = [1e-2 * unitOf(cycle), 1e3 * unitOf(cycle) * Math.sqrt(cycle.m)];
  const range: [number, number] = [
    Math.min(least, modes[0] ?? least),
    Math.max(most, modes.at(-1) ?? most),
  ];
  const heights = (of: Cycle, xs: number[]) =>
    xs.map((x) => Math.min(rhoAt(of, scale(direction, x)), OFF_THE_PLOT));
  const x = logspace(...range, POINTS);
  const other: Cycle = { ...cycle, relaxation: cycle.relaxation === "F" ? "FCF" : "F" };
  const [own, beside] = [cycle, other].map(
    (of) => ({ kind: "line", x, y: heights(of, x), label: of.relaxation }) as const,
  );
  const plot = factorPlot({ label, range, log: true }, "ρ", [
    { ...beside, tone: "muted", dash: "dash", width: 1.5 },
    { ...own, tone: 0, width: 2.5, compared: true },
  ]);
  const cell = (at: number) =>
    Math.floor((MOST_DOTS * Math.log(at / range[0])) / Math.log(range[1] / range[0]));
  const shown = modes.filter((at, k) => k === 0 || cell(at) > cell(modes[k - 1]));
  const dots = spectrumLayer(heights(cycle, shown).map((y, k) => complex(shown[k], y)));
  const layers: Layer[] = [...plot.layers, ...(shown.length > 0 ? [dots] : [])];
  return {
    plot: { ...plot, y: { ...plot.y, ceiling: OFF_THE_PLOT }, layers },
    isUnbounded: own.y.every((y) => y === OFF_THE_PLOT),
  };
}

export function realPanel(subject: PararealSubject): Plot {
  const { plot } = alongAxis(subject, complex(-1), "−z");
  const { value, z } = worstOnRealAxis(subject.cycle);
  const isInside = z.re < 0 && z.re > -Infinity;
  const where = isInside ? `at ${atPoint(z)}` : `as z goes to ${z.re === 0 ? "0" : "−∞"}`;
  const size = value < Infinity ? `The supremum is ${formatNumber(value, 3)},` : "It is infinite";
  if (isInside && value < Infinity) plot.layers.push(worstMark(complex(-z.re, value), "supremum"));
  return { ...plot, title: "Along the real axis: diffusion", readout: `${size} ${where}.` };
}

export function imaginaryPanel(subject: PararealSubject): Plot {
  const { plot, isUnbounded } = alongAxis(subject, complex(0, 1), "Im z");
  return {
    ...plot,
    title: "Along the imaginary axis: waves",
    readout: sentences(
      isUnbounded && "The curve is off the plot: the coarse method damps no wave enough.",
      "The bound is for any number of slices. With few, a well-resolved wave converges faster.",
    ),
  };
}
