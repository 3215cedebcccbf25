import { Late } from "../../core/late";
import { perObject } from "../../core/memo";
import type { RungeKutta } from "../../methods/kinds/runge-kutta";
import { tableausOf } from "../../methods/method";

type Parts = readonly RungeKutta[];

/** What judges the digits of a tableau. One without a rounded entry is meant as it stands. */
export const roundedTableaus = new Late<{
  meant(parts: Parts): Parts;
  digits(parts: Parts): number | null;
}>();

export const coefficientsOf = (parts: Parts) =>
  parts.flatMap(({ A, b, bEmbedded = [] }) => [...A.flat(), ...b, ...bEmbedded]);

const isExact = perObject((parts: Parts) => !coefficientsOf(parts).some((x) => x.isRounded));

export const partsAsMeant = (parts: Parts) =>
  parts[0]?.isDerived || isExact(parts) ? parts : roundedTableaus.code.meant(parts);

export const asMeant = (method: RungeKutta) => partsAsMeant(tableausOf(method))[0];

/** To how many significant digits the largest entries are known; null if all are exact. */
export const digitsKnown = (parts: Parts) =>
  isExact(parts) ? null : roundedTableaus.code.digits(partsAsMeant(parts));
