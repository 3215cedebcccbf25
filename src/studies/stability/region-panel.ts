import { formatNumber } from "../../core/format";
import { abs, complex, largestModulus, scale, type Complex } from "../../math/complex";
import { spectrumLayer } from "../common/operator";
import {
  atPoint,
  coordinates,
  planeAround,
  pointHandle,
  polesLayer,
} from "../framework/picture/plots";
import type { Layer, Plot } from "../framework/picture/scene";
import { fieldNameOf, STAR_NOISE, unitOf } from "./fields";
import { outlineOf } from "./outline";
import type { StabilitySubject } from "./subject";

/** Roots are computed in doubles, so one on the circle may come out just above 1. */
export const isStable = (amplification: number) => amplification <= 1 + 1e-10;

export const amplificationName = ({ region }: StabilitySubject) =>
  region.isOneStep ? "|R|" : "max |ζ|";

export const placed = (subject: StabilitySubject, points: readonly Complex[]) =>
  points.map((z) => scale(z, 1 / unitOf(subject)));

export const variableName = ({ view }: StabilitySubject) => (view.perStage ? "z / stages" : "z");

function hasRemoteIslands({ region }: StabilitySubject): boolean {
  const { extent, mainExtent } = outlineOf(region);
  return mainExtent.length < extent.length;
}

function locusLayers(subject: StabilitySubject): Layer[] {
  const { boundary, loops, islands } = outlineOf(subject.region);
  const at = (points: Complex[]) => coordinates(placed(subject, points));
  return [
    {
      kind: "line",
      ...at(loops),
      tone: "ink",
      dash: "dash",
      width: 1.2,
      label: "rest of the root locus",
    },
    { kind: "line", ...at(boundary), tone: "ink", width: 1.6, compared: true },
    { kind: "points", ...at(islands), marker: "ring", size: 9, tone: 0 },
  ];
}

/** Judging more eigenvalues than this would slow a drag; the rest lie between them. */
const MOST_DRAWN = 512;
const UNSTABLE = "hλ, unstable";

/** The window is fitted to the region, and may leave out the very modes that are unstable. */
function spectrumRemark({ spectrum, dt }: StabilitySubject, extent: Complex[]): string {
  const reach = dt * largestModulus(spectrum);
  return reach > 1.1 * largestModulus(extent)
    ? ` The points hλ go out to |z| = ${formatNumber(reach, 3)}.`
    : "";
}

/** Beside eigenvalues, "unstable" said of z would pass for a verdict on the step. */
function verdictAt(value: string, isInside: boolean, layers: Layer[]): string {
  if (layers.every((layer) => layer.kind !== "points" || layer.x.length === 0))
    return `${value}: ${isInside ? "stable" : "unstable"}.`;
  const outside = layers.find(({ label }) => label === UNSTABLE);
  const ofStep =
    outside?.kind === "points" && outside.x.length > 0
      ? "At this step some hλ are outside the region."
      : "At this step no hλ shown is unstable.";
  return `${ofStep} The point z is a probe that you can move. ${value}.`;
}

function spectrumLayers(subject: StabilitySubject): Layer[] {
  const { spectrum, dt, region } = subject;
  const stride = Math.ceil(spectrum.length / MOST_DRAWN) | 1;
  const points = spectrum
    .filter((_, k) => k % stride === 0 || k === spectrum.length - 1)
    .map((lambda) => scale(lambda, dt));
  const largest = region.largestAlong(points);
  const outside = points.filter((_, k) => !isStable(largest[k]));
  const layer = (some: Complex[], tone: Layer["tone"], label: string) => ({
    ...spectrumLayer(placed(subject, some), tone),
    label,
  });
  const growing = outside.filter(({ re }) => re > 0);
  return [
    layer(
      points.filter((_, k) => isStable(largest[k])),
      "ink",
      "hλ",
    ),
    layer(
      outside.filter(({ re }) => re <= 0),
      "warn",
      UNSTABLE,
    ),
    ...(growing.length > 0 ? [layer(growing, 2, "hλ, true growth")] : []),
  ];
}

/** An order star is about its centre, and its fingers end at the zeros and poles. */
function starExtent({ region }: StabilitySubject): Complex[] {
  const limit = largestModulus(outlineOf(region).mainExtent);
  const near = [...region.poles(), ...region.zeros().filter((zero) => abs(zero) <= limit)];
  const reach = 1.25 * Math.max(2, largestModulus(near));
  return [complex(-reach), complex(reach, reach)];
}

/** Whether R and eᶻ agree to rounding over a visible part of the star's window. */
function isBlurred({ region }: StabilitySubject, extent: Complex[]): boolean {
  const x = -0.04 * largestModulus(extent);
  return Math.abs(region.largestAt(complex(x)) / Math.exp(x) - 1) < STAR_NOISE;
}

export function regionPanel(subject: StabilitySubject): Plot {
  const { region, z, view } = subject;
  const isStar = view.show === "order-star";
  const amplification = region.largestAt(z);
  const value = `At ${atPoint(z)}, ${amplificationName(subject)} = ${formatNumber(amplification)}`;
  const remark = hasRemoteIslands(subject)
    ? " The next plot shows islands far from here."
    : outlineOf(region).islands.length > 0
      ? " Large rings mark tiny islands."
      : "";
  const [point] = placed(subject, [z]);
  const marks: Layer[] = [
    polesLayer(placed(subject, region.poles())),
    {
      kind: "points",
      ...coordinates(placed(subject, region.zeros())),
      marker: "ring",
      tone: "ink",
      label: "zeros",
    },
  ];
  // A handle writes its place to the config, which holds z itself.
  const hasHandle = unitOf(subject) === 1;
  const diamond: Layer = {
    kind: "points",
    ...coordinates([point]),
    marker: "diamond",
    size: 6,
    tone: "ink",
    label: "z",
  };
  const extent = isStar ? starExtent(subject) : outlineOf(region).mainExtent;
  const eigenvalues = isStar ? [] : spectrumLayers(subject);
  return {
    ...planeAround(placed(subject, extent), variableName(subject)),
    title: isStar ? "Order star" : "Stability region",
    readout: isStar
      ? `${value} and |eᶻ| = ${formatNumber(Math.exp(z.re))}. Order p shows as p + 1 sectors of each colour at the origin${isBlurred(subject, extent) ? ", where rounding merges them into a disc" : ""}.`
      : `${verdictAt(value, isStable(amplification), eigenvalues)}${remark}${spectrumRemark(subject, extent)}`,
    field: fieldNameOf(subject),
    layers: [
      ...(isStar ? marks : [...locusLayers(subject), ...marks, ...eigenvalues]),
      ...(hasHandle ? [] : [diamond]),
    ],
    handles: hasHandle ? [pointHandle(z)] : [],
  };
}

export function wholeRegionPanel(subject: StabilitySubject): Plot | null {
  if (!hasRemoteIslands(subject)) return null;
  const { extent } = outlineOf(subject.region);
  return {
    ...planeAround(placed(subject, extent), variableName(subject)),
    title: "The whole region",
    readout: `Every zero of R lies in the region. Rings mark tiny islands, the farthest at |z| = ${formatNumber(largestModulus(extent), 3)}.`,
    layers: locusLayers(subject),
  };
}
