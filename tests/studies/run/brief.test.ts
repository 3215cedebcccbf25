import { expect, test } from "vitest";
import { readConfig } from "../../../src/studies/framework/config/config";
import { readBriefRun } from "../../../src/studies/run/adaptive/brief";

const brief = { study: "run", method: "radau-iia", problem: "hires", rtol: 1e-6 };

test("a short adaptive run of a few equations needs no worker", () => {
  const typed = { id: "typed-system", text: "y' = -1000*(y - cos(t)); y(0) = 0" };
  for (const raw of [brief, { ...brief, problem: typed }])
    expect(readBriefRun(raw)).toEqual(readConfig(raw));
});

test.each([
  ["an explicit method on a stiff problem", { method: "dormand-prince54", problem: "vdp" }],
  ["many short steps", { maxStep: 1e-3, maxSteps: 1e6 }],
  ["a mesh", { problem: "heat" }],
  ["a sweep", { sweep: { over: { rtol: [1e-3, 1e-4] }, figures: ["error"] } }],
  ["a mistake", { rtol: -1 }],
])("%s is left to a worker", (_, changes) => {
  expect(readBriefRun({ ...brief, ...changes })).toBeUndefined();
});
