import { afterEach, expect, test } from "vitest";
import { readConfig } from "../../src/studies/config";
import { sampleInPasses } from "../../src/workers/field-tiles";
import { Latest } from "../../src/workers/latest";
import { spawnInNode } from "../../src/workers/node/spawn";
import { Pool } from "../../src/workers/pool";

const live = new Set();
afterEach(() => live.forEach((worker) => worker.terminate()));

/** A pool of the built workers, which the tests can count and kill. */
function watchedPool(size) {
  const spawn = spawnInNode(new URL("../../dist/node/", import.meta.url));
  return new Pool((role, onCrash) => {
    const worker = spawn(role, onCrash);
    const watched = {
      ...worker,
      role,
      kill: worker.terminate,
      terminate: () => (live.delete(watched), worker.terminate()),
    };
    live.add(watched);
    return watched;
  }, size);
}

const withRole = (role) => [...live].filter((worker) => worker.role === role);
const ENDLESS = { study: "run", steps: 1e6, measureRate: false };
const evaluate = (pool, config, options) =>
  pool.coordinate((engine, host) => engine.evaluate(config, host), options);

test("stopping a run ends all of its workers, and the pool goes on", async () => {
  const [pool, stop] = [watchedPool(1), new AbortController()];
  const onProgress = () => {
    if (!stop.signal.aborted) expect(withRole("stage")).toHaveLength(4);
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
    const { figures } = await evaluate(pool, { study: "run", problem: { id: "heat-q1", n: 4 } });
    expect(figures.status).toBe("finished");
    expect(withRole("stage")).toEqual([]);
  },
);

test("a field comes coarse first, and its fine pass is dropped once it is stale", async () => {
  const pool = watchedPool(2);
  const source = { config: readConfig({ study: "iteration" }).config, name: "rho" };
  const widthsOfPasses = async (isStale) => {
    const widths = [];
    const show = ([tiles]) =>
      widths.push(tiles.reduce((total, tile) => total + tile.grid.nx - 1, 1));
    const turn = {
      signal: new AbortController().signal,
      isStale,
      outlastsDrag: async () => !isStale(),
    };
    await sampleInPasses(
      pool,
      [source],
      { re: [-9, 9], im: [-3, 3], nx: 300, ny: 100 },
      turn,
      (tile) => tile,
      show,
    );
    return widths;
  };
  expect(await widthsOfPasses(() => true)).toEqual([96]);
  expect(await widthsOfPasses(() => false)).toEqual([96, 300]);
});

test("of the tasks that arrive during one, only the newest runs, and the old one is given up", async () => {
  const log = [];
  await new Promise((done) => {
    const latest = new Latest(() => latest.busy || done(), 10);
    latest.submit(
      ({ signal }) =>
        new Promise((end) => signal.addEventListener("abort", () => end(log.push("given up")))),
    );
    for (const name of ["second", "third"]) latest.submit(async () => void log.push(name));
  });
  expect(log).toEqual(["given up", "third"]);
});
