// The benchmark's command line.

import { existsSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ROUTES } from "../www/benchmark/routes.js";
import { findAdapter, serve, withPage } from "./browser.js";
import { flyAndCompare, hitches, hitchOfAuto, settlingMs } from "./comparison.js";
import { fly, flyOther, soak, start } from "./measures.js";
import { countedWork, frameTimes, megabytes, passTimes, rounded, startFigures } from "./report.js";

/** The links whose start is timed. The last has to search for its place. */
const STARTS = { default: "", shared: ROUTES.forest.link, search: "v=2&seed=fjord" };
/** What this build draws, and the baseline, when they are compared. */
const UPSCALED = "quality=medium&scale=0.67";
const NATIVE = "quality=medium&scale=1";

const USAGE = `Usage: scripts/bench [OPTION]...
  --against URL    also time another page, and give the ratios; may be repeated
  --quality LIST   of low, medium and high (default: low,medium)
  --scale S        a fixed render scale (default: auto)
  --routes LIST    of ${Object.keys(ROUTES).join(", ")} (default: all)
  --size WxH       (default: 960x540)
  --frames N       timed on each route (default: 100)
  --baseline DIR   in place of the timings, compare frame times, sharpness and the start with
                   the site that is built in DIR, and time the worst frames
  --soak           in place of the timings, watch the memory over a long flight and many seeds`;

/** @type {(option: string, given: string, known: string[]) => string[]} */
function listOf(option, given, known) {
  const stranger = given.split(",").find((name) => !known.includes(name));
  if (stranger === undefined) return given.split(",");
  throw new Error(`--${option} takes ${known.join(", ")}, and not "${stranger}".`);
}

function readOptions() {
  const { values } = parseArgs({
    options: {
      against: { type: "string", multiple: true, default: [] },
      quality: { type: "string", default: "low,medium" },
      routes: { type: "string", default: Object.keys(ROUTES).join() },
      size: { type: "string", default: "960x540" },
      frames: { type: "string", default: "100" },
      scale: { type: "string", default: "auto" },
      baseline: { type: "string" },
      soak: { type: "boolean" },
      help: { type: "boolean" },
    },
  });
  const size = /^([1-9]\d{0,3})x([1-9]\d{0,3})$/.exec(values.size);
  if (!size) throw new Error(`--size takes a size such as 960x540, and not "${values.size}".`);
  if (!/^[1-9]\d*$/.test(values.frames)) {
    throw new Error(`--frames takes a count, and not "${values.frames}".`);
  }
  const stranger = values.against.find((url) => !URL.canParse(url));
  if (stranger !== undefined) throw new Error(`--against takes a URL, and not "${stranger}".`);
  if (values.scale !== "auto" && !(Number(values.scale) >= 0.25 && Number(values.scale) <= 2)) {
    throw new Error(`--scale takes a number from 0.25 to 2, and not "${values.scale}".`);
  }
  if (values.baseline !== undefined && !existsSync(join(values.baseline, "index.html"))) {
    throw new Error(`--baseline takes a built site, and "${values.baseline}" has no index.html.`);
  }
  return {
    ...values,
    qualities: listOf("quality", values.quality, ["low", "medium", "high"]),
    routes: listOf("routes", values.routes, Object.keys(ROUTES)),
    viewport: { width: Number(size[1]), height: Number(size[2]) },
    count: Number(values.frames),
  };
}

/** @type {(title: string, rows: object) => void} */
function show(title, rows) {
  console.log(`\n${title}`);
  console.table(rows);
}

/**
 * @param {(work: (page: import("@playwright/test").Page) => Promise<any>) => Promise<unknown>} inPage
 * @param {string[]} sites This build and the baseline.
 * @param {string[]} routes
 * @param {number} count
 */
