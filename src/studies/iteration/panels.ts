import {
  IMAGINARY_AXIS,
  iterationEigenvalues,
  NEGATIVE_AXIS,
  rhoAt,
  rhoMax,
  typicalModulus,
} from "../../analysis/convergence";
import { formatNumber } from "../../core/format";
import { perObject } from "../../core/memo";
import { abs, complex, conj, largestModulus, scale, type Complex } from "../../math/complex";
import { logspace } from "../../math/sequences";
import type { SplittingSymbol } from "../../splittings/splitting";
import {
  atPoint,
  coordinates,
  factorPlot,
  planeAround,
  pointHandle,
  polesLayer,
  UNIT_CIRCLE,
} from "../plots";
import type { Layer, Plot, Range } from "../scene";
import type { IterationSubject } from "./subject";

function worstLayers(symbol: SplittingSymbol): Layer[] {
  const { z, value } = rhoMax(symbol);
  if (!z || value === 0) return [];
  const label = `worst for Re z ≤ 0: ${formatNumber(value, 2)}`;
  return [
    {
      kind: "points",
      ...coordinates([z, conj(z)]),
      marker: "diamond",
      size: 5,
      tone: "ink",
      label,
    },
    { kind: "text", x: z.re, y: z.im, text: formatNumber(value, 2), tone: "ink" },
  ];
}

export function mapPanel({ symbol, z }: IterationSubject): Plot {
  const unit = typicalModulus(symbol);
  const worst = rhoMax(symbol).z;
  const reach = Math.max(2.5 * unit, Math.min(1.3 * abs(worst ?? complex(0)), 10 * unit));
  const poles = symbol.poles.filter((pole) => abs(pole) < 10 * unit);
  const rho = rhoAt(symbol, z);
  return {
    ...planeAround([complex(-reach, reach), complex(0.8 * reach), ...poles]),
    title: "Convergence factor ρ(Z(z))",
    readout: `At ${atPoint(z)}, ρ = ${formatNumber(rho)}: the iteration ${rho < 1 ? "converges" : "diverges"}.`,
    field: "rho",
    layers: [polesLayer(symbol.poles), ...worstLayers(symbol)],
    handles: [pointHandle(z)],
  };
}

export function rhoAlong(symbol: SplittingSymbol, direction: Complex, [from, to]: Range) {
  const x = logspace(from, to, 140);
  return { kind: "line" as const, x, y: x.map((r) => rhoAt(symbol, scale(direction, r))) };
}

const AXIS_RANGE: Range = [0.01, 1e5];

const axisCurves = perObject((symbol: SplittingSymbol) =>
  [IMAGINARY_AXIS, NEGATIVE_AXIS].map((direction) => rhoAlong(symbol, direction, AXIS_RANGE)),
);

export function axesPanel({ symbol }: IterationSubject): Plot {
  const [imaginary, real] = axisCurves(symbol);
  return {
    ...factorPlot({ label: "|z|", range: AXIS_RANGE, log: true }, "ρ", [
      { ...imaginary, tone: 0, label: "imaginary axis", compared: true },
      { ...real, tone: 0, dash: "dash", label: "negative axis", compared: true },
    ]),
    title: "Along the axes",
    readout: "Waves lie on the imaginary axis, diffusion on the negative one.",
  };
}

export function eigenvaluesPanel({ symbol, z }: IterationSubject): Plot {
  const values = iterationEigenvalues(symbol, z);
  const largest = formatNumber(largestModulus(values));
  return {
    ...planeAround([complex(-1, 1), complex(1)], "ζ"),
    title: "Eigenvalues of Z at z",
    readout: `Errors die out if all lie inside the circle. The largest has modulus ${largest}.`,
    layers: [
      UNIT_CIRCLE,
      { kind: "points", ...coordinates(values), size: 4, tone: 0, compared: true },
    ],
  };
}
