import { expect, test } from "vitest";
import { range, roughVector } from "../../../src/math/sequences";
import { addMixed, lastingMixer, mix } from "../../../src/math/solves/mixing";
import { interleaved } from "../../../src/math/vectors";

const T = [
  [0.3, -1.7, 0, 2.5, 1e-3],
  [0, 0, 0, 0, 0],
  [1, 0, 0.1, 0, -4],
];

/** Term by term, in the order that every path keeps. */
const summed = (x) =>
  T.map((row) => x[0].map((_, l) => row.reduce((total, w, j) => total + w * x[j][l], 0)));

const sourcesOf = (size) => range(5, (j) => roughVector(size, j + 1));
const squares = (x) => x.reduce((total, value) => total + value * value, 0);
const bytesOf = (blocks) => blocks.map((x) => Buffer.from(x.slice().buffer).toString("base64"));

// Short ones, and long ones that end in the midst of a stretch and of a register.
const SIZES = [1, 60, 1001, 4096, 8203];

test.each(SIZES)("mixing gives the bits of the plain sum, with pairs too: %i entries", (size) => {
  const x = sourcesOf(size);
  const expected = summed(x);
  expect(bytesOf(mix(T, x))).toEqual(bytesOf(expected));
  const paired = [interleaved(x.slice(0, 2)), x[2], interleaved(x.slice(3))];
  const targets = [size, 2 * size].map((length) => new Float64Array(length).fill(NaN));
  expect(bytesOf(mix(T, paired, targets))).toEqual(
    bytesOf([expected[0], interleaved(expected.slice(1))]),
  );
});

test.each(SIZES)("a vector of weight 0 is left out, even if it overflowed: %i entries", (size) => {
  const x = [roughVector(size, 1), new Float64Array(size).fill(Infinity)];
  expect(bytesOf(mix([[1, 0]], x))).toEqual(bytesOf([x[0]]));
});

test.each(SIZES)(
  "a row's sum and squares are the same alone or among others: %i entries",
  (size) => {
    const y = sourcesOf(size);
    const start = () => range(3, (i) => roughVector(size, 10 + i));
    const x = start();
    const found = addMixed(x, T, y);
    summed(y).forEach((change, i) => {
      const value = start()[i].map((old, l) => old + change[l]);
      expect(bytesOf([x[i]])).toEqual(bytesOf([value]));
      [change, value].forEach((v, k) =>
        expect(Math.abs(found[i][k] - squares(v))).toBeLessThanOrEqual(1e-13 * squares(v)),
      );
      expect(addMixed([start()[i]], [T[i]], y)).toEqual([found[i]]);
    });
  },
);

test.each(SIZES)("further rows are written, and not added: %i entries", (size) => {
  const y = sourcesOf(size);
  const others = range(2, (i) => roughVector(size, 20 + i));
  const alone = addMixed([roughVector(size, 10)], [T[0]], y);
  expect(addMixed([roughVector(size, 10)], T, y, others)).toEqual(alone);
  expect(bytesOf(others)).toEqual(bytesOf(summed(y).slice(1)));
});

test.each(SIZES)(
  "a lasting mixer adds and writes the same, again and again: %i entries",
  (size) => {
    const { sources, targets, mix: mixOnce } = lastingMixer(T, 1, size);
    sourcesOf(size).forEach((x, j) => sources[j].set(x));
    const [change, ...others] = summed(sourcesOf(size));
    for (const times of [1, 2]) {
      const [found] = mixOnce();
      const value = change.map((entry) => times * entry);
      expect(bytesOf(targets)).toEqual(bytesOf([value, ...others]));
      [change, value].forEach((v, k) =>
        expect(Math.abs(found[k] - squares(v))).toBeLessThanOrEqual(1e-13 * squares(v)),
      );
    }
  },
);
