import { abs, complex, polar, scale, type Complex } from "../../math/complex";
import { hasSureDegree } from "../../math/polynomial/polynomial";
import { logspace } from "../../math/sequences";
import type { AnyMultistep } from "../../methods/kinds/multistep";
import { isExplicit, type RungeKutta } from "../../methods/kinds/runge-kutta";
import { tableausOf } from "../../methods/method";
import { isOrderKnown } from "../order/multistep-order";
import { embeddedVerdict, orderVerdict } from "../order/order";
import type { OrderVerdict } from "../order/order-search";
import { isAlgebraicallyStable, isSymplectic, sspCoefficient } from "../order/structure";
import { characteristicOf } from "../stability/characteristic";
import {
  isByDesign,
  isExtentKnown,
  isSurelyUnstable,
  multistepRay,
  oneStepRay,
  type RoundedRay,
} from "../stability/ray-certainty";
import { regionOf, type Region } from "../stability/region";
import { stabilityFunction } from "../stability/stability-function";
import { multistepDigits } from "./meant-multistep";
import { digitsKnown } from "./as-meant";
import { LEAST_RIGHT_DIGITS } from "./meant-tableau";

// A quantity that cannot be told from 0 is taken for 0. That is sound only while the rounding is
// small beside what the quantity would be otherwise. This file finds the figures for which it is not.

/** With fewer digits an error is as large as a small coefficient, and nothing is decided. */
export const LEAST_DIGITS = 3;
/** Matrices of products, and the polynomials of several stages, need this many. */
const LEAST_DIGITS_OF_PRODUCTS = 5;

/** The names of figures, each with whether the digits decide it. */
type Decided = Record<string, boolean>;

const undecidedIn = (decided: Decided, hasEnough: boolean) =>
  Object.keys(decided).filter((name) => !(hasEnough && decided[name]));

const isLimit = (limit: number, found: number, noise: number) =>
  isByDesign({ value: Math.abs(found - limit), noise }, Math.max(1, Math.abs(limit)));

const SECTOR_DISTANCES = logspace(0.1, 1e3, 25);

function regionVerdicts(
  region: Region,
  rayAlong: (direction: Complex) => RoundedRay,
  isLimitKnown: boolean,
): Decided {
  const [real, imaginary] = [region.realInterval()!, region.imagInterval()!];
  const isBounded = (extent: number) => extent < Infinity || (isLimitKnown && region.limit() <= 1);
  const realInterval = isBounded(real) && isExtentKnown(rayAlong(complex(-1)), real);
  const imagInterval = isBounded(imaginary) && isExtentKnown(rayAlong(complex(0, 1)), imaginary);
  const growsAt = (z: Complex | null) =>
    !!z && abs(z) > 0 && isSurelyUnstable(rayAlong(scale(z, 1 / abs(z))).at(abs(z)));
  const hasNoSector = (realInterval && real < Infinity) || (isLimitKnown && region.limit() > 1);
  const aStable = region.isAStable()
    ? realInterval && imagInterval
    : hasNoSector || (imagInterval && imaginary < Infinity) || growsAt(region.witness());
  function isSectorKnown(degrees: number | null): boolean {
    if (degrees === null || region.isAStable()) return degrees === null ? hasNoSector : aStable;
    const edge = SECTOR_DISTANCES.map(rayAlong(polar(-1, (degrees * Math.PI) / 180)).at);
    const isSharp = edge.every((one) => isByDesign(one) || one.value < -8 * one.noise);
    return aStable && realInterval && isSharp;
  }
  const isDamped = !isLimitKnown || region.limit() === 0;
  return {
    aStable,
    lStable: !isDamped || (aStable && (isLimitKnown || !region.isAStable())),
    alphaDeg: isSectorKnown(region.alphaDegrees()),
    realInterval,
    imagInterval,
    rInfinity: isLimitKnown,
    witness: aStable && (isLimitKnown || !region.isAStable()),
  };
}

/** The figures of a tableau that its digits do not decide. */
export function undecidedOfTableau(method: RungeKutta): string[] {
  const digits = digitsKnown(tableausOf(method));
  if (digits === null) return [];
  return undecidedOfOneStep(method, digits, orderVerdict(method), embeddedVerdict(method));
}

