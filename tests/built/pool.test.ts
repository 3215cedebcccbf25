import { afterEach, expect, test } from "vitest";
import { readConfig } from "../../src/studies/framework/config/config";
import { sampleInPasses } from "../../src/workers/scheduler/field-passes";
import { Drag, realClock } from "../../src/workers/scheduler/drag";
import { Latest } from "../../src/workers/scheduler/latest";
import { spawnInNode } from "../../src/workers/node/spawn";
import { Pool } from "../../src/workers/pool";
import { IdleWorkers } from "../../src/workers/idle-workers";

const live = new Set();
afterEach(() => live.forEach((worker) => worker.terminate()));

const spawn = spawnInNode(new URL("../../dist/node/", import.meta.url));

/** The built workers, which the tests can count and kill. */
function watchedSpawn(role, onCrash) {
  const worker = spawn(role, onCrash);
  const watched = {
    ...worker,
    role,
    kill: worker.terminate,
    terminate: () => (live.delete(watched), worker.terminate()),
  };
  live.add(watched);
  return watched;
}

const watchedPool = (size) => new Pool(watchedSpawn, size);

const withRole = (role) => [...live].filter((worker) => worker.role === role);
const ENDLESS = { study: "run", steps: 1e6, measureRate: false };
const heat = (workers) => ({ study: "run", problem: { id: "heat-q1", n: 12 }, workers });
const evaluate = (pool, config, options) =>
  pool.coordinate((engine, host) => engine.evaluate(config, host), options);

test("stopping a run ends all of its workers, and the pool goes on", async () => {
  const [pool, stop] = [watchedPool(1), new AbortController()];
  const onProgress = () => {
    if (!stop.signal.aborted) expect(withRole("stage")).toHaveLength(3);
    stop.abort();
  };
  await expect(evaluate(pool, ENDLESS, { signal: stop.signal, onProgress })).rejects.toMatchObject({
    code: "stopped",
  });
  expect(live.size).toBe(0);
  expect((await evaluate(pool, { method: "rk4" })).figures.order).toBe(4);
});

test.each(["stage", "engine"])(
  "a crashed %s worker gives a message and is replaced",
  async (role) => {
    const pool = watchedPool(1);
    const running = evaluate(pool, ENDLESS, { onProgress: () => withRole(role)[0]?.kill() });
    await expect(running).rejects.toMatchObject({ code: "worker-crashed" });
    expect(withRole("stage")).toEqual([]);
    expect((await evaluate(pool, heat(2))).figures.status).toBe("finished");
  },
);

test("the next run takes the same stage workers, and their number changes no bit", async () => {
  const pool = watchedPool(1);
  const resultOf = async (workers) => {
    const { error, errorMax, counters } = (await evaluate(pool, heat(workers))).figures;
    return { error, errorMax, counters };
  };
  const onFour = await resultOf(4);
  const team = withRole("stage");
  // The coordinator is the fourth.
  expect(team).toHaveLength(3);
  for (const workers of [1, 2, 3, 4]) expect(await resultOf(workers)).toEqual(onFour);
  expect(withRole("stage")).toEqual(team);
});

test("threads that share long vectors get the bits of one worker, whatever the job ran before", async () => {
  const over = { "problem.n": [40, 3], "method.s": [3, 2] };
  const pool = watchedPool(1);
  const resultOf = async (workers, key) => {
    const sweep = { over: { [key]: over[key] }, figures: ["error", "meanIterations"] };
    const config = { ...heat(workers), problem: { id: "heat-q1", n: 40 }, measureRate: false };
    return (await evaluate(pool, { ...config, sweep })).sweep.figures;
  };
  for (const key of Object.keys(over))
    expect(await resultOf(3, key)).toEqual(await resultOf(1, key));
});

test("within one job, a smaller team can follow a larger one", async () => {
  const sweep = { over: { workers: [2, 1, 3] }, figures: ["error"] };
  const { figures, sweep: swept } = await evaluate(watchedPool(1), { ...heat(4), sweep });
  expect(swept.figures.error).toEqual([figures.error, figures.error, figures.error]);
});

