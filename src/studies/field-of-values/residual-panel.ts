import { formatNumber, plural } from "../../core/format";
import { largestModulus, ONE, sub } from "../../math/complex";
import type { Solution } from "../../math/krylov/iteration";
import { range } from "../../math/sequences";
import type { Layer, Plot } from "../framework/picture/scene";
import { RIGHT_HAND_SIDES, type FieldSubject } from "./subject";
import { boundLayers, guaranteeText, outcomeText } from "./words";

/** An exact zero would fall off a logarithmic axis. */
const FLOOR = 1e-30;

const curve = (values: number[]) => ({
  x: range(values.length),
  y: values.map((value) => Math.max(value, FLOOR)),
});

/** A pair's K and P commute, and both are definite if the operator is self-adjoint. */
function isDefinite({ splitting, operatorField, isCovered }: FieldSubject): boolean {
  return (
    splitting.blocks?.kind === "conjugate-pairs" && operatorField.isSelfAdjoint() && isCovered()
  );
}

function estimateLayers({ X }: FieldSubject, last: number): Layer[] {
  const values = X.eigenvalues();
  const rho = values ? largestModulus(values.map((w) => sub(w, ONE))) : 1;
  if (!(rho < 1 && rho > 1e-8)) return [];
  const label = "ρ(I − X)ᵏ: estimate";
  const powers = curve(range(last + 1, (k) => rho ** k));
  return [{ kind: "line", ...powers, tone: "muted", dash: "dot", label }];
}

export function residualPanel(subject: FieldSubject): Plot {
  const { config, X, K } = subject;
  const { tolerance } = config;
  const { residuals } = subject.gmres();
  const last = Math.max(6, Math.ceil(1.5 * (residuals.length - 1)));
  const [rhs, stopping] = [RIGHT_HAND_SIDES[config.rhs], { tolerance, mostIterations: last }];
  const measured = (name: string, run: Solution, tone: Layer["tone"]): Layer => ({
    kind: "line",
    ...curve(run.residuals),
    tone,
    label: `${name}: measured`,
  });
  const plain = K.solve("gmres", rhs, { tolerance, mostIterations: Math.min(last, 150) });
  const bound = subject.bound();
  const reached = `${formatNumber(plain.residuals.at(-1)!, 2)} after ${plural(plain.residuals.length - 1, "iteration")}`;
  const layers: Layer[] = [
    measured("no preconditioner", plain, "ink"),
    ...(config.compare ? [] : estimateLayers(subject, last)),
    ...(isDefinite(subject) ? [measured("CG", X.solve("cg", rhs, stopping), 2)] : []),
    { ...measured("GMRES", subject.gmres(), 0), compared: true },
    { kind: "points", ...curve(residuals), marker: "dot", size: 2.5, tone: 0 },
  ];
  if (bound) layers.push(...boundLayers(subject, "GMRES", curve(range(last + 1, bound.at))));
  return {
    kind: "plot",
    title: "Residuals",
    readout: `${outcomeText(subject)} ${guaranteeText(subject)} Without a preconditioner the residual is ${reached}.`,
    x: { label: "iteration k", range: [0, last] },
    y: { label: "relative residual", range: [tolerance / 10, 3], log: true, floor: FLOOR },
    layers,
  };
}
