import type { Field, Grid } from "../../math/fields/grid";
import { linspace } from "../../math/sequences";
import type { FieldDefinition } from "../framework/study";
import type { StabilitySubject } from "./subject";

/** The pictures show z divided by this, so that methods are compared at equal work. */
export const unitOf = ({ region, view }: StabilitySubject) => (view.perStage ? region.stages : 1);

/** Divided by |eᶻ|, the amplification is 1 on the edges of the order star (Wanner, Hairer and Nørsett 1978). */
function relativeToExact(field: Field): Field {
  return (grid) => {
    const decay = linspace(...grid.re, grid.nx).map((x) => Math.exp(-x));
    return field(grid).map((value, k) =>
      value === 0 || value === Infinity ? value : value * decay[k % grid.nx],
    );
  };
}

/** Above the noise of |R/eᶻ|, and the margin within which a picture takes a value for 1. */
export const STAR_NOISE = 1e-13;
const STAR_MARGIN = 2e-6;

/** Near the origin the star differs from 1 only by zᵖ⁺¹, so its sectors are lifted clear of 1. */
function sharpened(field: Field): Field {
  return (grid) =>
    field(grid).map((value) =>
      value > 1 + STAR_NOISE
        ? Math.max(value, 1 + STAR_MARGIN)
        : value < 1 - STAR_NOISE
          ? Math.min(value, 1 - STAR_MARGIN)
          : value,
    );
}

function fieldNamed(label: string, transform = (field: Field) => field) {
  return {
    label,
    dependsOn: ["method", "view.perStage"],
    of(subject) {
      const field = transform(subject.region.field());
      const stretched = ([low, high]: Grid["re"]): Grid["re"] => [
        low * unitOf(subject),
        high * unitOf(subject),
      ];
      return (grid) => field({ ...grid, re: stretched(grid.re), im: stretched(grid.im) });
    },
  } satisfies FieldDefinition<StabilitySubject>;
}

/** The two sorts of method differ only in what they call the amplification. */
export const fields = {
  amplification: fieldNamed("|R|"),
  largestRoot: fieldNamed("max |ζ|"),
  orderStar: fieldNamed("|R/eᶻ|", (field) => sharpened(relativeToExact(field))),
  rootStar: fieldNamed("|ζ/eᶻ|", relativeToExact),
};

export function fieldNameOf({ region, view }: StabilitySubject): keyof typeof fields {
  if (view.show === "order-star") return region.isOneStep ? "orderStar" : "rootStar";
  return region.isOneStep ? "amplification" : "largestRoot";
}
