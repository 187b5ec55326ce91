// Names what a raindrop passes on its way, and measures its basin.

import { boundsOf } from "./geography/bounds.js";
import { accumulate, routeFlow } from "./geography/drainage.js";
import { namerOf, nearestSite, openSeaName } from "./geography/lattice.js";
import { CELL_KM2, CELL_M } from "./geography/nodes.js";
import { hash } from "./hash.js";
import { currentWorld } from "./world.js";

/** @import { Engine } from "../engine.js" */
/** @import { Continent } from "./geography/continent.js" */
/** @import { World } from "./world.js" */

/**
 * @typedef {object} Trace
 * @property {Float64Array} path Triples of x, y and z.
 * @property {"sea" | "lake"} end
 * @property {Int32Array} reaches For each trunk node that the water passes: its cell's x and z, and
 *   the index of the first point of its reach.
 *
 * @typedef {object} Watercourse
 * @property {{name: string, kind: "river" | "lake", from: number}[]} waters In order, each with the
 *   index of its first point. A river is listed again after a lake that it runs through.
 * @property {string} name Of the river at the end.
 * @property {string} destination
 * @property {number} basinArea In square kilometres.
 */

/** Ways that end within one such square are one stream. */
const MOUTH_GRID_M = 500;
/** A lake with no node is told by its level, which is the same on all its shores. */
const LAKE_GRID_M = 131_072;
const WINDOW_SIZE = 129;
/** The window is this many times as wide as the path, as the basin reaches beyond it. */
const WINDOW_MARGIN = 3;
const WINDOW_SPACING_M = { least: 32, most: 2048 };

/**
 * @param {{engine: Engine}} shell
 * @param {Trace} trace
 * @returns {Promise<Watercourse>}
 */
export async function describeWatercourse({ engine }, trace) {
  const world = await currentWorld(engine);
  const { path, reaches, end } = trace;
  const [x, y, z] = path.subarray(-3);
  const hasTrunk = reaches.length > 0;
  const continent = await (hasTrunk
    ? world.continentAt((reaches[0] + 0.5) * CELL_M, (reaches[1] + 0.5) * CELL_M)
    : world.continentAt(x, z));

  const namer = continent?.namer ?? namerOf(world.seed, nearestSite(x, z).site);
  const idOf = (/** @type {number} */ gridM, /** @type {number} */ salt) =>
    hash(Math.round(x / gridM), Math.round(z / gridM), salt);
  const trunks = continent && describeTrunks(continent, reaches);
  const seaName = () => continent?.seaName(x, z) ?? openSeaName(world.seed, x, z);
  const lakeName = () => trunks?.lake ?? namer.name("lake", idOf(LAKE_GRID_M, Math.round(y)));
  const destination = end === "sea" ? seaName() : lakeName();
  if (trunks) {
    const { waters, name, basinArea } = trunks;
    return { waters, name, destination, basinArea };
  }
  const name = namer.name("river", idOf(MOUTH_GRID_M, 0));
  const basinArea = await estimateBasinKm2(world, path);
  return { waters: [{ name, kind: "river", from: 0 }], name, destination, basinArea };
}

/**
 * Undefined if no reach lies inland.
 * @param {Continent} continent
 * @param {Int32Array} reaches
 */
function describeTrunks(continent, reaches) {
  const { nodes } = continent;
  /** @type {Watercourse["waters"]} */
  const waters = [];
  let last;
  for (let at = 0; at < reaches.length; at += 3) {
    const node = nodes.indexOf(reaches[at], reaches[at + 1]);
    if (!nodes.isInland(node)) continue;
    last = node;
    const water = continent.waterAt(node);
    // A fjord is the destination, and a river runs on over a salt flat.
    if (water?.kind === "fjord" && waters.length > 0) continue;
    const isLake = water?.kind === "lake";
    const name = isLake ? continent.waterName(water) : continent.riverName(continent.riverAt(node));
    // The nodes can cut across a headland of a lake, where the water does not leave it.
    if (isLake && name === waters.at(-2)?.name) waters.pop();
    if (name === waters.at(-1)?.name) continue;
    waters.push({ name, kind: isLake ? "lake" : "river", from: reaches[at + 2] });
  }
  if (last === undefined) return undefined;
  const [river, water] = [continent.riverAt(last), continent.waterAt(last)];
  return {
    waters,
    name: waters.findLast(({ kind }) => kind === "river")?.name ?? continent.riverName(river),
    lake: water && continent.waterName(water),
    basinArea: nodes.catchmentCells(river.basin) * CELL_KM2,
  };
}

/**
 * The greatest area that drains through any point of a path.
 * @param {World} world
 * @param {Float64Array} path
 */
async function estimateBasinKm2(world, path) {
  const { west, north, east, south } = boundsOf(path);
  const [x, z] = [(west + east) / 2, (north + south) / 2];
  const wanted = (WINDOW_MARGIN * Math.max(east - west, south - north)) / (WINDOW_SIZE - 1);
  const spacing = Math.min(Math.max(wanted, WINDOW_SPACING_M.least), WINDOW_SPACING_M.most);
  const { heights, colours } = await world.overview(x, z, WINDOW_SIZE, spacing);

  const endLevel = path[path.length - 2];
  const isUnderWater = (/** @type {number} */ sample) => colours[sample] >>> 24 === 255;
  const counts = accumulate(
    routeFlow(heights, WINDOW_SIZE, (at) => isUnderWater(at) && heights[at] < endLevel),
  );
  const sampleAt = (/** @type {number} */ offsetM) =>
    Math.min(Math.max(Math.round(offsetM / spacing + (WINDOW_SIZE - 1) / 2), 0), WINDOW_SIZE - 1);
  let most = 1;
  for (let at = 0; at < path.length; at += 3) {
    most = Math.max(
      most,
      counts[sampleAt(path[at + 2] - z) * WINDOW_SIZE + sampleAt(path[at] - x)],
    );
  }
  return most * (spacing / 1000) ** 2;
}
