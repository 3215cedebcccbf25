import { expect, test } from "vitest";
import { plainWorkspace, withCompiledWorkspace } from "../../src/math/workspace";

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
