import type { Gauge } from "../../analysis/factorization/gauge";
import { ROUGH, worstOverLast } from "../../analysis/factorization/imaginary";
import { worstBeside } from "../../analysis/factorization/wedge";
import { complex } from "../../math/complex";
import {
  pointwiseField,
  sharpAtLevel,
  thinned,
  unmirroredField,
  type Field,
} from "../../math/fields/grid";
import { range } from "../../math/sequences";
import type { FieldDefinition } from "../framework/study";
import type { FactorizationSubject, Quantity } from "./subject";

type Slice = (gauge: Gauge, subject: FactorizationSubject) => Field;

const ZERO = complex(0);

/** A field that takes a search at every point is smooth enough for this many rows. */
const SEARCHED_ROWS = 121;

const dragged: Slice = ({ size }, { z, argument }) => {
  const points = [...z];
  const isReal = z.every(({ im }, k) => im === 0 || k === argument);
  return (isReal ? pointwiseField : unmirroredField)((x, y) => {
    points[argument] = complex(x, y);
    return size(points);
  });
};

const tied: Slice = ({ size, directions }) => {
  const points = range(directions + 1, () => ZERO);
  return pointwiseField((x, y) => size(points.fill(complex(x, y), 0, directions)));
};

function worstOver(own: number, gauge: Gauge, { config }: FactorizationSubject): Field {
  const free = range(gauge.directions).filter((k) => k !== own);
  const worst = worstBeside(gauge, [own, free], config.withinDeg);
  // Stiff arguments bring the factor to 1, so the whole stable part lies at that height.
  return sharpAtLevel((x, y) => worst(complex(x, y)), 1 + 1e-9);
}

/**
 * With three directions or more the last is at its worst, and those between go with the second.
 * Opposite points have conjugate arguments, and so the same value.
 */
function imaginary(gauge: Gauge, measure: Gauge["size"], sliver: boolean): Field {
  const { directions, kappa } = gauge;
  if (directions < 3) {
    return unmirroredField((x, y) => measure([complex(0, x), complex(0, y), ZERO]), true);
  }
  const worst = worstOverLast(measure, kappa, sliver, ROUGH);
  const field = unmirroredField(
    (x, y) => worst(range(directions - 1, (k) => (k === 0 ? x : y))),
    true,
  );
  return thinned(field, SEARCHED_ROWS);
}

/** Over log₁₀(−z₁) and log₁₀(−z₂). */
const quadrant: Slice = ({ size, directions }) => {
  const points = range(directions + 1, () => ZERO);
  return unmirroredField((x, y) => {
    [points[0], points[1]] = [complex(-(10 ** x)), complex(-(10 ** y))];
    return size(points);
  });
};

const SCHEME = ["method", "directions", "passes", "schedule", "cycle"];

const SLICES = {
  dragged: { of: dragged, dependsOn: ["at", "view.argument"] },
  tied: { of: tied, dependsOn: [] },
  worst: {
    of: (gauge, subject) => worstOver(subject.argument, gauge, subject),
    dependsOn: ["withinDeg", "view.argument"],
  },
  imaginary: { of: (gauge) => imaginary(gauge, gauge.size, false), dependsOn: [] },
  quadrant: { of: quadrant, dependsOn: [] },
} satisfies Record<string, { of: Slice; dependsOn: string[] }>;

export const SYMBOLS: Record<Quantity, string> = { amplification: "|R|", convergence: "ρ" };

export const fieldName = (quantity: Quantity, slice: keyof typeof SLICES) => `${quantity}-${slice}`;

export const fields: Record<string, FieldDefinition<FactorizationSubject>> = {
  ...Object.fromEntries(
    (["amplification", "convergence"] as const).flatMap((quantity) =>
      Object.entries(SLICES).map(([slice, { of, dependsOn }]) => [
        fieldName(quantity, slice as keyof typeof SLICES),
        {
          label: SYMBOLS[quantity],
          dependsOn: [...SCHEME, ...dependsOn],
          of: (subject: FactorizationSubject) =>
            of(subject[quantity] ?? subject.amplification, subject),
        },
      ]),
    ),
  ),
  excess: {
    label: "excess",
    dependsOn: [...SCHEME, "toleratedGrowth"],
    of: ({ amplification, config: { toleratedGrowth } }) =>
      imaginary(amplification, (z) => Math.max(0, amplification.excess(z) / toleratedGrowth), true),
  },
  explicit: {
    label: "max |R|",
    dependsOn: [...SCHEME, "withinDeg"],
    of: (subject) => worstOver(subject.scheme.directions, subject.amplification, subject),
  },
};
