import { expect, test } from "vitest";
import { addStages, allSucceed, weightedSize } from "../../src/math/step-kernel";
import { copyTo, inTurn, plainWorkspace, withCompiledWorkspace } from "../../src/math/workspace";

test("the compiled workspace is lent to one caller at a time, and comes back empty", () => {
  const failing = (space) => {
    space.doubles(3).fill(7);
    expect(space).not.toBe(plainWorkspace);
    expect(withCompiledWorkspace((inner) => inner)).toBe(plainWorkspace);
    throw new Error("stopped");
  };
  expect(() => withCompiledWorkspace(failing)).toThrow("stopped");
  withCompiledWorkspace((space) => {
    expect(space).not.toBe(plainWorkspace);
    expect([...space.doubles(3)]).toEqual([0, 0, 0]);
  });
});

test("work that does not fit gets the plain workspace", () => {
  expect(withCompiledWorkspace((space) => space.doubles(1e6) && space)).toBe(plainWorkspace);
});

const inEachWorkspace = test.each([
  ["plain", (work) => work(plainWorkspace)],
  ["compiled", withCompiledWorkspace],
]);

inEachWorkspace("routines of the %s kernel and of JavaScript run in turn", (_, lend) =>
  lend((space) => {
    const [x, one] = [copyTo(space, [0]), copyTo(space, [1])];
    const addOne = space.bind(addStages, x, x, one, 1, 1);
    const scaleAndShift = (u, v) => void (x[0] = u * x[0] + v);
    const size = space.bind(weightedSize, x, one, 1, 1);
    expect(inTurn(space, addOne, false, inTurn(space, scaleAndShift, addOne), size)(10, 5)).toBe(
      16,
    );
    expect(() => inTurn(space, addOne, () => JSON.parse(""))(0, 0)).toThrow(SyntaxError);
  }),
);

inEachWorkspace("in the %s kernel a failure stops the routines after it", (_, lend) =>
  lend((space) => {
    const tried = [];
    const below = (bound) => (x) => tried.push(bound) && x < bound;
    const all = space.bind(allSucceed, [3, 1, 2].map(below), 3);
    expect([0, 1.5].map((x) => !!all(x))).toEqual([true, false]);
    expect(tried).toEqual([3, 1, 2, 3, 1]);
  }),
);
