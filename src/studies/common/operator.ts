import { estimateSeconds } from "../../core/cost";
import { Late } from "../../core/late";
import { numberParam, usedWhere, type Param } from "../../core/params";
import { Registry, type Spec } from "../../core/registry";
import { scale, type Complex } from "../../math/complex";
import { NO_OPERATOR } from "../../problems/operator";
import type * as Operators from "../../problems/operators";
import { marksAt } from "../framework/picture/plots";
import type { Layer } from "../framework/picture/scene";

export const systems = new Late<typeof Operators>();

/** Stands for the registry in the site's first picture, which has no operator. */
const onlyNone = new Registry("operator", [{ id: NO_OPERATOR, name: "None", params: {} }], {
  isPartial: true,
});

const picker = () =>
  (systems.isProvided ? systems.code.operators : onlyNone).param("Operator", { id: NO_OPERATOR });

/** For the config key `operator`. */
export const operatorParam: Param<Spec> = {
  read: (...given) => picker().read(...given),
  control: (...given) => picker().control(...given),
};

export const stepParam = (initial: number) =>
  numberParam({
    label: "Step",
    tex: "h",
    min: 1e-12,
    max: 1e12,
    range: [1e-4, 1],
    scale: "log",
    initial,
  });

/** For the config key `dt`. */
export const dtParam = usedWhere(
  (config) => hasOperator(config as { operator: Spec }),
  stepParam(0.01),
);

export const hasOperator = ({ operator }: { operator: Spec }) => operator.id !== NO_OPERATOR;

/** The system at its start, for any operator but "none". */
export const linearised = (operator: Spec) => systems.code.operatorOf(operator)!;

/** The eigenvalues, with `flopsEach` spent on each of them. It computes none. */
export function spectrumSeconds(operator: Spec = { id: NO_OPERATOR }, flopsEach = 0): number {
  if (!hasOperator({ operator })) return 0;
  const { spectrumFlops, hasSpectrum, L } = linearised(operator);
  const count = hasSpectrum ? L.n : 0;
  // Each is also tested against the region, and drawn.
  return estimateSeconds({ flops: spectrumFlops + count * flopsEach, complexOps: 500 * count });
}

/** Empty for "none". */
export const eigenvaluesIn = (config: { operator: Spec }) =>
  hasOperator(config) ? systems.code.spectrumOf(config.operator) : [];

/** The points z = hλ. There are none without an operator. */
export function scaledSpectrum(config: { operator: Spec; dt: number }): Complex[] {
  return eigenvaluesIn(config).map((lambda) => scale(lambda, config.dt));
}

export const spectrumLayer = (points: readonly Complex[], tone: Layer["tone"] = "ink") =>
  marksAt(points, { marker: "dot", size: 3, tone, label: "hλ" });
