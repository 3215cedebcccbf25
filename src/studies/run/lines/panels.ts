import { formatNumber } from "../../../core/format";
import { lateGrowth, PROBED_PASSES } from "../../../solvers/lines/corrections";
import { logSpanOf } from "../../framework/picture/plots";
import type { Layer, Plot, Table } from "../../framework/picture/scene";
import { ordersOf, type LineRun } from "./subject";

export const orderText = (order: number | null) =>
  order === null ? "unknown" : formatNumber(Math.round(100 * order) / 100);

const GUIDE_ORDERS = [1, 2, 3];

export function orderPanel(run: LineRun): Plot | null {
  const levels = run.levels?.filter(({ error }) => error) ?? [];
  if (levels.length < 2 || run.plan.hasOwnError) return null;
  const [x, y] = [levels.map(({ cells }) => cells), levels.map(({ error }) => error!)];
  const [first, last] = [x[0], x.at(-1)!];
  // A quarter of the width is left for the names of the guides.
  const edge = last * (last / first) ** 0.4;
  const ends = GUIDE_ORDERS.map((order) => y[0] * (first / last) ** order);
  const guides = GUIDE_ORDERS.flatMap((order, k): Layer[] => [
    { kind: "line", x: [first, last], y: [y[0], ends[k]], tone: "muted", dash: "dash", width: 1 },
    { kind: "text", x: edge, y: ends[k], text: `order ${order}`, tone: "muted" },
  ]);
  return {
    kind: "plot",
    title: "The order",
    readout: `Halving the mesh and the step together shows the order ${ordersOf(run).map(orderText).join(", then ")}.`,
    x: {
      label: "cells a side",
      range: [first / 1.1, edge],
      log: true,
      ticks: x.map((cells) => [cells, String(cells)]),
    },
    y: { label: "error", range: logSpanOf([...y, ...ends], 0.12), log: true },
    layers: [
      ...guides,
      { kind: "line", x, y, tone: 0, width: 2.5, compared: true },
      { kind: "points", x, y, tone: 0, size: 4, compared: true },
    ],
  };
}

export function doubleMeshTable(run: LineRun): Table | null {
  if (!run.levels || !run.plan.hasOwnError) return null;
  const orders = ordersOf(run);
  return {
    kind: "table",
    title: "The double-mesh table",
    readout:
      "E is the largest difference from a run with half the mesh width and half the step. From row to row the step shrinks by √2, which balances order 4 in time with order 2 in space.",
    columns: ["N", "step", "E", "order in N"],
    rows: run.levels.map(({ cells, ratio, error }, k) => ({
      cells: [cells, run.h / ratio, error, orders[k] ?? null],
      selected: k === 0,
    })),
  };
}

export function differencePanel({ differences, h, problem }: LineRun): Plot | null {
  if (!differences || differences.length < 2) return null;
  const x = differences.map(({ step }) => problem.interval[0] + step * h);
  const y = differences.map(({ value }) => value);
  const highest = Math.max(...y);
  return {
    kind: "plot",
    title: "The difference between the meshes",
    readout: `It is largest, ${formatNumber(highest, 3)}, at t = ${formatNumber(x[y.indexOf(highest)], 3)}.`,
    x: { label: "t", range: problem.interval },
    y: { label: "difference", range: [0, 1.1 * highest || 1] },
    layers: [{ kind: "line", x, y, tone: 0, width: 2, compared: true }],
  };
}

/** The corrections grow again after they have fallen by this factor. */
const DECEPTIVE_FALL = 0.1;

function correctionWords(r: readonly number[]): string {
  if (r.length < PROBED_PASSES) return `The corrections fall to rounding in ${r.length} passes.`;
  if (lateGrowth(r) <= 0)
    return `The corrections fall, to ${formatNumber(r.at(-1)!, 2)} after ${r.length} passes.`;
  const least = Math.min(...r.filter(Number.isFinite));
  return least < DECEPTIVE_FALL * r[0]
    ? `The corrections fall to ${formatNumber(least, 2)} and then grow, so a loose stopping test would hide that the iteration diverges.`
    : "The corrections grow: the iteration diverges at this step.";
}

const LEAST_SHOWN = 1e-17;
const MOST_SHOWN = 1e12;

export function correctionsPanel({ corrections, plan }: LineRun): Plot | null {
  if (!corrections || !("passes" in plan.scheme)) return null;
  const y = corrections.map((r) => Math.max(r, LEAST_SHOWN));
  const x = y.map((_, k) => k + 1);
  const { passes } = plan.scheme;
  const label = plan.options.tolerance > 0 ? "most passes of the run" : "passes of the run";
  return {
    kind: "plot",
    title: "The corrections r(m)",
    readout: `The last stage of the first step, iterated on. ${correctionWords(corrections)}`,
    x: { label: "pass m", range: [0, Math.max(10, x.length)] },
    y: {
      label: "r(m)",
      range: logSpanOf(y.map((r) => Math.min(r, MOST_SHOWN))),
      log: true,
      floor: LEAST_SHOWN,
    },
    layers: [
      { kind: "rule", axis: "x", at: passes, tone: "muted", dash: "dash", label },
      { kind: "line", x, y, tone: 0, width: 2, compared: true },
    ],
  };
}
