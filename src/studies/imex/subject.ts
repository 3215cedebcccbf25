import type { LinearTest, TwoPartMethod } from "../../analysis/imex/linear-test";
import type { Complex } from "../../math/complex";

export interface ImexSubject {
  method: TwoPartMethod;
  test: LinearTest;
  lambda: Complex;
  mu: Complex;
}
