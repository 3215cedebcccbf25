import { isExact, isNilpotent } from "../../analysis/iteration/convergence";
import { rhoField } from "../../analysis/iteration/rho-field";
import { STABLE_RADIUS } from "../../analysis/iteration/stopped-iteration";
import {
  typicalModulus,
  worstInWedge,
  type Gauge,
  type Worst,
} from "../../analysis/iteration/worst-case";
import { formatNumber, superscript } from "../../core/format";
import { abs, arg, complex, conj, polar, type Complex } from "../../math/complex";
import { pointwiseField, type Field } from "../../math/fields/grid";
import { spectrumLayer } from "../common/operator";
import {
  atPoint,
  marksAt,
  planeAround,
  pointHandle,
  polesLayer,
  rule,
} from "../framework/picture/plots";
import type { Layer, Plot } from "../framework/picture/scene";
import type { FieldDefinition } from "../framework/study";
import { QUANTITIES, shownName, shownQuantity, type Quantity } from "./quantities";
import type { IterationSubject } from "./subject";

/** The log-polar map has log₁₀|z| across, up to `KNEE`. From there all further decades are squeezed in. */
const [NEAREST, KNEE, INFINITY_AT, FAR_EDGE] = [-2, 4, 5.5, 6];

function decadesAt(x: number): number {
  if (x >= INFINITY_AT) return Infinity;
  return x <= KNEE ? x : KNEE + (x - KNEE) / (1 - (x - KNEE) / (INFINITY_AT - KNEE));
}

/** A point's place on that map, with null for ∞. The lower half-plane mirrors the upper one. */
function polarPlace(z: Complex | null): Complex {
  if (!z) return complex((INFINITY_AT + FAR_EDGE) / 2, 90);
  const decades = Math.max(Math.log10(abs(z)), NEAREST);
  const beyond = decades - KNEE;
  const x = beyond <= 0 ? decades : KNEE + beyond / (1 + beyond / (INFINITY_AT - KNEE));
  return complex(x, abs(z) === 0 ? 180 : (180 / Math.PI) * Math.abs(arg(z)));
}

/** Farther out, doubles cannot tell P(z) from its leading term. */
const MOST_DECADES = 14;

function polarField(gauge: Gauge, least: number): Field {
  const limit = gauge.limit();
  const at = (decades: number, degrees: number) =>
    decades > MOST_DECADES ? limit : gauge.at(polar(10 ** decades, (degrees * Math.PI) / 180));
  return pointwiseField((x, degrees) => Math.max(at(decadesAt(x), degrees) - least, 0));
}

function planeField(gauge: Gauge, least: number): Field {
  return pointwiseField((re, im) => Math.max(gauge.at(complex(re, im)) - least, 0));
}

const colouredName = (name: string, { least }: Quantity) => (least ? `${name}Excess` : name);

type NamedField = [string, FieldDefinition<IterationSubject>];

/** The quantity itself, its colours in the plane where those differ, and its log-polar colours. */
function fieldsOf([name, quantity]: [string, Quantity]): NamedField[] {
  const { label, keys, gauge, least = 0 } = quantity;
  const common = { label, dependsOn: ["method", "splitting", ...keys] };
  const plane = (less: number) => (subject: IterationSubject) =>
    name === "rho" ? rhoField(subject.symbol) : planeField(gauge(subject), less);
  return [
    [name, { ...common, of: plane(0) }],
    [colouredName(name, quantity), { ...common, of: plane(least) }],
    [`${name}Polar`, { ...common, of: (subject) => polarField(gauge(subject), least) }],
  ];
}

export const fields = Object.fromEntries(Object.entries(QUANTITIES).flatMap(fieldsOf));

/** Null where there is nothing to point at. */
function worstToMark(subject: IterationSubject): Worst | null {
  const worst = worstInWedge(shownQuantity(subject).gauge(subject), 90);
  const least = shownName(subject) === "stability" ? STABLE_RADIUS : 0;
  return worst.value > least && !isExact(subject.symbol) ? worst : null;
}

