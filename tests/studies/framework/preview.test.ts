import { expect, test } from "vitest";
import { readConfig } from "../../../src/studies/framework/config/config";
import { pictureOf } from "../../../src/studies/framework/picture/picture";
import { localServices, solveCase } from "../../../src/studies/framework/results";
import { previewOf } from "../../../src/studies/framework/picture/preview";
import { engine } from "../../../src/workers/engine";
import { QUICK_SECONDS } from "../../../src/workers/scheduler/state";

const heat = (more) =>
  readConfig({ study: "run", problem: { id: "heat-q1", n: 12 }, ...more }).config;
const idsOf = (panels) => panels.map(({ id }) => id);

test("with no time, a preview has the first step and the two large panels", async () => {
  const panels = await previewOf(heat({ steps: 500 }), { milliseconds: 0 });
  expect(panels[0].readout).toMatch(/^At t = 0.001 its/);
  expect(idsOf(panels)).toEqual(["animation", "history"]);
  expect(panels[1].layers[0].y.filter(Number.isNaN)).toHaveLength(1);
});

test("with time enough it ends on the run's own solution, but measures nothing", async () => {
  const config = heat({ measureRate: true });
  const whole = pictureOf([await solveCase(config, localServices)]);
  const preview = await previewOf(config, { milliseconds: Infinity });
  expect(preview[0].surface.values).toEqual(whole[0].surface.values);
  expect(idsOf(whole)).toEqual(expect.arrayContaining(["contraction", "timeline"]));
  expect(idsOf(preview)).toEqual(idsOf(whole).filter((id) => !/contraction|timeline/.test(id)));
});

test("a reference run that a preview broke off is made again", async () => {
  const config = heat({ problem: { id: "heat-q1", n: 9, tEnd: 0.123 }, reference: "run" });
  await previewOf(config, { milliseconds: Infinity });
  const { subject } = await solveCase(config, localServices);
  expect(subject.run.reference).toHaveLength(64);
});

test("work that has nothing to show in the time allowed is given up", async () => {
  const { config } = readConfig({ study: "run", problem: "poisson" });
  await expect(previewOf(config, { milliseconds: 0, mostMs: -1 })).rejects.toMatchObject({
    code: "limit",
  });
});

test("a drag previews a diagnosis whose ranking alone makes it slow", async () => {
  const text = "x'' = (50 + 300*t^2)*(sin(t) - x) - 10*x'\nx(0) = 0\nx'(0) = 0";
  const draft = { study: "diagnose", problem: { id: "typed-system", text, tEnd: 3 }, rank: true };
  const request = { asked: false, picked: [], isDragged: true, isFirst: false, planes: {} };
  const { work, panels } = await engine.update(draft, request);
  expect(work.seconds).toBeGreaterThan(QUICK_SECONDS);
  expect(panels[0].id).toBe("eigenvalues");
});
