import {
  crossover,
  cycleCost,
  MACHINES,
  secondsOn,
  type Machine,
  type Modelled,
} from "../../../analysis/iteration/orthogonalisation-cost";
import { formatNumber, plural } from "../../../core/format";
import { once } from "../../../core/memo";
import { lauchliLoss, ORTHOGONALISATIONS } from "../../../math/krylov/orthogonalisation";
import { logspace, range } from "../../../math/sequences";
import { cutsOf } from "../../../math/sparse/partition";
import { maxNorm } from "../../../math/vectors";
import { ORTHOGONALISATION_NAMES as NAMES } from "../../../solvers/linear/steady/gcr-params";
import { LEVEL_ONE, logSpanOf, spanOf } from "../../framework/picture/plots";
import type { Layer, Plot } from "../../framework/picture/scene";
import { measuredRate } from "../stepped/figures";
import {
  ofSubdomains,
  orthogonalityLoss,
  singleSystemOf,
  subdomainsOf,
  type Subdomains,
} from "./figures";
import { predictionOf, type SteppedRun } from "../stepped/subject";
import { PAYING_SIZE } from "../stepped/words";

export const isSteady = ({ problem: { interval } }: SteppedRun) => interval[0] === interval[1];

function solverName(run: SteppedRun): string {
  const values = subdomainsOf(run)?.values;
  return values
    ? `${values.truncate ? "Truncated " : ""}GCR(${values.restart})`
    : singleSystemOf(run)!.name;
}

export function steadyWords(run: SteppedRun): string {
  const { counters, report, lanes, trajectory } = run;
  const count = subdomainsOf(run)?.count;
  const pieces = count ? ` with ${plural(count, "subdomain")}` : "";
  const workers = lanes.length > 0 ? ` on ${plural(lanes.length, "worker")}` : "";
  const verb = trajectory.failure ? `${trajectory.failure.code} after` : "took";
  const outcome = `${solverName(run)}${pieces} ${verb} ${plural(counters.iterations, "iteration")}${workers}.`;
  const [{ rate }, measured] = [predictionOf(run), measuredRate(run)];
  const shown = measured === null ? "" : `, and a rough error shows ${formatNumber(measured, 3)}`;
  const rates =
    rate !== null &&
    `For Richardson's iteration the spectrum predicts a factor of ${formatNumber(rate, 3)}${shown}.`;
  const size = Math.round(run.problem.J.n / (count ?? 1));
  const small =
    lanes.length > 1 &&
    size < PAYING_SIZE &&
    `Blocks of ${plural(size, "unknown")} are too small for workers to pay much.`;
  return [outcome, rates, report.words, small].filter(Boolean).join(" ");
}

function historyPanel(run: SteppedRun): Plot {
  const [history] = run.trajectory.histories;
  const shown = history.map((size) => Math.max(size, 1e-17));
  const x = range(history.length);
  const { rate } = predictionOf(run);
  const values = subdomainsOf(run)?.values;
  const restart = values && !values.truncate ? values.restart : Infinity;
  const restarts = x.filter((k) => k > 0 && k % restart === 0 && x.length < 40 * restart);
  const label = solverName(run);
  const layers: Layer[] = [{ kind: "line", x, y: shown, tone: 0, label, compared: true }];
  if (restarts.length > 0) {
    const y = restarts.map((k) => shown[k]);
    layers.push({ kind: "points", x: restarts, y, marker: "ring", tone: "ink", label: "restart" });
  }
  if (rate !== null) {
    const predicted = `predicted for Richardson: ${formatNumber(rate, 3)} an iteration`;
    const y = x.map((k) => Math.max(rate ** k, 1e-300));
    layers.push({ kind: "line", x, y, tone: "ink", dash: "dash", label: predicted });
  }
  const measure = run.report.measure ?? "residual";
  return {
    kind: "plot",
    title: "Convergence",
    readout: `After ${plural(x.length - 1, "iteration")} the ${measure} is ${formatNumber(history.at(-1)!, 2)} times the first.`,
    x: { label: "iteration", range: [0, Math.max(4, x.length - 1)] },
    y: {
      label: `relative ${measure}`,
      range: logSpanOf([1, 0.1, ...shown], 0.03),
      log: true,
      floor: 1e-17,
    },
    layers,
  };
}

/** The unit square, with the borders of the subdomains. */
function square({ values }: Subdomains, { problem }: SteppedRun) {
  const [cells] = problem.mesh!.shape;
  const cuts = cutsOf(cells, values.M).map((cut) => cut / cells);
  const [along, across] = [cuts.flatMap(() => [0, 1, NaN]), cuts.flatMap((at) => [at, at, NaN])];
  const [x, y] = [along.concat(across), across.concat(along)];
  return {
    kind: "plot",
    plane: true,
    x: { label: "x", range: [0, 1] },
    y: { label: "y", range: [0, 1] },
    layers: [{ kind: "line", x, y, tone: "ink", width: 0.75 }],
  } satisfies Partial<Plot>;
}

