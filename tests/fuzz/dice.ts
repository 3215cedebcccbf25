import fc from "fast-check";

/** Choices that may depend on earlier ones, as a config's keys do. */
export interface Dice {
  /** A whole number from 0 to `count` − 1. */
  below(count: number): number;
  chance(probability: number): boolean;
  pick<T>(items: readonly T[]): T;
  any<T>(arbitrary: () => fc.Arbitrary<T>): T;
}

const upTo = (max: number) => fc.noBias(fc.integer({ min: 0, max }));

export const rolled = <T>(build: (dice: Dice) => T) =>
  fc.gen().map((draw) => {
    const below = (count: number) => draw(upTo, count - 1);
    return build({
      below,
      chance: (probability) => below(1000) < 1000 * probability,
      pick: (items) => items[below(items.length)],
      any: (arbitrary) => draw(arbitrary),
    });
  });
