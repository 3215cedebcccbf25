import { afterAll, expect, test, vi } from "vitest";
import { methods, OPENING_METHODS } from "../../src/methods";

const FIRST = { asked: false, picked: [], isDragged: false, isFirst: true, planes: {} };

/** The page's first answers for each draft, and whether all the code was fetched for them. */
async function firstAnswers(drafts) {
  const { engine } = await import("../../src/workers/engine");
  const { reportOf } = await import("../../src/studies/framework/report");
  const { setUp } = await import("../../src/studies/framework/results");
  const answers: unknown[] = [];
  for (const draft of drafts) {
    const { form, work, panels } = await engine.update(draft, FIRST);
    // Without the run button, for which the rest is fetched.
    answers.push({ cards: form.cards, work, panels, report: reportOf([setUp(work.config)], null) });
  }
  return { answers, isWhole: (await import("../../src/studies/framework/registry")).studies[1] };
}

const ofEntries = (entries) => entries.map(({ id }) => ({ method: { id } }));
const oneOfEachGroup = methods.entries.filter(
  ({ group, selector, kind = "runge-kutta" }, k, all) =>
    !selector &&
    ["runge-kutta", "multistep", "multistage", "rosenbrock"].includes(kind as string) &&
    all.findLastIndex((other) => other.group === group) === k,
);

afterAll(() => void vi.resetModules());

test("Stability answers with a part of the code as it does with all of it", async () => {
  const opening = [
    {},
    { view: { show: "order-star", perStage: true }, at: [[1, 1]] },
    ...ofEntries(OPENING_METHODS),
    ...["gauss", "radau-iia"].flatMap((id) => [1, 2, 9].map((s) => ({ method: { id, s } }))),
  ];
  const ofCatalogue = [
    { view: { windows: { region: { x: [-1, 1], y: [-1, 1] } } } },
    { method: { id: "lobatto-iiib", s: 2 } },
    ...ofEntries(oneOfEachGroup),
  ];
  await import("../../src/studies");
  const whole = await firstAnswers([...opening, ...ofCatalogue]);

  vi.resetModules();
  const first = await firstAnswers(opening);
  expect((await import("../../src/methods")).methods.entries).toHaveLength(OPENING_METHODS.length);
  const second = await firstAnswers(ofCatalogue);

  expect([!!whole.isWhole, !!second.isWhole]).toEqual([true, false]);
  expect([...first.answers, ...second.answers]).toEqual(whole.answers);
});

test("what is said to need only the first picture's code does so", async () => {
  vi.resetModules();
  const { engine } = await import("../../src/workers/engine");
  const registry = await import("../../src/studies/framework/registry");
  const grid = { re: [-1, 1], im: [-1, 1], nx: 3, ny: 3 };
  const first = { asked: false, picked: [], isFirst: true, planes: {} };
  const methods = ["radau-iia", "gauss"].flatMap((id) => [1, 2, 3, 6].map((s) => ({ id, s })));
  for (const method of [undefined, "implicit-euler", ...methods]) {
    const { work, form } = await engine.update({ method, view: { show: "order-star" } }, first);
    expect(form.cards.method.length).toBeGreaterThan(0);
    const [main] = await engine.picture(work.config);
    expect((await engine.tile(main.fields[0], grid)).values).toHaveLength(9);
    expect(await engine.report(work.config)).toHaveProperty("words");
  }
  expect(registry.studies.map(({ id }) => id)).toEqual(["stability"]);

  const { work } = await engine.update({ method: "euler" }, first);
  expect((await engine.report(work.config)).next).toMatchObject({ keys: { study: "run" } });

  const typed = await engine.update({ study: "iteration", method: { text: "1/2|1/2\n|1" } }, first);
  expect(typed.work.config.study).toBe("iteration");
});
