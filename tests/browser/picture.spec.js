import { expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { PNG } from "pngjs";
import { testsOnOnePage } from "./support/fixtures.js";
import { runNative } from "./support/native.js";
import {
  animationFrames,
  fly,
  link,
  LOW,
  open,
  settled,
  stats,
  view,
  viewAtRest,
} from "./support/page.js";
import { brightness, countColours, difference, picture } from "./support/pictures.js";

/** The count of tiles grows with the square of the height. */
const SIZE = { width: 400, height: 150 };

const test = testsOnOnePage("v=1&time=15", {
  viewport: SIZE,
  permissions: ["clipboard-read", "clipboard-write"],
});

test("the opening view is a picture of land, bright by day and dark by night", async ({ page }) => {
  const day = await picture(page);
  expect(countColours(day)).toBeGreaterThan(2000);
  expect(brightness(day)).toBeGreaterThan(60);
  const { x, y, z } = await view(page);
  const below = await page.evaluate(([x, z]) => watershed.probe(x, z), [x, z]);
  expect(y).toBeGreaterThan(below.height);

  await open(page, "time=0");
  expect(brightness(await picture(page))).toBeLessThan(brightness(day) / 2);
});

test("stats count what was drawn", async ({ page }) => {
  await settled(page);
  const drawn = await stats(page);
  expect(drawn).toMatchObject(SIZE);
  for (const count of ["frames", "triangles", "drawCalls", "tiles", "gpuBytes"]) {
    expect(drawn[count], count).toBeGreaterThan(0);
  }
  expect(drawn.cpuMs).toBeGreaterThanOrEqual(0);
  expect(drawn.passes).toContainEqual(expect.any(String));
});

test("a settled view draws nothing, and a stalled GPU is given two frames at most", async ({
  page,
}) => {
  await settled(page);
  const { frames } = await stats(page);
  await animationFrames(page, 10);
  expect((await stats(page)).frames).toBe(frames);

  await page.evaluate(() => {
    const { onSubmittedWorkDone } = GPUQueue.prototype;
    const stall = new Promise((resolve) => (window.endStall = resolve));
    GPUQueue.prototype.onSubmittedWorkDone = function () {
      return stall.then(() => onSubmittedWorkDone.call(this));
    };
  });
  await page.keyboard.down("ArrowUp");
  await animationFrames(page, 20);
  await page.keyboard.up("ArrowUp");
  expect((await stats(page)).frames).toBe(frames + 2);
  await expect(page.getByRole("progressbar")).toBeHidden();
  await page.evaluate(() => window.endStall());
  await viewAtRest(page);
  await open(page, "pitch=-7");
});

test("the native shot of a link matches the page", async ({ page }, testInfo) => {
  const inPage = await picture(page);
  const file = testInfo.outputPath("native.png");
  await runNative(
    "shot",
    `${await link(page)}&${LOW}`,
    file,
    "--size",
    `${SIZE.width}x${SIZE.height}`,
  );
  // Two software rasterisers differ a little; a missed sRGB encoding would differ by tens.
  expect(difference(inPage, PNG.sync.read(readFileSync(file)))).toBeLessThan(2);
});

test("after a flight, the copied link shows the same picture in a fresh page", async ({ page }) => {
  const before = await picture(page);
  await fly(page, "Space");
  await fly(page, "w");
  await page.mouse.move(250, 40);
  await page.mouse.down();
  await page.mouse.move(50, 50, { steps: 2 });
  await page.mouse.up();
  const flown = await picture(page);
  expect(difference(before, flown)).toBeGreaterThan(3);

  await page.getByRole("button", { name: "Copy link" }).click();
  await expect(page.getByRole("status")).toHaveText("Link copied");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toBe(await link(page));

  const fresh = await page.context().newPage();
  await fresh.goto(`${copied}&${LOW}`);
  expect(difference(flown, await picture(fresh))).toBeLessThan(0.2);
});
