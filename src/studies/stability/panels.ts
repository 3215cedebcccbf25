import { rInfinity } from "../../analysis/one-step-verdicts";
import { boundaryPoints } from "../../analysis/stability-boundary";
import {
  modulusOf,
  polesOf,
  zerosOf,
  type RationalFunction,
} from "../../analysis/stability-function";
import { formatNumber } from "../../core/format";
import { complex, largestModulus, type Complex } from "../../math/complex";
import { linspace } from "../../math/sequences";
import { atPoint, coordinates, factorPlot, planeAround, pointHandle, polesLayer } from "../plots";
import type { Plot } from "../scene";

interface OneStep {
  R: RationalFunction;
  z: Complex;
}

/** The points that the window must show: the whole boundary, unless that runs to infinity. */
function landmarksOf(R: RationalFunction): Complex[] {
  const roots = [...polesOf(R), ...zerosOf(R)];
  const reach = largestModulus(roots) || 1;
  const limit = Math.abs(rInfinity(R));
  const points =
    Math.abs(limit - 1) < 0.2
      ? [...roots, complex(1.3 * reach), complex(0, reach)]
      : boundaryPoints(R);
  // A region that lies outside its boundary needs room to be seen.
  return limit <= 1 ? [...points, complex(-0.9 * largestModulus(points))] : points;
}

export function regionPanel({ R, z }: OneStep): Plot {
  const modulus = modulusOf(R)(z.re, z.im);
  const verdict = modulus <= 1 + 1e-12 ? "stable" : "unstable";
  return {
    ...planeAround(landmarksOf(R)),
    title: "Stability region",
    readout: `At ${atPoint(z)}, |R| = ${formatNumber(modulus)}: ${verdict}.`,
    field: "amplification",
    layers: [
      polesLayer(polesOf(R)),
      { kind: "points", ...coordinates(zerosOf(R)), marker: "ring", tone: "ink", label: "zeros" },
    ],
    handles: [pointHandle(z)],
  };
}

function alongAxis(R: RationalFunction, label: string, direction: Complex, reach: number) {
  const x = linspace(0, reach, 400);
  const y = x.map((r) => modulusOf(R)(r * direction.re, r * direction.im));
  const exact = x.map((r) => Math.exp(r * direction.re));
  return factorPlot({ label, range: [0, reach] }, "|R|", [
    { kind: "line", x, y: exact, tone: "ink", dash: "dot", label: "exact" },
    { kind: "line", x, y, tone: 0, label: "method", compared: true },
  ]);
}

function reachOf(R: RationalFunction, part: "re" | "im"): number {
  const size = Math.max(...landmarksOf(R).map((z) => Math.abs(z[part])), 1);
  return (Math.abs(rInfinity(R)) <= 1 ? 4 : 1.25) * size;
}

export const decayPanel = ({ R }: OneStep): Plot => ({
  ...alongAxis(R, "−z", complex(-1), reachOf(R, "re")),
  title: "Decay: the negative real axis",
  readout: "What one step does to a decaying mode, beside the exact factor.",
});

export const oscillationPanel = ({ R }: OneStep): Plot => ({
  ...alongAxis(R, "Im z", complex(0, 1), reachOf(R, "im")),
  title: "Oscillation: the imaginary axis",
  readout: "Below 1 a wave is damped, above 1 it grows.",
});
