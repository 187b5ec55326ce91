import { expect } from "@playwright/test";
import { testsOnOnePage } from "./support/fixtures.js";
import { ALOFT, animationFrames, CHEAP, settled } from "./support/page.js";
import { countColours, difference, picture } from "./support/pictures.js";

const test = testsOnOnePage(`${CHEAP}&${ALOFT}`, { deviceScaleFactor: 1.5 });

async function expectPixels(page, size) {
  const pixels = () => page.locator("#view").evaluate(({ width, height }) => [width, height]);
  await expect.poll(pixels).toEqual(size);
  // A canvas whose pixels fed back into its layout would have grown by now.
  await settled(page);
  await animationFrames(page, 3);
  expect(await pixels()).toEqual(size);
}

test("a storm of resizes, through zero, ends on the same picture", async ({ page }) => {
  await expectPixels(page, [600, 360]);
  const before = await picture(page);
  expect(countColours(before)).toBeGreaterThan(200);
  await page.locator("#view").evaluate(async (canvas) => {
    for (let step = 0; step < 24; step++) {
      canvas.style.cssText = `width: ${(step * 67) % 201}px; height: ${(step * 31) % 124}px`;
      await new Promise(requestAnimationFrame);
    }
    canvas.style.cssText = "";
  });
  await expectPixels(page, [600, 360]);
  expect(difference(before, await picture(page))).toBeLessThan(0.2);
});

test("a canvas wider than any texture is clamped, keeping its aspect", async ({ page }) => {
  await page
    .locator("#view")
    .evaluate(({ style }) => (style.cssText = "width: 9000px; height: 200px"));
  await expectPixels(page, [8192, 182]);
  await page.locator("#view").evaluate(({ style }) => (style.cssText = ""));
});

test("the canvas follows a change of the pixel ratio", async ({ page }) => {
  const devtools = await page.context().newCDPSession(page);
  const metrics = { width: 400, height: 240, deviceScaleFactor: 3, mobile: false };
  await devtools.send("Emulation.setDeviceMetricsOverride", metrics);
  await expectPixels(page, [1200, 720]);
});
