import type { Kind, OfKind } from "../../methods/method";
import { additive } from "./additive";
import { imexMultistep } from "./imex-multistep";
import { multistage, multistep } from "./multistep";
import { qssa } from "./qssa";
import { imexRosenbrock } from "./imex-rosenbrock";
import { rosenbrock } from "./rosenbrock";
import { rungeKutta } from "./runge-kutta";
import type { StepperKind } from "./stepper";
import { twostep } from "./twostep";

/** A factorized method is a scheme of line solves, whose steppers are in `../lines`. */
type SteppedKind = Exclude<Kind, "factorized">;
export type SteppedMethod = OfKind<SteppedKind>;

const steppers: { [K in SteppedKind]: StepperKind<OfKind<K>> } = {
  "runge-kutta": rungeKutta,
  multistep,
  multistage,
  "imex-multistep": imexMultistep,
  additive,
  rosenbrock,
  "imex-rosenbrock": imexRosenbrock,
  qssa,
  twostep,
};

export const steppingOf = ({ kind }: SteppedMethod) => steppers[kind] as StepperKind<SteppedMethod>;
