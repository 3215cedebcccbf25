import type { PreciseVector } from "../math/precise-matrix";

/** Σ aⱼ wₙ₊₁₋ⱼ = h Σ bⱼ Fₙ₊₁₋ⱼ + h Σ cⱼ Gₙ₊₁₋ⱼ, newest first; F is the explicit part. */
export interface ImexMultistep {
  readonly kind: "imex-multistep";
  readonly a: PreciseVector;
  readonly b: PreciseVector;
  readonly c: PreciseVector;
}