function worstLayers({ value, z }: Worst, places: Complex[]): Layer[] {
  const text = formatNumber(value, value < 0.99 ? 2 : 3);
  const label = `worst for Re z ≤ 0: ${text}${z ? "" : ", at ∞"}`;
  return [
    marksAt(places, { marker: "diamond", size: 5, tone: "ink", label }),
    { kind: "text", x: places[0].re, y: places[0].im, text, tone: "ink" },
  ];
}

function whyShown({ config, symbol }: IterationSubject): string {
  if (config.view.show !== "auto" || !isNilpotent(symbol)) return "";
  return isExact(symbol)
    ? "P is the stage system itself, so Z is 0 everywhere. "
    : "Z is nilpotent, so ρ is 0 everywhere and the map shows the norm instead. ";
}

function readoutAt(subject: IterationSubject): string {
  const { gauge, symbol, meaning } = shownQuantity(subject);
  const value = gauge(subject).at(subject.z);
  const digits = shownName(subject) === "radius" ? 2 : 4;
  return `${whyShown(subject)}At ${atPoint(subject.z)}, ${symbol(subject)} = ${formatNumber(value, digits)}: ${meaning(value, subject)}.`;
}

export function mapPanel(subject: IterationSubject): Plot {
  const { symbol, spectrum, z } = subject;
  const unit = typicalModulus(symbol);
  const worst = worstToMark(subject);
  const isNear = (point: Complex) => abs(point) < 10 * unit;
  // A window that followed the worst point would jump about while ν slides.
  const peak = shownName(subject) === "rho" && worst?.z && isNear(worst.z) ? abs(worst.z) : 0;
  const reach = Math.max((symbol.poles.length > 0 ? 2.5 : 8) * unit, 1.3 * peak);
  const stiffNote =
    worst && !worst.z ? ` The worst, ${formatNumber(worst.value, 3)}, is at z = ∞.` : "";
  return {
    ...planeAround([complex(-reach, reach), complex(0.8 * reach), ...symbol.poles.filter(isNear)]),
    title: shownQuantity(subject).title(subject),
    readout: readoutAt(subject) + stiffNote,
    field: colouredName(shownName(subject), shownQuantity(subject)),
    layers: [
      ...(symbol.poles.length > 0 ? [polesLayer(symbol.poles)] : []),
      ...(spectrum.length > 0 ? [spectrumLayer(spectrum)] : []),
      ...(worst?.z ? worstLayers(worst, [worst.z, conj(worst.z)]) : []),
    ],
    handles: [pointHandle(z)],
  };
}

const ANGLES = [0, 45, 90, 135, 180];

export function polarPanel(subject: IterationSubject): Plot | null {
  const { config, symbol, spectrum, z } = subject;
  if (!config.view.polar) return null;
  const worst = worstToMark(subject);
  const limit = shownQuantity(subject).gauge(subject).limit();
  const infinity: [number, string] = [polarPlace(null).re, "∞"];
  const decadeTicks = [-2, 0, 2, 4, 6].map((k): [number, string] => [
    polarPlace(complex(10 ** k)).re,
    k === 0 ? "1" : `10${superscript(k)}`,
  ]);
  return {
    kind: "plot",
    twin: true,
    title: "The same, out to z = ∞",
    readout: `The left half-plane lies above the dashed line. At z = ∞ the value is ${formatNumber(limit, 3)}.`,
    x: {
      label: "|z|",
      range: [NEAREST, FAR_EDGE],
      ticks: [...decadeTicks, infinity],
      lastExponent: KNEE,
    },
    y: { label: "arg z", range: [-4, 184], ticks: ANGLES.map((at) => [at, `${at}°`]) },
    field: `${shownName(subject)}Polar`,
    layers: [
      rule("y", 90, { tone: "ink", dash: "dash" }),
      rule("x", INFINITY_AT),
      { ...polesLayer(symbol.poles.map(polarPlace)), label: undefined },
      { ...spectrumLayer(spectrum.map(polarPlace)), label: undefined },
      ...(worst ? worstLayers(worst, [polarPlace(worst.z)]) : []),
      marksAt([polarPlace(z)], { marker: "ring", size: 6, tone: 0, label: "z" }),
    ],
  };
}
