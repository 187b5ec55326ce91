// What the benchmark measures in a page.

import { gzipSync } from "node:zlib";

/** @import { Page } from "@playwright/test" */
/** @import { Frame, Way } from "./instruments.js" */
/** @import { Route } from "../www/benchmark/routes.js" */

/** In these the camera gathers speed. */
const WARMING_FRAMES = 8;
/** Timing the passes has a cost, so it has frames of its own. */
const PASS_FRAMES = 6;
/** A software renderer takes the cores and the caches from the page, so CPU time is also taken without it. */
const UNDRAWN_FRAMES = 120;
const WHEEL_NOTCH_PX = 100;
/** Another page tells nobody when it has loaded. */
const OTHER_LOADING_MS = 15_000;
const SEEDS = 100;
const FRAMES_PER_SEED = 3;

/** @type {(page: Page, count: number, way?: Way) => Promise<Frame[]>} */
export const step = (page, count, way = "whole") =>
  page.evaluate((given) => bench.step(given.count, given.way), { count, way });

/**
 * Opens a link with empty caches.
 * @param {Page} page
 * @param {string} url
 */
export async function start(page, url) {
  /** @type {Promise<Buffer>[]} */
  const bodies = [];
  const keep = (/** @type {import("@playwright/test").Response} */ response) =>
    bodies.push(response.body());
  page.on("response", keep);
  await page.goto(url, { waitUntil: "commit" });
  await page.waitForFunction(() => "watershed" in window);
  const readyMs = await page.evaluate(() => watershed.ready.then(() => performance.now()));
  const firstPictureMs = await page.evaluate(() => bench.firstPictureMs() ?? NaN);
  // A body that was asked for later would reject, unheard, as the page closes.
  page.off("response", keep);
  const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body, { level: 9 }).length);
  return { firstPictureMs, readyMs, downloadBytes: sizes.reduce((sum, size) => sum + size) };
}

/**
 * @template T
 * @param {Page} page
 * @param {Route} route
 * @param {() => Promise<T>} work
 */
export async function along(page, { keys, notches = 0 }, work) {
  await step(page, 0);
  await page.mouse.move(1, 1);
  const turnWheel = async (/** @type {number} */ way) => {
    for (let left = notches; left > 0; left--) await page.mouse.wheel(0, way * WHEEL_NOTCH_PX);
  };
  await turnWheel(-1);
  for (const key of keys) await page.keyboard.down(key);
  await step(page, WARMING_FRAMES);
  const result = await work();
  for (const key of keys) await page.keyboard.up(key);
  await turnWheel(1);
  await page.evaluate(() => bench.release());
  return result;
}

/**
 * Flies a route from its settled start.
 * @param {Page} page
 * @param {Route} route
 * @param {number} count
 */
export async function fly(page, route, count) {
  await page.evaluate((link) => watershed.open(link).then(watershed.settled), route.link);
  return along(page, route, async () => ({
    frames: await step(page, count),
    timed: await step(page, PASS_FRAMES, "timed"),
    undrawn: await step(page, UNDRAWN_FRAMES, "undrawn"),
  }));
}

/**
 * Times any page, with W held down.
 * @param {Page} page
 * @param {string} url
 * @param {number} count
 */
export async function flyOther(page, url, count) {
  await page.goto(url);
  await page.waitForTimeout(OTHER_LOADING_MS);
  return along(page, { link: url, keys: ["KeyW"] }, () => step(page, count));
}

/**
 * The memory in use after a flight, after ten times that flight, and after many seeds.
 * @param {Page} page
 * @param {Route} route
 * @param {number} count
 */
export async function soak(page, route, count) {
  const read = (/** @type {string} */ after) =>
    page.evaluate(
      (after) => ({ after, gpuBytes: watershed.stats().gpuBytes, wasmBytes: bench.wasmBytes() }),
      after,
    );
  await page.evaluate((link) => watershed.open(link).then(watershed.settled), route.link);
  return along(page, route, async () => {
    await step(page, count);
    const readings = [await read(`${count} frames at full boost`)];
    await step(page, 9 * count);
    readings.push(await read("ten times as many"));
    for (let seed = 0; seed < SEEDS; seed++) {
      await page.evaluate((link) => watershed.open(link), `${route.link}&seed=${seed}`);
      await step(page, FRAMES_PER_SEED);
    }
    return [...readings, await read(`${SEEDS} changes of seed`)];
  });
}