test.each([
  { solver: "diagonalisation" },
  { solver: "gmres", splitting: "crout" },
  { solver: "conjugate-pairs" },
  { problem: { id: "nonlinear-parabolic", N: 36 }, steps: 2 },
  { problem: { id: "heat-q1", n: 36 }, splitting: "jacobi", method: { id: "radau-iia", s: 2 } },
])("whether or not the coordinator joins in, a team gets the bits of one: %j", async (keys) => {
  const pool = watchedPool(1);
  const resultOf = async (workers) => {
    const config = { ...heat(workers), problem: { id: "heat-q1", n: 36 }, measureRate: false };
    const { status, errorMax, counters } = (await evaluate(pool, { ...config, ...keys })).figures;
    return { status, errorMax, counters };
  };
  const alone = await resultOf(1);
  expect(alone.status).toBe("finished");
  for (const workers of [2, 3]) expect(await resultOf(workers)).toEqual(alone);
});

test("a large reference run ends the stage workers, and a later run of the job gets new ones", async () => {
  const pool = watchedPool(1);
  const large = { ...heat(2), problem: { id: "heat-q1", n: 144 }, steps: 2, measureRate: false };
  const config = { ...large, solver: "diagonalisation", reference: "run" };
  const { figures } = await evaluate(pool, config);
  expect(withRole("stage")).toEqual([]);
  const sweep = { over: { workers: [2] }, figures: ["error"] };
  const again = await evaluate(watchedPool(1), { ...config, sweep });
  expect(again.sweep.figures.error).toEqual([figures.error]);
  expect(withRole("stage")).toHaveLength(1);
});

test("a run on one worker starts no other thread", async () => {
  expect((await evaluate(watchedPool(1), heat(1))).figures.status).toBe("finished");
  expect(withRole("stage")).toEqual([]);
});

test("a job that needs one worker waits for it, and lets others pass", async () => {
  const [pool, started] = [watchedPool(2), []];
  const submit = (name, job, options) =>
    pool.run(job, { ...options, onStart: (worker) => started.push([name, worker]) });
  let release;
  const holding = submit("holding", () => new Promise((done) => (release = done)), { prefer: 1 });
  const waiting = submit("waiting", async () => null, { only: 1 });
  await submit("passing", async () => null);
  expect(started).toEqual([
    ["holding", 1],
    ["passing", 0],
  ]);
  release(null);
  await Promise.all([holding, waiting]);
  expect(started.slice(2)).toEqual([["waiting", 1]]);
});

test("a kept stage worker ends when no job comes, and one that has died is not reused", async () => {
  const idleWorkers = new IdleWorkers(watchedSpawn, 200);
  const threads = [0, 1].map(() => idleWorkers.take(() => {}));
  for (const thread of threads) idleWorkers.keep(thread);
  threads[0].end();
  expect(idleWorkers.take(() => {})).toBe(threads[1]);
  idleWorkers.keep(threads[1]);
  await expect.poll(() => live.size, { timeout: 10_000 }).toBe(0);
});

test("a field comes coarse first, and its fine pass is dropped once it is stale", async () => {
  const pool = watchedPool(2);
  const source = { config: readConfig({ study: "iteration" }).config, name: "rho" };
  const widthsOfPasses = async (isSuperseded) => {
    const widths = [];
    const show = ([tiles]) =>
      widths.push(tiles.reduce((total, tile) => total + tile.grid.nx - 1, 1));
    const { signal } = new AbortController();
    const turn = { signal, isSuperseded, awaitPause: async () => !isSuperseded() };
    const grid = { re: [-9, 9], im: [-3, 3], nx: 300, ny: 100 };
    const task = { sources: [source], grid, prepare: (tile) => tile, show };
    await sampleInPasses(pool, new Drag(realClock), turn, task);
    return widths;
  };
  expect(await widthsOfPasses(() => true)).toEqual([96]);
  expect(await widthsOfPasses(() => false)).toEqual([96, 300]);
});

test("of the tasks that arrive during one, only the newest runs, and the old one is given up", async () => {
  const log = [];
  await new Promise((done) => {
    const latest = new Latest(
      { drag: new Drag(realClock), onChange: () => latest.busy || done() },
      10,
    );
    latest.submit(
      ({ signal }) =>
        new Promise((end) => signal.addEventListener("abort", () => end(log.push("given up")))),
    );
    for (const name of ["second", "third"]) latest.submit(async () => void log.push(name));
  });
  expect(log).toEqual(["given up", "third"]);
});
