// A raindrop's path with its figures and names, for the card and for `watershed.trace`.

import { describeWatercourse } from "../atlas/watercourse.js";

/** @import { Engine } from "../engine.js" */
/** @typedef {Awaited<ReturnType<typeof describeTrace>>} Journey */

/**
 * The distance from the drop to each point, on the map.
 * @param {Float64Array} path
 */
function distancesAlong(path) {
  const along = new Float64Array(path.length / 3);
  for (let point = 1, at = 3; point < along.length; point++, at += 3) {
    along[point] =
      along[point - 1] + Math.hypot(path[at] - path[at - 3], path[at + 2] - path[at - 1]);
  }
  return along;
}

/**
 * @param {Engine} engine
 * @param {import("../wasm.js").Trace} trace
 */
export async function describeTrace(engine, trace) {
  const { path, end } = trace;
  const along = distancesAlong(path);
  const course = await describeWatercourse({ engine }, trace);
  const [length, fall] = [along[along.length - 1], path[1] - path[path.length - 2]];
  return { ...course, path, end, along, length, fall };
}
