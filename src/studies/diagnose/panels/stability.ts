import { linearTest } from "../../../analysis/kinds/two-terms";
import { formatNumber, sentences } from "../../../core/format";
import { unlessRefused } from "../../../core/refusal";
import { abs, complex, scale, type Complex } from "../../../math/complex";
import type { Field } from "../../../math/fields/grid";
import { linspace, logspace } from "../../../math/sequences";
import { has, needsDirections } from "../../../methods/method";
import { logSpanOf, planeAround, rule, spanOf } from "../../framework/picture/plots";
import type { Axis, Layer, Plot } from "../../framework/picture/scene";
import { amplificationOverLambda } from "../../imex/fields";
import { modesOf } from "../../imex/system";
import { movingEigenvalues } from "../../run/panels/eigenvalues";
import { DASHED, dots, line, thinned } from "../../run/panels/layers";
import { grows } from "../../run/stepped/growth";
import { outlineOf } from "../../stability/outline";
import { isPast, regionFor, whenLowest } from "../limits";
import { radiusOf, stiffestOf } from "../spectra";
import { safeStepsIn, surveyIn, type Diagnosis } from "../subject";
import { limitInWords } from "../words";

const MOST_FRAMES = 240;
const MOST_POINTS = 1200;
/** The window widens for the eigenvalues up to this multiple of the region. */
const WIDEST = 4;

const isSplit = ({ method }: Diagnosis) => has(method, "imex") && !needsDirections(method);

/** Of an IMEX method, that of its explicit half. */
export function amplificationField({ method }: Diagnosis): Field {
  if (has(method, "twoTerms"))
    return amplificationOverLambda({ test: linearTest(method), mu: complex(0) });
  return regionFor(method)?.field() ?? (({ nx, ny }) => new Float64Array(nx * ny).fill(NaN));
}

function timeAxisOf(diagnosis: Diagnosis): Axis {
  const { problem, path } = surveyIn(diagnosis);
  const { states } = path();
  const [start, end] = [problem.interval[0], states.at(-1)!.t];
  const first = states.find(({ t }) => t > 0)?.t ?? end;
  return problem.small?.logTime && start >= 0 && end > 30 * first
    ? { label: "t", range: [first, end], log: true }
    : { label: "t", range: end > start ? [start, end] : problem.interval };
}

/** Even shares of the time and of the samples, so that slow phases and bursts both appear. */
function framesOf(diagnosis: Diagnosis) {
  const survey = surveyIn(diagnosis);
  const samples = survey.samples();
  const { worst, curve } = safeStepsIn(diagnosis);
  if (survey.isConstant) return samples;
  if (isSplit(diagnosis) && curve.length > 0) return curve.map(({ t }) => survey.at(t));
  const { range, log } = timeAxisOf(diagnosis);
  const times = new Set([
    ...linspace(0, samples.length - 1, MOST_FRAMES / 2).map((k) => samples[Math.round(k)].t),
    ...(log ? logspace : linspace)(...range, MOST_FRAMES / 2).map(
      (time) => (samples.find(({ t }) => t >= time) ?? samples.at(-1)!).t,
    ),
    worstTimeOf(diagnosis),
    worst?.t ?? samples[0].t,
  ]);
  return [...times].toSorted((a, b) => a - b).map(survey.at);
}

function worstTimeOf(diagnosis: Diagnosis): number {
  const { worst } = safeStepsIn(diagnosis);
  return worst && worst.limit < Infinity ? worst.t : stiffestOf(surveyIn(diagnosis)).t;
}

