import { expect, test } from "vitest";
import { press, serveApp, settled } from "../support/browser";

const open = serveApp();

const staleMarks = (page, selector = "[data-stale]") =>
  page.locator(selector).evaluateAll((all) => [...new Set(all.map((one) => one.dataset.stale))]);

/** Presses every way to export the figures and the main panel. Returns what the menus then said. */
async function tryExports(page) {
  const said = new Set();
  for (const place of await page.locator(".verdict .export, .main .export").all()) {
    await place.getByRole("button").first().click();
    await place.locator(".ways").first().waitFor();
    for (const way of await place.locator(".ways button").all()) {
      await way.click();
      said.add(await place.getByRole("alert").textContent());
    }
    await page.keyboard.press("Escape");
  }
  return [...said];
}

test("while a text is refused, nothing is exported or repaired, also after a reload", async () => {
  const text = "A = [0 0 0; 1/2 0 0; -1 2 0]\nb = [1/6 2/3 1/7]";
  const page = await open({ method: { text } });
  await press(page, "Export");
  await page.getByLabel("Exported code").waitFor();
  await page.locator("textarea").first().fill(text.replace("1/2", "1/0"));
  await settled(page);
  expect(await page.getByRole("button", { name: "Fix it" }).first().isDisabled()).toBe(true);
  for (const isReloaded of [false, true]) {
    if (isReloaded) {
      await page.reload();
      await settled(page);
      await press(page, "Export");
    }
    await page.locator(".controls").getByText("nothing to export").waitFor();
    expect(await page.getByLabel("Exported code").count()).toBe(0);
    expect(await staleMarks(page)).toEqual(["true"]);
    expect(await tryExports(page)).toEqual([expect.stringContaining("input is refused")]);
    await press(page, "Share");
    await page.getByRole("button", { name: "Open config" }).waitFor();
    expect(await page.getByRole("button", { name: "Save config" }).count()).toBe(0);
    await page.keyboard.press("Escape");
  }
});

test("while a run waits for Start, its old results and its sweep are dimmed, in Present too", async () => {
  const sweep = { over: { "method.s": [1, 2] }, figures: ["error"] };
  const method = { id: "gauss", s: 2 };
  const page = await open({
    study: "run",
    method,
    problem: { id: "heat-q1", n: 8 },
    steps: 4,
    sweep,
  });
  expect(await staleMarks(page)).toEqual(["false"]);
  await page.getByLabel(/^Cells.*typed/).fill("400");
  await settled(page);
  expect(await staleMarks(page, "[data-panel=sweep], .verdict")).toEqual(["true"]);
  expect(await tryExports(page)).toEqual([expect.stringContaining("earlier settings")]);
  await press(page, "Present");
  await page.locator(".readings").waitFor();
  expect(await staleMarks(page, ".readings")).toEqual(["true"]);
});

test("a sweep's warnings name their point, and a sweep without its key is removed", async () => {
  const sweep = { over: { "method.s": [1, 2, 3] }, figures: ["order"] };
  const page = await open({ method: { id: "lobatto-iiia", s: 3 }, sweep });
  const verdict = () => page.locator(".verdict").textContent();
  expect(await verdict()).toContain("In the sweep, at stages = 1: ");
  await page.getByLabel("Method", { exact: true }).selectOption("gauss");
  await settled(page);
  expect(await page.locator("[data-panel=sweep]").count()).toBe(1);
  await press(page, "Present");
  await page.locator(".few").getByLabel("Method", { exact: true }).selectOption("rk4");
  await settled(page);
  expect(await page.textContent(".readings")).toContain("The sweep over s was removed");
  expect(await page.locator("[data-panel=sweep]").count()).toBe(0);
});

test("a constant of a text plays on, and what has long not followed it is dimmed, in Present too", async () => {
  const page = await open({ study: "von-neumann" });
  await press(page, "Present");
  expect(await page.innerText(".readings")).toContain("Stable");
  await press(page, "Play c");
  // The scheme is unstable past c = 1, which is more than a second before.
  const look = await page.waitForFunction(() => {
    const readings = document.querySelector(".readings");
    const c = Number(document.querySelector('[aria-label="c, typed"]').value);
    return c > 1.35 && { words: readings.innerText, opacity: getComputedStyle(readings.firstChild).opacity }; // prettier-ignore
  });
  const { words, opacity } = await look.jsonValue();
  expect(words.startsWith("Stable") && opacity === "1").toBe(false);
  await press(page, "Pause c");
  await settled(page);
  expect(await staleMarks(page)).toEqual(["false"]);
});

test("a slider's safe step is dimmed with the results", async () => {
  const page = await open({ study: "diagnose" });
  const note = page.locator(".slider .note", { hasText: "safe step" });
  expect(await note.getAttribute("data-stale")).toBe("false");
  await page.getByLabel("Final time, typed").fill("-1");
  await page.keyboard.press("Enter");
  await expect.poll(() => note.evaluate((it) => getComputedStyle(it).opacity)).toBe("0.55");
});
