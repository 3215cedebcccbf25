import { chebyshevFamilies } from "./chebyshev";
import { collocation } from "./collocation";
import { dirkMethods } from "./dirk";
import { dirkFamilies } from "./dirk-families";
import { embeddedPairs } from "./embedded-pairs";
import { esdirkMethods } from "./esdirk";
import { explicitMethods } from "./explicit";
import { highOrderPairs } from "./high-order-pairs";
import { legendreFamilies } from "./legendre-families";
import { strongStabilityMethods } from "./strong-stability";

/** In the order of the picker. */
export const rungeKuttaMethods = [
  ...legendreFamilies,
  collocation,
  ...explicitMethods,
  ...embeddedPairs,
  ...highOrderPairs,
  ...strongStabilityMethods,
  ...chebyshevFamilies,
  ...dirkFamilies,
  ...dirkMethods,
  ...esdirkMethods,
];