export function eigenvaluesPanel(diagnosis: Diagnosis): Plot {
  const { dt, method } = diagnosis;
  const [survey, region] = [surveyIn(diagnosis), regionFor(method)];
  const shown = framesOf(diagnosis);
  const times = shown.map(({ t, system, spectrum }) => {
    const values = isSplit(diagnosis)
      ? (unlessRefused(() => modesOf(system).spectra[0]) ?? [])
      : spectrum.values;
    return {
      label: `t = ${formatNumber(t, 3)}`,
      points: values.map((lambda) => scale(lambda, dt)),
    };
  });
  const extent = [
    ...(region ? outlineOf(region).mainExtent : []),
    complex(-2.5, 1.5),
    complex(0.5),
  ];
  const reach = WIDEST * Math.max(...extent.map(abs));
  const near = times.flatMap(({ points }) =>
    points.filter((z) => abs(z) <= reach && z.re <= reach / WIDEST),
  );
  const [[left, right], [, top]] = (["re", "im"] as const).map((part) =>
    spanOf([0, ...near.map((z) => z[part])], 0),
  );
  const corners = near.length > 0 ? [complex(left, top), complex(right)] : [];
  const isStable = (z: Complex) => z.re > 0 || !region || !grows(region.largestAt(z));
  const { farthest: _, ...moving } = movingEigenvalues(
    planeAround([...extent, ...corners]),
    times,
    isStable,
  );
  const stiffest = stiffestOf(survey);
  const when = survey.isConstant ? "" : `, at t = ${formatNumber(stiffest.t, 3)}`;
  const hasGrowth = times.some(({ points }) => points.some(({ re }) => re > 0));
  const isShaded = !!region || isSplit(diagnosis);
  return {
    ...moving,
    alone: true,
    title: isShaded ? "Your eigenvalues on the stability region" : "Your eigenvalues",
    field: isShaded ? "amplification" : undefined,
    opensAt: shown.findIndex(({ t }) => t === worstTimeOf(diagnosis)),
    readout: isSplit(diagnosis)
      ? "The explicit term's eigenvalues times your step, over the region of the explicit half. The implicit term changes that region, and the safe step allows for it."
      : sentences(
          limitInWords(diagnosis),
          `The Jacobian's eigenvalues λ times your step${survey.isConstant ? ", the same at all times" : ", along the true solution"}.`,
          `|hλ| reaches ${formatNumber(dt * radiusOf(stiffest), 3)}${when}.`,
          hasGrowth &&
            "Those to the right of the axis grow in the equations too, and set no limit.",
        ),
  };
}

/** The axis shows this factor to either side of the steps that matter. */
const HEADROOM = 30;

export function safeStepPanel(diagnosis: Diagnosis): Plot | null {
  const { dt } = diagnosis;
  const { curve, worst, doubt, firstPast } = safeStepsIn(diagnosis);
  const { isConstant, problem } = surveyIn(diagnosis);
  if (!worst || curve.every(({ limit }) => limit === Infinity || limit === 0)) return null;
  const x: Axis = isConstant ? { label: "t", range: problem.interval } : timeAxisOf(diagnosis);
  const points = isConstant
    ? x.range.map((t) => ({ ...worst, t }))
    : curve.filter(({ t }) => t >= x.range[0]);
  const finite = curve.map(({ limit }) => limit).filter((limit) => limit > 0 && limit < Infinity);
  const [least, largest] = spanOf(finite, 0).map((end) =>
    finite.length > 1 && end > 0 ? end : finite[0],
  );
  // A long step that is safe for the first instant alone would flatten all the rest.
  const later = points.filter(
    ({ t }) => x.log || t >= x.range[0] + (x.range[1] - x.range[0]) / 100,
  );
  const lasting = later.reduce((most, { limit }) => Math.max(most, limit), least);
  const highest = Math.min(largest, lasting, HEADROOM * Math.max(dt, least));
  const [low, high] = logSpanOf([least / 1.5, dt / 1.5, 1.5 * dt, 1.5 * highest]);
  const heights = points.map(({ limit }) => Math.min(2 * high, Math.max(low / 2, limit)));
  const drawn = thinned(
    points.map(({ t }) => t),
    heights,
    MOST_POINTS,
  );
  const label = doubt ? "a guide to the safe step" : "safe step";
  const layers: Layer[] = [
    line(drawn.x, drawn.y, { tone: 0, width: 2.2, label, compared: true }),
    rule("y", dt, { ...DASHED, width: 1.5, label: "your step" }),
  ];
  const from = firstPast(dt);
  if (from !== undefined) {
    const past = drawn.y.map((limit) => (isPast(dt, limit) ? limit : NaN));
    layers.push(line(drawn.x, past, { tone: "warn", width: 3, label: "unstable" }));
  }
  if (!isConstant && worst.limit > 0 && worst.t >= x.range[0])
    layers.push(
      dots([worst.t], [worst.limit], { marker: "ring", tone: "ink", size: 5, label: "lowest" }),
    );
  const lowest = isConstant
    ? `It is ${formatNumber(worst.limit)} at all times.`
    : `Its lowest is ${formatNumber(worst.limit)}, ${whenLowest(safeStepsIn(diagnosis), (t) => formatNumber(t, 3))}.`;
  return {
    kind: "plot",
    title: "The safe step",
    readout: sentences(
      `The largest stable step for the modes that do not grow. ${lowest}`,
      from === undefined
        ? "Your step stays below it."
        : !isConstant && `Your step is first above it at t = ${formatNumber(from, 3)}.`,
    ),
    x,
    y: { label: "h", log: true, range: [low, high], floor: low / 2, ceiling: 2 * high },
    layers,
  };
}
