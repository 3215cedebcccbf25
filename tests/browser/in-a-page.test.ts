import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import * as inNode from "../../dist/node/index.js";
import { launchBrowser } from "../../scripts/browser.js";
import { hostSite, settled } from "../../scripts/site.js";

let project, cdn, browser;
const errors = [];
beforeAll(async () => {
  [project, cdn, browser] = await Promise.all([
    hostSite({ folder: "." }),
    hostSite({ headers: { "access-control-allow-origin": "*" } }),
    launchBrowser(),
  ]);
});
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(errors.splice(0)).toEqual([]);
});
afterAll(async () => {
  await browser.close();
  [project, cdn].forEach((site) => site.close());
});

async function open(path) {
  const page = await browser.newPage({ viewport: { width: 1100, height: 900 } });
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.goto(project.url + path);
  return page;
}

/** A page that has the library from another origin, and lists the events of its views. */
function openWith(body) {
  const script = `
    import * as library from "${cdn.url}browser.js";
    Object.assign(window, { library, heard: [] });
    for (const type of ["change", "result", "error"])
      addEventListener(type, ({ target, detail }) => heard.push({ type, id: target.id, ...detail }), type === "error");`;
  const head = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">`;
  project.replaced.set("own.html", `${head}${body}<script type="module">${script}</script>`);
  return open("own.html");
}

/** Waits for an event, and takes it off the list. */
async function next(page, type, id) {
  const taken = ([type, id]) => {
    const at = window.heard.findIndex((one) => one.type === type && one.id === id);
    return at >= 0 && window.heard.splice(at, 1)[0];
  };
  return (await page.waitForFunction(taken, [type, id], { polling: 25 })).jsonValue();
}

const frameOf = async (page, view) => (await page.$(`${view} iframe`)).contentFrame();

test("the example follows its view, and runs the visitor's method", async () => {
  const page = await open("examples/page.html");
  await page.getByText("order 1, and is not A-stable").waitFor();
  const frame = await frameOf(page, "stepscope-view");
  await frame.getByRole("slider").first().press("End");
  await page.getByText("order 1, and is A-stable").waitFor();
  await page.getByText("Show the midpoint rule").click();
  await page.getByText("order 2, and is A-stable").waitFor();
  await page.getByText("Solve the heat equation").click();
  await page.getByText("The run finished.").waitFor();

  const traces = async () => [
    location.hash,
    localStorage.length + sessionStorage.length + (await indexedDB.databases()).length,
    history.length,
  ];
  await page.reload();
  expect(await page.evaluate(traces)).toEqual(["", 0, 2]);
});

const MATRIX = btoa("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 -1\n2 2 -40\n");
const EMBEDDED = {
  id: "matrix",
  file: `data:application/octet-stream;name=L.mtx;base64,${MATRIX}`,
};

test("from another origin, the library gives what it gives in Node", async () => {
  const page = await openWith("");
  const workers = [];
  page.on("worker", (worker) => workers.push(worker));
  const figures = ["status", "error", "counters"];
  const configs = [
    {
      study: "iteration",
      splitting: "crout",
      sweep: { over: { "method.s": [2, 3] }, figures: ["rhoMax"] },
    },
    { study: "run", problem: { id: "heat-q1", n: 16 }, steps: 2, workers: 2, figures },
    { method: "rk4", operator: EMBEDDED },
    { study: "run", steps: -1 },
  ];
  // Browsers round sines and powers in their own ways.
  const rounded = (value) =>
    JSON.parse(JSON.stringify(value, (_, x) => (typeof x === "number" ? +x.toPrecision(7) : x)));
  const results = await page.evaluate((all) => Promise.all(all.map(window.library.run)), configs);
  expect(results.map(({ error }) => error?.code)).toEqual([
    undefined,
    undefined,
    undefined,
    "out-of-range",
  ]);
  expect(rounded(results)).toEqual(rounded(await Promise.all(configs.map(inNode.run))));
  // Two engines, and a stage worker.
  expect(workers.length).toBeGreaterThan(2);

  const rest = await page.evaluate(async () => {
    const { run, sampleField, toLink, fromLink } = window.library;
    const config = new Proxy({ method: "euler" }, {});
    return {
      field: [...sampleField(config, { re: [-3, 0], im: [0, 0], nx: 2, ny: 1 })],
      config: await fromLink(await toLink(config)),
      order: (await run(config)).figures.order,
      refusal: (await run({ operator: { id: "matrix", file: "data/K.mtx" } })).error.message,
    };
  });
  expect(rest).toEqual({
    field: [2, 1],
    config: (await inNode.run({ method: "euler" })).config,
    order: 1,
    refusal: expect.stringContaining('A page cannot read the file "K.mtx"'),
  });
});

