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
  predictor,
  run,
];