/** The same for any method with these digits and orders that does to y′ = λy what the tableau does. */
export function undecidedOfOneStep(
  method: RungeKutta,
  digits: number,
  main: OrderVerdict,
  embedded: OrderVerdict | null,
): string[] {
  const [R, region] = [stabilityFunction(method), regionOf(method)];
  const hasDegrees = [R.P, R.Q].every(hasSureDegree);
  const limit = region.stiffLimit();
  const isLimitKnown =
    limit === Infinity
      ? R.P.slice(R.Q.length).some((c) => !c.isZero())
      : hasDegrees && isLimit(limit, R.ratio.value, R.ratio.error);
  const order = main.isKnown ? main.order : 0;
  // Some embedded rows are made to miss the main order very narrowly.
  const isEmbeddedKnown =
    !!embedded?.isKnown && (embedded.order !== main.order || digits >= LEAST_RIGHT_DIGITS);
  const isFine = digits >= LEAST_DIGITS_OF_PRODUCTS;
  const decided: Decided = {
    order: main.isKnown,
    stageOrder: main.isKnown,
    failingCondition: main.isKnown,
    errorNorm: main.isKnown,
    ...(embedded && {
      embeddedOrder: isEmbeddedKnown,
      embeddedFailingCondition: isEmbeddedKnown,
      embeddedErrorNorm: isEmbeddedKnown,
    }),
    ...regionVerdicts(region, (direction) => oneStepRay(R, direction, order), isLimitKnown),
    stabilityFunction: hasDegrees,
    numerator: hasDegrees,
    denominator: hasDegrees,
    poles: hasDegrees,
    stifflyAccurate: true,
    fsal: true,
    algebraicallyStable: isFine || !isAlgebraicallyStable(method),
    symplectic: isFine || !isSymplectic(method),
    sspCoefficient: isFine || sspCoefficient(method) === 0,
  };
  // No digit can make a polynomial bounded.
  const byShape = isExplicit(method) ? ["aStable", "lStable", "alphaDeg", "rInfinity"] : [];
  const isPlain = (name: string) => limit === Infinity && byShape.includes(name);
  return undecidedIn(decided, digits >= LEAST_DIGITS).filter((name) => !isPlain(name));
}

const REGION_FIGURES = [
  "aStable",
  "lStable",
  "alphaDeg",
  "realInterval",
  "imagInterval",
  "witness",
];

/** The same for a multistep method of this order. */
export function undecidedOfMultistep(method: AnyMultistep, order: number): string[] {
  const digits = multistepDigits(method);
  if (digits === null) return [];
  const [chi, region, isKnown] = [characteristicOf(method), regionOf(method), isOrderKnown(method)];
  const rayAlong = (direction: Complex) =>
    multistepRay(chi, direction, isKnown ? order : -Infinity);
  const [atZero, far] = [0, 1e30].map(rayAlong(complex(-1)).at);
  const isOnCircle = isByDesign(atZero);
  const zeroStable =
    region.isZeroStable() || region.hasRepeatedRoot() ? isOnCircle : isSurelyUnstable(atZero);
  const limit = region.limit();
  const rInfinity =
    limit === Infinity ? far.value > 1e3 : limit === 0 || isLimit(limit, far.value + 1, far.noise);
  const verdicts =
    zeroStable && region.isZeroStable()
      ? regionVerdicts(region, rayAlong, rInfinity)
      : Object.fromEntries(REGION_FIGURES.map((name) => [name, zeroStable]));
  const lobe = verdicts.alphaDeg && (verdicts.imagInterval || region.alphaDegrees() === null);
  const hasStages = region.stages > 1;
  const decided = {
    order: isKnown,
    [hasStages ? "stageOrder" : "errorConstant"]: isKnown,
    zeroStable,
    ...verdicts,
    rInfinity,
    d1: lobe,
    d2: lobe,
    zetaMax: lobe,
  };
  return undecidedIn(decided, digits >= (hasStages ? LEAST_DIGITS_OF_PRODUCTS : LEAST_DIGITS));
}
