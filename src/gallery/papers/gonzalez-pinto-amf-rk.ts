import type { GalleryEntry, Paper } from "../paper";
import { amfRuns } from "./gonzalez-pinto-runs";

const amf = (q: number) => ({ study: "factorization", method: { id: "amf-radau", q } });

const wedges = (q: number): GalleryEntry => ({
  id: `amf-rk.wedge.q${q}`,
  where: "Section 2.1",
  what: `Stable wedge of AMF${q}-Rad in 2, 3 and 4 directions, in degrees`,
  config: { ...amf(q), view: { others: "tied" } },
  over: { directions: [2, 3, 4] },
  figure: "wedgeDeg",
  printed: [90, 45, 30],
  tolerance: 0.05,
});

const analysis: GalleryEntry[] = [
  wedges(1),
  {
    ...wedges(2),
    what: `${wedges(2).what}. The paper guarantees 30 in three directions, and the search finds 45`,
    printed: [90, 30, 30],
    recomputed: [90, 45, 30],
  },
  wedges(3),
  {
    id: "amf-rk.ode-order",
    where: "Section 2.1",
    what: "Classical order with 1, 2 and 3 passes",
    config: { ...amf(1), directions: 2 },
    over: { "method.q": [1, 2, 3] },
    figure: "order",
    printed: [2, 3, 3],
    tolerance: 0,
  },
  {
    id: "amf-rk.lemma2",
    where: "Lemma 2",
    what: "The supremum of |γz/(1 − γw)| over the left half-planes, in 2, 3 and 4 directions",
    config: amf(1),
    over: { directions: [2, 3, 4] },
    figure: "quotientBound",
    printed: [1, 1.154701, 1.299038],
    tolerance: 1e-6,
  },
];

export const gonzalezPintoAmf: Paper = {
  id: "gonzalez-pinto-amf-rk",
  authors: "González-Pinto, Hernández-Abreu and Pérez-Rodríguez",
  title:
    "Error estimates for splitting methods based on AMF-Runge-Kutta formulas for the time integration of advection diffusion reaction PDEs",
  idea: "One, two or three passes on the stages of two-stage Radau IIA, each with line solves only, are taken as the method. It keeps order 2 or 3 on parabolic problems with fixed boundary values, and falls to order 1 when they move.",
  picture: { ...amf(2), directions: 3, view: { others: "tied" } },
  notCovered:
    "The wedges are found by search, and the error estimates are observed, not proved. The paper mentions a boundary correction without describing it, so there is none here.",
  entries: [...amfRuns, ...analysis],
};
