import { sum } from "./sequences";

export function geometricMean(values: readonly number[]): number {
  return Math.exp(sum(values.map(Math.log)) / values.length);
}

/** The slope of the least-squares line through the points. */
export function fittedSlope(x: readonly number[], y: readonly number[]): number {
  const mean = sum(x) / x.length;
  return sum(x.map((xi, i) => (xi - mean) * y[i])) / sum(x.map((xi) => (xi - mean) ** 2));
}
