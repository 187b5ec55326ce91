import { expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { testsOnOnePage } from "./support/fixtures.js";
import { runNative } from "./support/native.js";
import { ALOFT, CHEAP, hideView, keysOf, link, open, view } from "./support/page.js";

const test = testsOnOnePage(`${CHEAP}&${ALOFT}&land=watershed&sea=0`);

test.beforeEach(({ page }) => hideView(page));

const probe = (page, x, z) => page.evaluate(([x, z]) => watershed.probe(x, z), [x, z]);

test("link() is absolute, and leaves out the keys of the visit", async ({ page, site }) => {
  const url = await link(page);
  expect(url.split("?")[0]).toBe(site);
  const expected = keysOf(`${site}?v=1&${ALOFT}&fov=50&detail=0.125&view=height`);
  expect(keysOf(url)).toEqual(expected);
});

test("open() applies keys on top of the view, at once", async ({ page }) => {
  const before = await view(page);
  const after = await page.evaluate(() => {
    watershed.open("time=7:30&yaw=10");
    return watershed.link();
  });
  expect(keysOf(after)).toEqual({ ...before, time: 7.5, yaw: 10 });
});

test("a bad value falls back alone, with a note that stays text", async ({ page }) => {
  const notes = await open(page, "time=<b>late</b>&yaw=10");
  expect(notes).toEqual([expect.stringContaining("time=<b>late</b>")]);
  await expect(page.getByRole("status")).toHaveText(notes[0]);
  expect(await view(page)).toMatchObject({ time: 12, yaw: 10 });
});

test("a refused link rejects, and changes nothing", async ({ page }) => {
  const before = await link(page);
  await expect(open(page, "v=3&time=1")).rejects.toThrow("v=3");
  await expect(open(page, `time=1&pad=${"x".repeat(9000)}`)).rejects.toThrow("too long");
  await expect(open(page, undefined)).rejects.toThrow("takes a link");
  expect(await link(page)).toBe(before);
});

test("probe() describes a point, with water only where there is some", async ({ page }) => {
  await open(page, "sea=4000");
  const flooded = await probe(page, 1000, -2000);
  expect(flooded).toEqual({
    height: expect.any(Number),
    water: 4000,
    temperature: expect.any(Number),
    humidity: expect.any(Number),
    biome: expect.stringMatching(/\w/),
  });
  await open(page, "sea=-2000");
  expect((await probe(page, 1000, -2000)).water).toBeNull();
});

test("heights() is centred, with rows from north to south", async ({ page }) => {
  const grid = await page.evaluate(async () => {
    const heights = await watershed.heights({ x: 1000, z: -2000, size: 101, spacing: 2 });
    return { type: heights.constructor.name, heights: [...heights] };
  });
  expect(grid.type).toBe("Float32Array");
  expect(grid.heights).toHaveLength(101 * 101);
  for (const [column, row] of [
    [50, 50],
    [100, 0],
    [0, 100],
    [0, 0],
  ]) {
    const { height } = await probe(page, 900 + 2 * column, -2100 + 2 * row);
    expect(grid.heights[row * 101 + column]).toBeCloseTo(height, 0);
  }
});

test("bad arguments reject with their name, and the page lives on", async ({ page }) => {
  const heights = (change) =>
    page.evaluate((area) => watershed.heights(area), {
      x: 0,
      z: 0,
      size: 3,
      spacing: 1,
      ...change,
    });
  await expect(probe(page, "1", 0)).rejects.toThrow("x must be");
  await expect(probe(page, 0, NaN)).rejects.toThrow("z must be");
  await expect(heights({ spacing: undefined })).rejects.toThrow("spacing");
  await expect(heights({ spacing: -1 })).rejects.toThrow("spacing");
  for (const size of [0, -1, 2.5, 1e6, 2 ** 32 + 3]) {
    await expect(heights({ size }), `size ${size}`).rejects.toThrow("size");
  }
  expect((await probe(page, 0, 0)).height).toEqual(expect.any(Number));
});

function releasedRows(name) {
  const rows = readFileSync(`tests/released/${name}`, "utf8").trim().split(/\r?\n/).slice(1);
  expect(rows.length).toBeGreaterThan(0);
  return rows.map((row) => row.split(","));
}

test("the pinned heights hold in the browser", async ({ page }) => {
  for (const row of releasedRows("v1-probes.csv")) {
    const [seed, x, z, pinned] = row;
    // With a position given, no time goes into finding each seed's opening view.
    await open(page, `${ALOFT}&${new URLSearchParams({ seed })}`);
    const { height } = await probe(page, Number(x), Number(z));
    expect(Math.abs(height - Number(pinned)), `${row}`).toBeLessThanOrEqual(0.5);
  }
});

test("the land of v=2 is the same in the browser as on the desktop", async ({ page }, testInfo) => {
  const file = testInfo.outputPath("land.raw");
  const [size, spacing] = [65, 30];
  for (const place of ["at=glacier", "x=-150000000&z=90000000&at=river"]) {
    const printed = await runNative("export", `v=2&seed=teal&${place}`, file, "--size", `${size}`);
    const scale = Object.fromEntries(printed.split("\n").map((line) => line.split(": ")));
    const [low, high] = [Number(scale.low_m), Number(scale.high_m)];
    const { x, z } = keysOf(new URL(scale.link, page.url()).href);
    await open(page, `${ALOFT}&v=2&seed=teal`);
    const heights = await page.evaluate(async (window) => [...(await watershed.heights(window))], {
      x,
      z,
      size,
      spacing,
    });
    const greys = readFileSync(file);
    const errors = heights.map((height, index) =>
      Math.abs(low + (greys.readUInt16LE(2 * index) / 65535) * (high - low) - height),
    );
    expect(high - low, place).toBeGreaterThan(3);
    expect(Math.max(...errors), place).toBeLessThanOrEqual(0.5);
  }
});
