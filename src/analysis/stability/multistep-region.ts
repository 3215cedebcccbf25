import { complex, div, largestModulus } from "../../math/complex";
import type { AnyMultistep } from "../../methods/kinds/multistep";
import { backValuesOf, stageCount } from "../../methods/method";
import {
  characteristicOf,
  doublesOf,
  largestRootAt,
  largestRootMap,
  polesOfChi,
  rootFollower,
  rowsAt,
} from "./characteristic";
import * as multistep from "./multistep-verdicts";
import type { Region } from "./region";
import { locusOf } from "./root-locus";

export function multistepRegion(method: AnyMultistep): Region {
  const chi = characteristicOf(method);
  return {
    isOneStep: false,
    stages: stageCount(method),
    // Each starts afresh, so that a value does not depend on what was asked before.
    rootsAt: (z) => rootFollower(chi)(z),
    largestAt: (z) => largestModulus(rootFollower(chi)(z)),
    amplificationAt: (z) => largestRootAt(chi, z),
    largestAlong: (points) => points.map(rootFollower(chi)).map(largestModulus),
    recurrenceAt(z) {
      const rows = rowsAt(doublesOf(chi.whole), z);
      const leading = rows.pop()!;
      return rows.map((c) => div(complex(-c.re, -c.im), leading));
    },
    field: () => largestRootMap(chi),
    poles: () => polesOfChi(chi),
    zeros: () => [],
    limit: () => multistep.rInfinity(chi),
    stiffLimit: () => multistep.rInfinity(chi),
    locus: () => locusOf(chi),
    detail: backValuesOf(method) > 24 ? 0.25 : 1,
    isZeroStable: () => multistep.isZeroStable(chi),
    hasRepeatedRoot: () => multistep.placeAtZero(chi) === "repeated",
    isAStable: () => multistep.isAStable(chi),
    alphaDegrees: () => multistep.alphaDegrees(chi),
    witness: () => multistep.witnessOf(chi),
    realInterval: () => multistep.realInterval(chi),
    imagInterval: () => multistep.imagInterval(chi),
    stepLimitFor: (lambda) => multistep.stepLimitFor(chi, lambda),
    rayDegree: 2 * (chi.moving.length - 1) * (chi.moving[0].length - 1),
  };
}
