// The start page's picture. It is in the first download, which has no room for the problems' code.
import { largestStableStep } from "../../analysis/stability/step-limit";
import { regionOf } from "../../analysis/stability/region";
import { formatNumber } from "../../core/format";
import { complex, scale } from "../../math/complex";
import { linspace, range, sum } from "../../math/sequences";
import { methodWith } from "../../methods";
import { readConfig } from "../framework/config/config";
import { pictureOf, withDigests } from "../framework/picture/picture";
import { marksAt, planeAround, spanOf } from "../framework/picture/plots";
import type { DrawnPanel, Layer } from "../framework/picture/scene";
import { setUp } from "../framework/results";
import { outlineOf } from "../stability/outline";
import { isStable } from "../stability/region-panel";

const ROD = { nu: 0.01, n: 13, tEnd: 10, start: "ones" } as const;
const PLACES = linspace(0, 1, ROD.n + 2);

/** The sines are the eigenvectors of second differences. Each has its share of the initial ones. */
const MODES = range(ROD.n, (j) => {
  const [k, dx] = [(j + 1) * Math.PI, PLACES[1]];
  const sine = PLACES.map((x) => Math.sin(k * x));
  const lambda = -ROD.nu * ((2 / dx) * Math.sin((k * dx) / 2)) ** 2;
  return { lambda, part: sine.map((value) => 2 * dx * sum(sine) * value) };
});
const SPECTRUM = MODES.map(({ lambda }) => complex(lambda));

/** The temperatures once each mode has been multiplied by its factor. */
const rodAfter = (factors: number[]) => ({
  x: PLACES,
  y: PLACES.map((x, i) => (x < 1 ? sum(MODES.map(({ part }, j) => part[i] * factors[j])) : 0)),
});

/** Stability's own field, so that the colours are those that the visitor meets next. */
const fieldsOf = (method: string) =>
  pictureOf([setUp(readConfig({ method: { id: method } }).config)])[0].fields;

/** Heat leaves a rod through its cold ends, by steps of `dt` with a one-step method. */
export function coolingRod(method: string, dt: number) {
  const region = regionOf(methodWith({ id: method }, "tableau"));
  const points = SPECTRUM.map((lambda) => scale(lambda, dt));
  const outside = points.filter((z) => !isStable(region.largestAt(z)));
  const limit = largestStableStep(region, SPECTRUM)!;

  const steps = Math.round(ROD.tEnd / dt);
  const solution = rodAfter(points.map((z) => region.rootsAt(z)[0].re ** steps));
  const exact = rodAfter(points.map((z) => Math.exp(steps * z.re)));
  const tone = outside.length > 0 ? "warn" : 0;

  const inside = points.filter((z) => !outside.includes(z));
  const dots: Layer[] = [
    marksAt(inside, { size: 3.5, tone: "ink", label: "inside" }),
    marksAt(outside, { marker: "diamond", size: 6, tone: "warn", label: "outside" }),
  ];
  const fate =
    outside.length > 0
      ? `Out of the blue region it grows: ${outside.length} of ${points.length}.`
      : "In the blue region all of them fade.";
  const panels: DrawnPanel[] = [
    {
      ...planeAround([...outlineOf(region).mainExtent, complex(-3.1), complex(0.2)], "hλ"),
      id: "start-region",
      title: "Step × eigenvalue",
      readout: `Each point is a wave of heat in the rod. ${fate}`,
      field: "amplification",
      fields: fieldsOf(method),
      layers: dots,
    },
    {
      kind: "plot",
      id: "start-solution",
      title: `The rod after ${steps} steps`,
      readout: `It started at 1 and can only cool. The computed temperature reaches ${formatNumber(Math.max(...solution.y.map(Math.abs)), 2)}.`,
      x: { label: "place on the rod", range: [0, 1] },
      y: { label: "temperature", range: spanOf([-0.5, 1.5, ...solution.y], 0.03) },
      fields: [],
      layers: [
        { kind: "line", ...exact, tone: "ink", dash: "dot", label: "true" },
        { kind: "line", ...solution, tone, width: 2.2, label: "computed" },
        { kind: "points", ...solution, tone },
      ],
    },
  ];
  const verdict =
    outside.length > 0
      ? `Unstable: with h above ${formatNumber(limit, 3)}, a zigzag grows at every step.`
      : limit === Infinity
        ? "Stable for every h, at the price of solving equations."
        : `Stable: h is within this method's limit of ${formatNumber(limit, 3)}.`;
  return {
    panels: withDigests(panels),
    limit,
    verdict,
    isStable: outside.length === 0,
    /** The same case in the Stability study. */
    config: { method: { id: method }, operator: { id: "heat-1d", ...ROD }, dt },
  };
}

export type CoolingRod = ReturnType<typeof coolingRod>;