async function compare(inPage, sites, routes, count) {
  /** @type {{settledMs: number, flights: {ms: number, ssim: number}[]}[]} */
  const builds = [];
  /** @type {Record<string, object>} */
  const worst = {};
  for (const site of sites) {
    const isOwn = site === sites[0];
    await inPage(async (page) => {
      const settledMs = await settlingMs(page, `${site}?v=1`);
      const flights = [];
      for (const route of routes) {
        flights.push(await flyAndCompare(page, ROUTES[route], isOwn ? UPSCALED : NATIVE, count));
      }
      builds.push({ settledMs, flights });
      if (!isOwn) return;
      const route = ROUTES[routes[0]];
      const ofFlight = await hitches(page, route, UPSCALED, count);
      worst[routes[0]] = { ...ofFlight, ...(await hitchOfAuto(page, route)) };
    });
  }
  const [own, baseline] = builds;
  /** @type {(unit: string, own: number, baseline: number) => object} */
  const beside = (unit, own, baseline) => ({
    [unit]: rounded(own),
    [`baseline ${unit}`]: rounded(baseline),
    ratio: rounded(own / baseline),
  });
  const rows = routes.map((route, index) => {
    const [ours, theirs] = [own.flights[index], baseline.flights[index]];
    const sharpness = { SSIM: rounded(ours.ssim), "baseline SSIM": rounded(theirs.ssim) };
    return [route, { ...beside("ms", ours.ms, theirs.ms), ...sharpness }];
  });
  show(`${UPSCALED} in flight, against the baseline's ${NATIVE}`, Object.fromEntries(rows));
  show("The default view", {
    settled: beside("s", own.settledMs / 1000, baseline.settledMs / 1000),
  });
  show("The worst frame over the median", worst);
}

async function main() {
  const { against, qualities, routes, viewport, count, size, ...flags } = readOptions();
  if (flags.help) return console.log(USAGE);
  const site = await serve("dist");
  const { options, name } = await findAdapter(site);
  console.log(`${name}; ${availableParallelism()} cores of ${cpus()[0].model}; ${size}`);

  if (flags.baseline !== undefined) {
    const inPage = withPage.bind(null, options, viewport);
    // A baseline may know no other land than the first.
    const shared = routes.filter((route) => !ROUTES[route].link.includes("v=2"));
    if (shared.length === 0) throw new Error("--baseline needs a route in the land of v=1.");
    return compare(inPage, [site, await serve(flags.baseline)], shared, count);
  }

  /** @type {Record<string, ReturnType<typeof frameTimes>>} */
  const others = {};
  for (const url of against) {
    others[url] = frameTimes(
      await withPage(options, viewport, (page) => flyOther(page, url, count)),
    );
  }
  if (against.length > 0) show("Other pages", others);

  for (const quality of qualities) {
    /** @type {Record<string, object>} */
    const starts = {};
    for (const [name, link] of Object.entries(STARTS)) {
      const url = `${site}?quality=${quality}&scale=${flags.scale}&${link}`;
      starts[name] = startFigures(await withPage(options, viewport, (page) => start(page, url)));
    }
    show(`${quality}: start`, starts);
    await withPage(options, viewport, async (page) => {
      await start(page, `${site}?quality=${quality}&scale=${flags.scale}`);
      if (flags.soak) {
        const rows = (await soak(page, ROUTES.boost, count)).map((reading) => [
          reading.after,
          { "GPU MB": megabytes(reading.gpuBytes), "wasm MB": megabytes(reading.wasmBytes) },
        ]);
        return show(`${quality}: memory after`, Object.fromEntries(rows));
      }
      /** @type {Record<string, object>[]} */
      const [times, work, passes] = [{}, {}, {}];
      for (const route of routes) {
        const { frames, timed, undrawn } = await fly(page, ROUTES[route], count);
        const own = frameTimes(frames);
        const ratios = Object.entries(others).map(([url, other]) => [
          `/ ${url}`,
          rounded(own["median ms"] / other["median ms"]),
        ]);
        times[route] = { ...own, ...Object.fromEntries(ratios) };
        work[route] = countedWork(frames, undrawn);
        for (const [pass, ms] of Object.entries(passTimes(timed))) {
          passes[pass] = { ...passes[pass], [route]: ms };
        }
      }
      show(`${quality}: finished frames`, times);
      show(`${quality}: counted work`, work);
      show(`${quality}: ms in each pass`, passes);
    });
  }
}

main().catch((error) => {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
});