test("views are independent, report only the visitor's changes, and end with their element", async () => {
  const link = await inNode.toLink({ method: { id: "gauss", s: 2 } });
  const page = await openWith(`
    <stepscope-view id="a" link="https://example.org/${link}"></stepscope-view>
    <stepscope-view id="b" controls="none"></stepscope-view>
    <script>
      b.config = { method: "euler" };
      a.addEventListener("change", ({ detail }) => (a.config = detail.config));
    </script>`);
  expect((await next(page, "result", "a")).figures.order).toBe(4);
  expect((await next(page, "result", "b")).figures.order).toBe(1);

  const frame = await frameOf(page, "#a");
  await frame.getByRole("slider").first().press("ArrowRight");
  const change = await next(page, "change", "a");
  expect(change.config.method).toEqual({ id: "gauss", s: 3 });
  expect(change.link.startsWith(`${cdn.url}index.html#v1=`)).toBe(true);
  expect(await inNode.fromLink(change.link)).toEqual(change.config);
  expect((await next(page, "result", "a")).figures.order).toBe(6);

  const set = (config) => page.$eval("#a", (view, given) => void (view.config = given), config);
  await set({ method: "rk5" });
  expect((await next(page, "error", "a")).code).toBe("unknown-id");
  expect(await frame.getByRole("alert").innerText()).toContain("rk5");
  await set("{ method: 1 }");
  expect((await next(page, "error", "a")).code).toBe("bad-json");
  expect(await page.locator("#a p").innerText()).toContain("double quotes");
  await set({ operator: { id: "matrix", file: "K.mtx" } });
  expect((await next(page, "error", "a")).code).toBe("missing-file");
  for (const link of ["#/nope", "#/papers/nope", "#/answers/nope", "#/methods/nope"]) {
    await page.$eval("#a", (view, given) => void (view.link = given), link);
    expect((await next(page, "error", "a")).code).toBe("bad-link");
  }
  expect(await page.locator("#a p").innerText()).toContain("#/methods/nope");
  await page.$eval("#a", (view) => void (view.link = "#/papers/houwen-swart-pilsrk"));
  await frame.locator(".papers .entries").waitFor();
  await set({ method: "euler", operator: EMBEDDED });
  const { figures } = await next(page, "result", "a");
  const again = await page.evaluate(() => window.library.run(window.a.config));
  expect([figures.dtMax, again.figures.dtMax]).toEqual([2 / 40, 2 / 40]);
  expect(await page.locator("#a p").isVisible()).toBe(false);
  expect(await frame.locator(".words").innerText()).toContain("0.05");
  expect(await frame.evaluate(() => indexedDB.databases())).toEqual([]);
  expect(await page.evaluate(() => [window.heard, window.b.config.method.id])).toEqual([
    [],
    "euler",
  ]);

  // A page that lists the figures would give away the answer to a question.
  await page.$eval("#a", (view) => void (view.link = "#/lessons/root-locus/8"));
  await frame.locator(".answering").waitFor();
  await settled(frame);
  expect(await page.evaluate(() => window.a.figures)).toBeUndefined();
  await frame.getByText("Show the answer").click();
  expect((await next(page, "result", "a")).figures.realInterval).toBeCloseTo(6 / 11, 9);

  const workers = () => page.workers().filter((worker) => worker.url().includes("/assets/")).length;
  expect(workers()).toBeGreaterThan(1);
  await page.$$eval("stepscope-view", (views) => views.forEach((view) => view.remove()));
  await expect.poll(workers, { timeout: 10_000 }).toBe(0);
});
