import { expect, test } from "vitest";
import * as stepscope from "../../dist/node/index.js";
import { expectClose } from "../support";

const { run, sampleField, toLink, fromLink } = stepscope;

test("it exports four functions and no more", () => {
  expect(Object.keys(stepscope).toSorted()).toEqual(["fromLink", "run", "sampleField", "toLink"]);
});

test("sampleField gives rows from the lowest Im z, both ends included", () => {
  const euler = { method: { kind: "runge-kutta", A: [[0]], b: [1] } };
  const values = sampleField(euler, { re: [-1, 2], im: [0, 4], nx: 2, ny: 2 });
  expect(values).toBeInstanceOf(Float64Array);
  expectClose([...values], [0, 3, 4, 5], 1e-14);
  expect(() => sampleField(euler, { re: [0, 1], nx: 2 })).toThrow(/window/);
});

test("a link holds the defaults too", async () => {
  const config = await fromLink(await toLink({ study: "iteration", splitting: { id: "tq" } }));
  expect(config).toMatchObject({
    v: 1,
    method: { id: "radau-iia", s: 4 },
    splitting: { gamma: 0.875 },
  });
});

test("a run is the same to the last bit on 1, 2 and 4 workers", async () => {
  const problem = { id: "heat-q1", n: 10, start: "rough" };
  const results = await Promise.all(
    [1, 2, 4].map((workers) => run({ study: "run", problem, workers })),
  );
  const [one, ...others] = results.map(({ figures }) => ({ ...figures, seconds: 0 }));
  expect(one.status).toBe("finished");
  expect(others).toEqual([one, one]);
});

test("bad input is returned, not thrown", async () => {
  expect(
    await run({ study: "run", method: { id: "lobatto-iiia" }, splitting: "crout" }),
  ).toMatchObject({
    error: { code: "not-applicable" },
  });
});