function solutionPanel(subdomains: Subdomains, run: SteppedRun): Plot {
  const { y } = run.trajectory;
  return {
    ...square(subdomains, run),
    title: "Solution and subdomains",
    readout: `Its largest modulus is ${formatNumber(maxNorm(y))}. The preconditioner drops every coupling across a line.`,
    surface: { ...run.problem.surface!(y), label: "u" },
  };
}

function residualPanel(subdomains: Subdomains, run: SteppedRun): Plot {
  const frames = subdomains.residuals.map(({ step, value }) => {
    const largest = maxNorm(value);
    return {
      label: `iteration ${step}, largest ${formatNumber(largest, 2)}`,
      layers: [],
      surface: { ...run.problem.surface!(value.map((r) => r / largest)), label: "r" },
    };
  });
  return {
    ...square(subdomains, run),
    title: "The residual, scaled to its largest entry",
    readout:
      "The closer the subdomains are solved, the more of it sits at their borders. Information crosses one subdomain in an iteration.",
    surface: frames.at(-1)!.surface,
    frames,
  };
}

function costPanel(
  { count, values: { restart } }: Subdomains,
  { problem }: SteppedRun,
): Plot | null {
  if (count === 1) return null;
  const here = Math.sqrt(problem.J.n / count);
  const sides = logspace(Math.min(4, here / 1.5), Math.max(400, 1.5 * here), 60);
  const mgs = cycleCost("mgs", restart);
  const gains = (machine: Machine, method: Modelled) => {
    const cost = cycleCost(method, restart);
    return sides.map(
      (n) => secondsOn(machine, mgs, count, n * n) / secondsOn(machine, cost, count, n * n),
    );
  };
  const machines: Machine[] = Object.values(MACHINES);
  const curves = machines.flatMap((machine, tone) =>
    (["cgs2", "householder"] as const).map((method) => ({
      kind: "line" as const,
      x: sides,
      y: gains(machine, method),
      tone,
      dash: method === "cgs2" ? ("solid" as const) : ("dot" as const),
      label: `${NAMES[method]}, ${machine.name}`,
    })),
  );
  const limits = machines.map(
    (machine) => `${Math.round(Math.sqrt(crossover(machine, restart, count)))} (${machine.name})`,
  );
  return {
    kind: "plot",
    title: "Cost model",
    readout: `Fewer messages can pay for more arithmetic. On ${count} processes CGS2 beats MGS on subdomains with sides below ${limits.join(" and ")}.`,
    x: { label: "subdomain side, in cells", range: [sides[0], sides.at(-1)!], log: true },
    y: { label: "speed against MGS", range: spanOf([0, 1, ...curves.flatMap(({ y }) => y)]) },
    layers: [
      LEVEL_ONE,
      { kind: "rule", axis: "x", at: here, tone: "ink", width: 1, label: "this run" },
      ...curves,
    ],
  };
}

const EPSILONS = logspace(1e-10, 0.1, 37);
const ROUNDING = 1e-16;

const lauchliCurves = once(() =>
  ORTHOGONALISATIONS.map((method) =>
    EPSILONS.map((epsilon) => Math.max(ROUNDING, lauchliLoss(method, epsilon) ?? NaN)),
  ),
);

function orthogonalityPanel(subdomains: Subdomains): Plot {
  const chosen = subdomains.values.orthogonalisation;
  return {
    kind: "plot",
    title: "Loss of orthogonality on [ones; εI]",
    readout: `A curve ends where its method breaks down. In this run's first cycle ${NAMES[chosen]} lost ${formatNumber(orthogonalityLoss(subdomains), 2)}.`,
    x: { label: "ε", range: [EPSILONS[0], EPSILONS.at(-1)!], log: true },
    y: { label: "‖I − QᵀQ‖₂", range: [ROUNDING / 3, 3], log: true, floor: ROUNDING },
    layers: ORTHOGONALISATIONS.map((method, tone) => ({
      kind: "line",
      x: EPSILONS,
      y: lauchliCurves()[tone],
      tone,
      width: method === chosen ? 2.5 : 1.5,
      dash: method === chosen ? "solid" : "dash",
      label: NAMES[method],
    })),
  };
}

export const steadyPanels = {
  residualField: ofSubdomains(residualPanel),
  steadyHistory: (run: SteppedRun) => (isSteady(run) ? historyPanel(run) : null),
  subdomains: ofSubdomains(solutionPanel),
  costModel: ofSubdomains(costPanel),
  orthogonality: ofSubdomains(orthogonalityPanel),
};
