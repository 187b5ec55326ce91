import { expect } from "@playwright/test";
import { test } from "./support/fixtures.js";
import {
  ALOFT,
  animationFrames,
  CHEAP,
  link,
  LOW,
  open,
  view,
  viewAtRest,
  visit,
} from "./support/page.js";
import { button } from "./support/panel.js";

const VIEW = `${LOW}&${CHEAP}&${ALOFT}`;

// A low picture needs few tiles.
test.use({ viewport: { width: 400, height: 120 } });

test("bench=1 flies the routes, shows a report to copy, and returns to the view", async ({
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  // The routes are flown for a time by this clock.
  await page.addInitScript(() =>
    Object.defineProperty(document.timeline, "currentTime", { get: () => 8 * performance.now() }),
  );
  await visit(page, `${VIEW}&mode=tour&bench=1`);
  expect(await link(page)).not.toContain("bench");
  const field = page.getByRole("textbox", { name: "Report" });
  await expect(field).toBeVisible({ timeout: 200_000 });
  const report = await field.inputValue();
  for (const line of [
    /^Adapter: .*swiftshader/m,
    /^Browser: .*Chrome/m,
    /^Canvas: 400 x 120/m,
    /^Settings: .*land=perlin.*quality=low&scale=0.25/m,
    /^Start: first picture [\d.]+ s, settled [\d.]+ s/m,
    /^ +mountains +forest +coast +boost +fjord$/m,
    /^Frame, median ms( +[1-9][\d.]+){5}$/m,
    /^Frame, 99th percentile ms( +[1-9][\d.]+){5}$/m,
    /^Rendered width, median( +100){5}$/m,
    /^GPU antialias ms( +[\d.]+){5}$/m,
  ]) {
    expect(report).toMatch(line);
  }
  await button(page, "Copy").click();
  await expect(page.getByRole("dialog")).toContainText("copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(report);
  await animationFrames(page, 3);
  expect(await view(page)).toMatchObject({ seed: "test", mode: "tour" });

  await button(page, "Close").click();
  await open(page, "mode=fly");
  await viewAtRest(page);
  const before = await link(page);
  await open(page, "bench=1");
  await expect.poll(async () => (await view(page)).seed).toBe("misty-fjord");
  expect(page.url()).toContain("seed=test");
  await button(page, "Stop").click();
  await expect(page.locator("#bar")).toBeVisible();
  await viewAtRest(page);
  expect(await link(page)).toBe(before);
});
