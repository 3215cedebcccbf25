import { formatNumber } from "../../../core/format";
import { perObject } from "../../../core/memo";
import { logSpanOf } from "../../framework/picture/plots";
import type { Plot } from "../../framework/picture/scene";
import { line } from "./layers";
import type { Run } from "../subject";

/** The relative change of a conserved energy, at each kept state. */
const driftOf = perObject(({ problem, trajectory }: Run) => {
  const { energy, initial } = problem;
  if (!energy) return null;
  const first = energy(initial);
  const states = [...trajectory.states.map(({ value }) => value), trajectory];
  return {
    t: states.map(({ t }) => t),
    drift: states.map(({ y }) => Math.abs(energy(y) / first - 1)),
  };
});

export function energyDrift(run: Run): number | null {
  const found = driftOf(run);
  return found && Math.max(...found.drift);
}

export function energyPanel(run: Run): Plot | null {
  const found = driftOf(run);
  if (!found) return null;
  const y = found.drift.map((drift) => Math.max(drift, 1e-16));
  return {
    kind: "plot",
    title: "Drift of the energy",
    readout: `At most ${formatNumber(energyDrift(run)!, 2)} of it. Gauss methods keep a quadratic energy as well as their stages are solved.`,
    x: { label: "t", range: run.problem.interval },
    y: {
      label: "relative change",
      range: logSpanOf([1e-16, 1e-8, ...y], 0.03),
      log: true,
      floor: 1e-16,
    },
    layers: [line(found.t.slice(1), y.slice(1), { tone: 0, label: "energy", compared: true })],
  };
}
