import type { GalleryEntry } from "../paper";

/** A smooth mode, with z near 0, brings the field to the corners of its polygon. */
const symmetricForm = {
  study: "field-of-values",
  method: { id: "radau-iia", s: 3 },
  splitting: { id: "svd" },
  operator: { id: "eigenvalues", values: "0, -0.3, -1, -3, -10, -30, -100, -1e4" },
  dt: 1,
  innerProduct: "symmetric",
};

export const THEOREM_ENTRIES: GalleryEntry[] = [
  {
    id: "all-at-once.theorem3-1.field",
    where: "Theorem 3.1",
    what: "Left end of the field of values in the symmetric form, for Radau IIA and a spectrum that reaches 0. From 5 stages on it passes the origin, and the theorem does not apply",
    config: symmetricForm,
    over: { "method.s": [2, 3, 4, 5] },
    figure: "fovLeft",
    printed: "in the right half of the unit disc, if W(UᵀV) is",
    recomputed: [0.624695, 0.2796424, 0.09279357, -0.000541529],
    tolerance: 1e-6,
  },
];
