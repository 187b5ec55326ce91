// The benchmark's command line.

import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { findAdapter, serve, withPage } from "./browser.js";
import { fly, flyOther, soak, start } from "./measures.js";
import { countedWork, frameTimes, megabytes, passTimes, rounded, startFigures } from "./report.js";
import { ROUTES, STARTS } from "./routes.js";

const USAGE = `Usage: scripts/bench [OPTION]...
  --against URL    also time another page, and give the ratios; may be repeated
  --quality LIST   of low, medium and high (default: low,medium)
  --routes LIST    of ${Object.keys(ROUTES).join(", ")} (default: all)
  --size WxH       (default: 960x540)
  --frames N       timed on each route (default: 100)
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

async function main() {
  const { against, qualities, routes, viewport, count, size, ...flags } = readOptions();
  if (flags.help) return console.log(USAGE);
  const site = await serve("dist");
  const { options, name } = await findAdapter(site);
  console.log(`${name}; ${availableParallelism()} cores of ${cpus()[0].model}; ${size}`);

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
      const url = `${site}?quality=${quality}&${link}`;
      starts[name] = startFigures(await withPage(options, viewport, (page) => start(page, url)));
    }
    show(`${quality}: start`, starts);
    await withPage(options, viewport, async (page) => {
      await start(page, `${site}?quality=${quality}`);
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
