import { expect, test } from "vitest";
import { Refusal } from "../../src/core/refusal";
import { engine } from "../../src/workers/engine";
import { Ahead } from "../../src/workers/scheduler/ahead";
import { PAUSE_MS } from "../../src/workers/scheduler/drag";
import { Scheduler } from "../../src/workers/scheduler/scheduler";
import { freshnessOf, panelFreshness } from "../../src/workers/scheduler/state";

const flush = () => new Promise((done) => setImmediate(done));

const PANELS = ["main", "below", "beside"].map((id) => ({ id, fields: [] }));
const form = { study: "fake", controls: [] };

/** A draft states its own cost, whether it is a run, and whether it is refused. */
const ANSWERS = {
  update(draft, { isDragged, unseen }) {
    if (draft.isWrong) return { form, refusal: { code: "wrong", message: "Wrong." } };
    const { seconds = 0, solves = false, sweepSeconds = 0 } = draft;
    const work = { config: { ...draft }, seconds, solves, sweepSeconds, sweepParts: 1 };
    const panels =
      seconds <= 0.5 && (!solves || isDragged)
        ? PANELS.filter(({ id }) => !unseen.includes(id))
        : undefined;
    return { work, panels, form: isDragged ? undefined : form };
  },
  inspect: () => ({ form: { ...form } }),
  picture: () => PANELS,
  report: () => ({ words: "", panels: [] }),
  ahead: (...args) => ANSWERS.update(...args),
  solve: () => ({ panels: PANELS, report: { words: "" } }),
  sweepPart: () => undefined,
  sweepPicture: () => ({ panels: [{ id: "sweep" }], warnings: [] }),
};

/** A scheduler on a fake clock. Each call of the engine takes as long as `durations` says. */
function setUp(durations = {}) {
  let now = 0;
  const timers = new Set();
  const clock = {
    now: () => now,
    after(delay, callback) {
      const timer = { at: now + delay, callback };
      timers.add(timer);
      return () => timers.delete(timer);
    },
  };
  const calls = [];
  const run = (job, { signal } = {}) => {
    const call = (name, args) =>
      new Promise((resolve, reject) => {
        calls.push({ name, x: args[0].x });
        signal?.addEventListener("abort", () => reject(new Refusal("stopped", "Stopped.")));
        const milliseconds = durations[name] ?? 1;
        const answer = () => ANSWERS[name](...args);
        clock.after(milliseconds, () =>
          resolve(name === "report" ? { ...answer(), milliseconds } : answer()),
        );
      });
    const names = Object.keys(ANSWERS);
    return job(Object.fromEntries(names.map((name) => [name, (...args) => call(name, args)])));
  };
  const scheduler = new Scheduler(
    { pool: { run, coordinate: run, size: 3, widen() {} }, clock, cores: 2 },
    { onChange() {}, onError: (thrown) => expect.unreachable(String(thrown)) },
  );
  scheduler.ahead = new Ahead(scheduler);
  async function pass(milliseconds) {
    const end = now + milliseconds;
    for (;;) {
      await flush();
      const [next] = [...timers].filter(({ at }) => at <= end).sort((a, b) => a.at - b.at);
      now = next?.at ?? end;
      if (!next) return;
      timers.delete(next);
      next.callback();
    }
  }
  return {
    scheduler,
    pass,
    async submit(draft, milliseconds, more = {}) {
      scheduler.submit({ draft, ...more });
      await pass(milliseconds);
    },
    /** The `x` of each config that the engine's function was called with. */
    called: (name) => calls.filter((call) => call.name === name).map(({ x }) => x),
    figures: () => freshnessOf(scheduler.state, scheduler.state.report),
    panel: (id = "main") => panelFreshness(scheduler.state, id),
  };
}

const MOVE = { isMove: true };

