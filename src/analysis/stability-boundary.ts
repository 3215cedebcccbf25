import { perObject } from "../core/memo";
import { abs, div, mul, polar, sub, type Complex } from "../math/complex";
import { aberth, startingPoints } from "../math/complex-roots";
import { coefficient } from "../math/polynomial";
import { range } from "../math/sequences";
import { polesOf, productOver, zerosOf, type RationalFunction } from "./stability-function";

const ANGLES = 12;

/**
 * Solutions of R(z) = e^{iθ} for a few θ. Every closed piece of the boundary takes every θ, so
 * even an island too small for any grid has points here.
 */
export const boundaryPoints = perObject((R: RationalFunction): Complex[] => {
  const [zeros, poles] = [zerosOf(R), polesOf(R)];
  const sizes = range(Math.max(R.P.length, R.Q.length), (k) =>
    Math.max(coefficient(R.P, k).centre.top, coefficient(R.Q, k).centre.top),
  );
  let roots = startingPoints(sizes);
  return range(ANGLES).flatMap((k) => {
    const w = polar(1, (Math.PI * (k + 0.5)) / ANGLES);
    const newtonStep = (z: Complex) => {
      const [top, bottom] = [productOver(zeros, z), productOver(poles, z)];
      const ratio = div(top.value, bottom.value);
      return div(sub(ratio, w), sub(mul(ratio, top.logSlope), mul(w, bottom.logSlope)));
    };
    roots = aberth(newtonStep, roots, 1e-9);
    return roots.filter((z) => Number.isFinite(abs(z)));
  });
});
