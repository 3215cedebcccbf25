import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { toLink } from "../dist/node/index.js";
import { launchBrowser } from "../scripts/browser.js";
import { axesDrawn, hostSite, settled } from "../scripts/site.js";
import { report } from "./support/measure.js";

const cli = join(import.meta.dirname, "../dist/node/cli.js");
const listing = spawnSync(process.execPath, [cli, "list", "--json"], { encoding: "utf8" });
const { problems } = JSON.parse(listing.stdout);
const [site, browser] = await Promise.all([hostSite(), launchBrowser()]);

/** From the change of address on a page that is open, as when a problem is picked from the list. */
async function timesOf(config) {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
  });
  await page.goto(site.url + (await toLink({})));
  await settled(page);
  await axesDrawn(page);
  // The time that it takes to pick one.
  await page.waitForTimeout(1000);
  const link = await toLink(config);
  const times = await page.evaluate(
    (hash) =>
      new Promise((done) => {
        const [before, started] = [document.querySelector(".panel.main"), performance.now()];
        let first;
        new MutationObserver(() => {
          const seconds = (performance.now() - started) / 1000;
          if (document.querySelector(".panel.main") !== before) first ??= seconds;
          if (!document.querySelector('main[aria-busy="false"]')) return;
          if (first) done({ first, end: seconds });
          else if (document.querySelector(".overlays .message")) done(null);
        }).observe(document, { subtree: true, childList: true, attributes: true });
        location.hash = hash;
      }),
    link.slice(link.indexOf("#")),
  );
  await page.close();
  return times;
}

/** Its default, a Runge–Kutta method in three dimensions, would wait for a press. */
const METHODS = { transport: { id: "factorized-rosenbrock" } };
const asked = process.env.PROBLEMS?.split(",");

for (const { id } of problems.filter((problem) => asked?.includes(problem.id) ?? true)) {
  const { first = NaN, end = NaN } =
    (await timesOf({ study: "run", method: METHODS[id], problem: { id } })) ?? {};
  report(`${id}: first frame`, first, { unit: " s", atMost: 1 });
  report(`${id}: end`, end, { unit: " s", atMost: 5 });
}
if (!asked || asked.includes("mgrit")) {
  const text = "u_t = 0.1*u_xx + 10*x*cos(4*t)\nu(x,0) = 4*x*(1 - x)\nu(0,t) = 0\nu(1,t) = 0";
  const problem = { id: "typed-pde", text, n: 48, tEnd: 5 };
  const method = { id: "radau-iia", s: 2 };
  const { first = NaN, end = NaN } =
    (await timesOf({ study: "run", method, problem, steps: 128, solver: "mgrit", workers: 2 })) ??
    {};
  report("mgrit: first frame", first, { unit: " s", atMost: 1 });
  report("mgrit: end", end, { unit: " s", atMost: 5 });
}
await browser.close();
site.close();
