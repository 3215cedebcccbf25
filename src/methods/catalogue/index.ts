// Importing this registers every method, in the order of the picker.
import { methods, textStages } from "..";
import { evaluateFormula } from "../../math/formulas/formula";
import { formulas } from "../input/coefficients";
import { gridValuesParam, noteFreeNames, withValues } from "../input/free-names";
import { pastedMethod, stagesInText } from "../input/pasted";
import { KINDS } from "../kinds";
import { abilitiesOf, allKinds, kindsWith, type Kind, type MethodEntry } from "../method";
import { additivePairs } from "./additive-pairs";
import { chebyshevFamilies } from "./chebyshev";
import { collocation } from "./collocation";
import { deferredCorrections } from "./deferred-corrections";
import { dirkMethods } from "./dirk";
import { dirkFamilies } from "./dirk-families";
import { extendedBdfMethods } from "./ebdf";
import { embeddedPairs } from "./embedded-pairs";
import { esdirkMethods } from "./esdirk";
import { explicitEuler, implicitEuler } from "./first-methods";
import { explicitMethods } from "./explicit";
import { factorizedMethods } from "./factorized";
import { highOrderPairs } from "./high-order-pairs";
import { imexMultistepMethods } from "./imex-multistep";
import { imexRosenbrock } from "./imex-rosenbrock";
import { legendreFamilies } from "./legendre-families";
import { linearMultistepMethods } from "./linear-multistep";
import { qssa, twostep } from "./qssa";
import { rosenbrockMethods } from "./rosenbrock";
import { strongStabilityMethods } from "./strong-stability";

/** A method of the kind, typed into grids. */
function gridEntry(kind: Kind): MethodEntry {
  const { name, params, build } = abilitiesOf({ kind }).typed!;
  return {
    id: kind,
    selector: "kind",
    kind,
    name,
    params: { ...params, values: gridValuesParam },
    build(grids) {
      const method = build(withValues(grids));
      if (grids.values) noteFreeNames(grids, "given" in method ? method.given : method);
      return method;
    },
  };
}

allKinds.provide(KINDS);
formulas.provide(evaluateFormula);
textStages.provide(stagesInText);
methods.complete([
  ...legendreFamilies,
  collocation,
  explicitEuler,
  ...explicitMethods,
  ...embeddedPairs,
  ...highOrderPairs,
  ...strongStabilityMethods,
  ...chebyshevFamilies,
  ...dirkFamilies,
  implicitEuler,
  ...dirkMethods,
  ...esdirkMethods,
  deferredCorrections,
  ...additivePairs,
  ...linearMultistepMethods,
  ...extendedBdfMethods,
  ...imexMultistepMethods,
  ...rosenbrockMethods,
  imexRosenbrock,
  qssa,
  twostep,
  ...factorizedMethods,
  pastedMethod,
  ...kindsWith("typed").map(gridEntry),
]);