test("one call brings a move's picture; the figures follow, and the controls at a pause", async () => {
  const { scheduler, submit, pass, called, panel, figures } = setUp();
  await submit({ x: 0 }, 100);
  await submit({ x: 1 }, 1, MOVE);
  expect([called("update"), called("picture"), called("report")]).toEqual([[0, 1], [], [0]]);
  expect([panel(), figures()]).toEqual(["current", "pending"]);
  await pass(PAUSE_MS - 10);
  expect([figures(), called("inspect")]).toEqual(["current", []]);
  await pass(20);
  expect([called("inspect"), scheduler.state.busy]).toEqual([[1], false]);
});

test("of the drafts that arrive during a call, only the newest is computed", async () => {
  const { submit, pass, called, panel } = setUp({ update: 30 });
  for (const x of [1, 2, 3, 4]) await submit({ x }, 5, MOVE);
  await pass(15);
  expect(panel()).toBe("pending");
  await pass(30);
  expect([called("update"), panel()]).toEqual([[1, 4], "current"]);
});

test("the next move goes to its worker before the page can render the last answer", async () => {
  const { scheduler, submit, pass, called } = setUp({ update: 30 });
  for (const x of [1, 2]) await submit({ x }, 5, MOVE);
  let calledAtRender;
  // React renders in a microtask.
  scheduler.listener.onChange = () => queueMicrotask(() => (calledAtRender ??= called("update")));
  await pass(25);
  expect(calledAtRender).toEqual([1, 2]);
});

test("a drag that never pauses still gets its controls, but no slow figures", async () => {
  const { submit, pass, called } = setUp({ report: 50 });
  for (const x of [-1, 0]) await submit({ x, study: "fake" }, 100);
  for (let x = 1; x <= 10; x++) await submit({ x, study: "fake" }, 100, MOVE);
  expect([called("inspect").length, called("report")]).toEqual([1, [-1, 0]]);
  await pass(PAUSE_MS);
  expect(called("report")).toEqual([-1, 0, 10]);
});

test("figures that were slow only the first time are tried again in a drag", async () => {
  const { submit, called } = setUp({ report: 50 });
  await submit({ x: 0, study: "fake" }, 100);
  await submit({ x: 1, study: "fake" }, 100, MOVE);
  expect(called("report")).toEqual([0, 1]);
});

test("quick figures follow a steady drag about ten times a second, and end with its last move", async () => {
  const { scheduler, submit, pass, called } = setUp();
  await submit({ x: 0 }, 100);
  for (let x = 1; x <= 60; x++) await submit({ x }, 16, MOVE);
  expect(called("report").length).toBeGreaterThan(8);
  expect(called("report").length).toBeLessThan(13);
  await pass(110);
  expect(scheduler.state.report.config.x).toBe(60);
});

test("a panel out of view keeps its place under a drag, and follows at the pause", async () => {
  const { scheduler, submit, pass, panel } = setUp();
  const shown = () => scheduler.state.panels.map(({ id, config }) => `${id} ${config.x}`);
  scheduler.outOfView.add("below");
  await submit({ x: 0 }, 100);
  await submit({ x: 1 }, 50, MOVE);
  expect([shown(), panel("below")]).toEqual([["main 1", "below 0", "beside 1"], "pending"]);
  await pass(PAUSE_MS);
  expect([shown(), panel("below")]).toEqual([["main 1", "below 1", "beside 1"], "current"]);
  await submit({ x: 2 }, 50, MOVE);
  scheduler.outOfView.clear();
  await submit({ x: 1 }, 10, MOVE);
  await submit({ x: 2 }, 10, MOVE);
  expect(shown()).toEqual(["main 2", "below 2", "beside 2"]);
});

const draftsAt = (...xs) => xs.map((x) => ({ x })).values();

test("a move that was prepared has its picture at once, and preparing keeps nobody waiting", async () => {
  const { scheduler, submit, pass, called, panel } = setUp({ ahead: 10 });
  await submit({ x: 0 }, 100);
  scheduler.ahead.want(draftsAt(1, -1));
  await pass(5);
  expect([scheduler.state.busy, scheduler.state.panels[0].config.x]).toEqual([false, 0]);
  await pass(100);
  scheduler.submit({ draft: { x: -1 }, ...MOVE });
  expect([scheduler.state.panels[0].config.x, panel()]).toEqual([-1, "current"]);
  expect([called("ahead"), called("update")]).toEqual([[1, -1], [0]]);
});

