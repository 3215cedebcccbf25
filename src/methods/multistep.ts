import type { PreciseMatrix, PreciseVector } from "../math/precise-matrix";

/** Σ αⱼ yₙ₊ⱼ = h Σ βⱼ fₙ₊ⱼ, oldest first. */
export interface Multistep {
  readonly kind: "multistep";
  readonly alpha: PreciseVector;
  readonly beta: PreciseVector;
}

/** Stages Y = hA F(Y) + W V from the back values V, oldest first. The last stage is the new value. */
export interface Multistage {
  readonly kind: "multistage";
  readonly A: PreciseMatrix;
  readonly W: PreciseMatrix;
  readonly c: PreciseVector;
}
