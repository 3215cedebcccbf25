import type { Complex } from "../../math/complex";
import type { Splitting } from "../../splittings/splitting";

export interface IterationSubject extends Splitting {
  z: Complex;
}