test("a move takes the answer that is on its way, and ends the list that it was in", async () => {
  const { scheduler, submit, pass, called } = setUp({ ahead: 10 });
  await submit({ x: 0 }, 100);
  scheduler.ahead.want(draftsAt(1, 2, 3));
  await pass(5);
  await submit({ x: 1 }, 5, MOVE);
  expect(scheduler.state.panels[0].config.x).toBe(1);
  await pass(500);
  expect([called("ahead"), called("update")]).toEqual([[1], [0]]);
});

test("a move waits for its own slow answer, and does not begin it again", async () => {
  const { scheduler, submit, pass, called } = setUp({ ahead: 100 });
  await submit({ x: 0 }, 100);
  scheduler.ahead.want(draftsAt(1));
  await pass(5);
  await submit({ x: 1 }, 100, MOVE);
  expect([scheduler.state.panels[0].config.x, called("update")]).toEqual([1, [0]]);
});

test("a slow answer holds no move up for long, and nothing is prepared beside dear work", async () => {
  const { scheduler, submit, pass, called } = setUp({ ahead: 400 });
  await submit({ x: 0 }, 100);
  scheduler.ahead.want(draftsAt(1, 2));
  await pass(5);
  await submit({ x: 5 }, 50, MOVE);
  expect(scheduler.state.panels[0].config.x).toBe(5);
  await submit({ x: 6, seconds: 1 }, 1000);
  scheduler.ahead.want(draftsAt(7));
  await pass(1000);
  expect([called("ahead"), scheduler.state.panels[0].config.x]).toEqual([[1], 6]);
});

test("in a steady drag, nothing is prepared that would not be done by the next move", async () => {
  const { scheduler, submit, pass, called } = setUp({ ahead: 20 });
  await submit({ x: 0 }, 100);
  scheduler.ahead.want(draftsAt(-1));
  await pass(100);
  await submit({ x: 1 }, 16, MOVE);
  for (let x = 2; x <= 5; x++) {
    await submit({ x }, 2, MOVE);
    scheduler.ahead.want(draftsAt(10 * x));
    await pass(14);
  }
  expect(called("ahead")).toEqual([-1]);
  await pass(50);
  expect(called("ahead")).toEqual([-1, 50]);
});

test("what was prepared serves only moves, and a refused draft is not prepared", async () => {
  const { scheduler, submit, pass, called } = setUp();
  await submit({ x: 0 }, 100);
  scheduler.ahead.want([{ x: 1 }, { x: 2, isWrong: true }].values());
  await pass(100);
  await submit({ x: 2, isWrong: true }, 100, MOVE);
  expect(scheduler.state.refusal.code).toBe("wrong");
  await submit({ x: 1 }, 100);
  expect(called("update")).toEqual([0, 2, 1]);
});

test("a run and a sweep wait for a pause, which a slow picture is not", async () => {
  const { submit, pass, called } = setUp({ update: 2 * PAUSE_MS });
  for (const x of [1, 2, 3]) await submit({ x, solves: true, sweep: {} }, 2 * PAUSE_MS + 10, MOVE);
  expect([called("solve"), called("sweepPart")]).toEqual([[], []]);
  await pass(PAUSE_MS);
  expect([called("solve"), called("sweepPart")]).toEqual([[3], [3]]);
});

test("dear work waits for Start, and what is on screen meanwhile is stale", async () => {
  const { scheduler, submit, pass, called, panel, figures } = setUp({ solve: 100 });
  await submit({ x: 0, solves: true }, 200);
  await submit({ x: 1, solves: true, seconds: 9 }, 5000);
  expect(scheduler.state.jobs.main).toEqual({ phase: "waiting", seconds: 9 });
  expect([called("solve"), panel(), figures()]).toEqual([[0], "stale", "stale"]);
  await submit(scheduler.state.draft, 50, { pressed: "main" });
  expect([scheduler.state.jobs.main.phase, figures()]).toEqual(["running", "stale"]);
  await pass(100);
  expect([scheduler.state.report.config.x, panel(), figures()]).toEqual([1, "current", "current"]);
});

