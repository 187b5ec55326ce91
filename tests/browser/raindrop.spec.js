import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { testsOnOnePage } from "./support/fixtures.js";
import { CHEAP, link, open, settled, view } from "./support/page.js";
import { button, section } from "./support/panel.js";

const HILLSIDE = "seed=test&x=1000&y=2500&z=-2000&yaw=90&pitch=-40&time=12&mode=fly&drop=";
const test = testsOnOnePage(`${CHEAP}&${HILLSIDE}`, {
  viewport: { width: 360, height: 640 },
  hasTouch: true,
});

async function expectAccessible(page, selector) {
  await expect(page.locator(selector)).toBeInViewport({ ratio: 1 });
  expect((await new AxeBuilder({ page }).include(selector).analyze()).violations).toEqual([]);
}

test("a tap lets a drop fall, whose ride can be scrubbed, shared and left", async ({ page }) => {
  await settled(page);
  await button(page, "Raindrop").tap();
  await expect(page.getByText("Tap the land")).toBeVisible();
  await page.touchscreen.tap(180, 200);
  const card = page.getByRole("region", { name: "Raindrop" });
  await expect(card).toContainText(/Length[\d.,]+ k?mFall[\d,]+ mBasin[\d.,]+ km²/);
  await expectAccessible(page, "#journey");
  await expectAccessible(page, "#bar");
  const [x, z] = (await view(page)).drop.split(";").map(Number);
  expect([x > 2000, Math.abs(z + 2000) < 30]).toEqual([true, true]);

  await button(page, "Ride it").tap();
  const scrub = card.getByRole("slider");
  await expect(scrub).toBeVisible();
  await open(page, "still=1");
  await scrub.fill("10");
  await settled(page);
  await expectAccessible(page, "#journey");
  const shared = await link(page);
  await button(page, "Remove the raindrop").tap();
  await expect(card).toBeHidden();
  await open(page, HILLSIDE);
  await open(page, shared);
  await expect.poll(async () => Math.round(await scrub.inputValue())).toBe(10);
  await expect(scrub).toBeVisible();
  await page.locator("#view").press("w");
  await expect(scrub).toBeHidden();
  expect(await link(page)).not.toContain("mode=");
});

test("keys drop one too, the sky takes none, and trace() gives its path", async ({ page }) => {
  await open(page, "pitch=60");
  await settled(page);
  await page.locator("#view").press("9");
  await expect(page.locator("#aim-hint")).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(page.locator("#notes")).toContainText("sky");
  await open(page, "pitch=-90");
  await settled(page);
  await page.keyboard.press("Enter");
  expect((await view(page)).drop).toBe("1000;-2000");

  const { path, ground, ...figures } = await page.evaluate(async () => {
    const trace = await watershed.trace(1000, -2000);
    return { ...trace, path: [...trace.path], ground: (await watershed.probe(1000, -2000)).height };
  });
  expect(Object.keys(figures)).toEqual(["length", "fall", "basinArea", "end", "name"]);
  expect([path[0], path[2]]).toEqual([1000, -2000]);
  expect(Math.abs(path[1] - ground)).toBeLessThan(2);
  const levels = path.filter((_, index) => index % 3 === 1);
  expect(levels).toEqual(levels.toSorted((a, b) => b - a));
  expect(figures.fall).toBe(levels[0] - levels.at(-1));
  expect(figures.length).toBeGreaterThan(Math.hypot(path.at(-3) - 1000, path.at(-1) + 2000));
  await expect(page.evaluate(() => watershed.trace(3e8, 0))).rejects.toThrow("200,000 km");
});

async function openVideoDialog(page, subject, format) {
  await section(page, "Files");
  await button(page, "Record a video").click();
  const dialog = page.getByRole("dialog", { name: "Video" });
  await dialog.getByLabel("Film").selectOption(subject);
  await dialog.getByLabel("Size").selectOption("640x360");
  await dialog.getByLabel("Frames a second").selectOption("30");
  await dialog.getByLabel("Format").selectOption(format);
  return dialog;
}

/** What ffprobe finds, and how many of the frames differ from the one before. */
async function inspect(download) {
  const file = await download.path();
  const run = (program, options) => execFileSync(program, ["-v", "error", ...options]).toString();
  const entries = "stream=width,height,nb_read_frames:format=duration,format_name";
  const options = ["-count_frames", "-show_entries", entries, "-of", "json", file];
  const { streams, format } = JSON.parse(run("ffprobe", options));
  const hashes = run("ffmpeg", ["-i", file, "-f", "framemd5", "-"]).match(/[0-9a-f]{32}/g);
  return { ...streams[0], ...format, pictures: new Set(hashes).size };
}

test("the tour and a flight become videos of the right length", async ({ page }) => {
  const dialog = await openVideoDialog(page, "tour", "mp4");
  await expectAccessible(page, "#video");
  await dialog.getByLabel("Seconds").fill("1");
  let saved = page.waitForEvent("download");
  await button(page, "Record").click();
  expect((await saved).suggestedFilename()).toBe("watershed-test.mp4");
  const tour = await inspect(await saved);
  expect(tour).toMatchObject({ width: 640, height: 360, nb_read_frames: "30" });
  expect([Number(tour.duration), tour.format_name]).toEqual([1, expect.stringContaining("mp4")]);

  await openVideoDialog(page, "flight", "webm");
  await button(page, "Record").click();
  const end = page.getByRole("button", { name: "End the flight" });
  await expect(end).toBeVisible();
  const { yaw } = await view(page);
  await page.keyboard.down("ArrowRight");
  await page.waitForFunction((yaw) => {
    const turned = new URL(watershed.link()).searchParams.get("yaw") - yaw;
    if (turned > 15) document.getElementById("end-flight").click();
    return turned > 15;
  }, yaw);
  saved = page.waitForEvent("download");
  await page.keyboard.up("ArrowRight");
  const flight = await inspect(await saved);
  expect(flight.format_name).toContain("webm");
  expect(Number(flight.duration)).toBeCloseTo(flight.nb_read_frames / 30, 1);
  expect(flight.pictures).toBeGreaterThan(5);
  expect((await view(page)).yaw).toBeGreaterThan(yaw + 10);
});

test("a video can be cancelled, and a browser that cannot encode says so", async ({ page }) => {
  const dialog = await openVideoDialog(page, "ride", "webm");
  await button(page, "Record").click();
  await expect(dialog).toContainText(/Frame \d+ of \d{3}/);
  await button(page, "Cancel").click();
  await expect(page.locator("#notes")).toContainText("cancelled");
  await settled(page);
  expect((await page.evaluate(() => watershed.stats())).width).toBe(90);

  await page.evaluate(() => delete window.VideoEncoder);
  await openVideoDialog(page, "tour", "mp4");
  await button(page, "Record").click();
  await expect(dialog).toContainText("no video encoder");
});
