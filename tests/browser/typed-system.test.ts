import { expect, test } from "vitest";
import { figure, press, serveApp, settled } from "../support/browser";

const open = serveApp();

test("a mistake in a typed system is found with a press, and leaves the controls alone", async () => {
  const page = await open({ study: "run", problem: "typed-system" });
  const area = page.locator('textarea[name="problem.text"]');
  const controls = () => page.locator(".controls .control").count();
  await settled(page);
  const before = await controls();

  await area.fill("y(0) = 1\ny' = -k*y");
  await expect.poll(() => page.getByText('Line 2, column 7: the name "k"').count()).toBe(1);
  expect(await controls()).toBe(before);
  await press(page, "Go to line 2");
  expect(await area.evaluate((box) => box.value.slice(box.selectionStart))).toBe("k*y");

  await area.fill("y(0) = 1\ny' = 0");
  await expect.poll(() => figure(page, "error")).toBe(0);
});