test("what was built after a press needs no second one when z moves", async () => {
  const { scheduler, submit } = setUp();
  await submit({ x: 0, at: 0, seconds: 9 }, 10, { pressed: "main" });
  await submit({ x: 0, at: 1, seconds: 9 }, 10);
  expect(scheduler.state.report.config.at).toBe(1);
  await submit({ x: 1, at: 1, seconds: 9 }, 10);
  expect(scheduler.state.jobs.main.phase).toBe("waiting");
});

test("a superseded run is given up, and its result never shown", async () => {
  const { scheduler, submit, pass, called } = setUp({ solve: 5000 });
  await submit({ x: 0, solves: true }, 100);
  await submit({ x: 1, solves: true }, 1000);
  expect(called("solve")).toEqual([0, 1]);
  await pass(4500);
  expect([scheduler.state.report, scheduler.state.jobs.main.phase]).toEqual([undefined, "running"]);
  await pass(500);
  expect(scheduler.state.report.config.x).toBe(1);
});

test("a slow picture does not replace a newer one", async () => {
  const { scheduler, submit } = setUp({ picture: 300 });
  await submit({ x: 0, seconds: 1 }, 10);
  await submit({ x: 1 }, 1000);
  expect(scheduler.state.panels[0].config.x).toBe(1);
});

test("a refusal makes everything stale, until the draft is put right", async () => {
  const { submit, called, panel, figures } = setUp();
  await submit({ x: 0, sweep: {} }, 10);
  await submit({ isWrong: true }, 10);
  expect([panel(), panel("sweep"), figures()]).toEqual(["stale", "stale", "stale"]);
  await submit({ x: 0, sweep: {} }, 10);
  expect([panel(), panel("sweep"), figures()]).toEqual(["current", "current", "current"]);
  expect(called("report")).toEqual([0]);
});

test("a zoom restarts nothing, and a view no sweep; an old sweep is stale by itself", async () => {
  const { scheduler, submit, called, panel } = setUp();
  await submit({ x: 0, sweep: {}, view: {} }, 10);
  await submit({ x: 0, sweep: {}, view: { windows: { main: {} } } }, 10);
  expect([called("report"), panel()]).toEqual([[0], "current"]);
  await submit({ x: 0, sweep: {}, view: { show: "other" } }, 10);
  expect([called("report"), called("sweepPart")]).toEqual([[0, 0], [0]]);
  await submit({ x: 1, sweep: {}, sweepSeconds: 9 }, 10);
  expect([panel(), panel("sweep")]).toEqual(["current", "stale"]);
  await submit({ x: 1 }, 10);
  expect([scheduler.state.sweep, scheduler.state.jobs.sweep]).toEqual([undefined, undefined]);
});

test("a stopped run stays stale, and Start runs it again", async () => {
  const { scheduler, submit, pass, called, figures } = setUp({ solve: 100 });
  await submit({ x: 0, solves: true }, 50);
  scheduler.jobs.stop("main");
  await pass(500);
  expect([scheduler.state.jobs.main.phase, figures()]).toEqual(["stopped", "stale"]);
  await submit(scheduler.state.draft, 500, { pressed: "main" });
  expect([called("solve"), figures()]).toEqual([[0, 0], "current"]);
});

test("the real engine answers a move with its picture and coarse field, and no controls", async () => {
  const planes = { region: { size: { width: 600, height: 400 }, key: "" } };
  const move = (at) => engine.update({ at }, { asked: false, picked: [], isDragged: true, planes });
  const { form, panels } = await move([[-1, 0]]);
  expect(form).toBeUndefined();
  expect(panels[0].coarse.tiles[0].values.length).toBeGreaterThan(500);
  planes.region.key = panels[0].coarse.key;
  expect((await move([[-2, 0]])).panels[0].coarse).toBeUndefined();
});
