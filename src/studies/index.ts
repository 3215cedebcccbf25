import type { Spec } from "../core/registry";
import { kindOf } from "../methods";
import { factorization } from "./factorization";
import { fieldOfValues } from "./field-of-values";
import { imex } from "./imex";
import { iteration } from "./iteration";
import { predictor } from "./predictor";
import { run } from "./run";
import { stability } from "./stability";
import type { Study } from "./study";

/** In the order of the page's tabs. The first is the default. */
export const studies: readonly Study[] = [
  stability,
  imex,
  iteration,
  fieldOfValues,
  factorization,
  predictor,
  run,
];

export const takesMethod = ({ kinds, takes }: Study, method: Spec) =>
  kinds.includes(kindOf(method)) && (takes?.(method) ?? true);

/** The first study that takes a method, or else the first for its kind, which will say why not. */
export const studyFor = (method: Spec): Study =>
  studies.find((study) => takesMethod(study, method)) ??
  studies.find(({ kinds }) => kinds.includes(kindOf(method)))!;
