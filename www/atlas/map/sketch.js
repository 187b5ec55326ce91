// A coarse relief of a whole continent from its nodes, which shows until the tiles arrive.

import { CELL_M, COUNT, NodeKind, SIDE } from "../geography/nodes.js";
import { summitEstimateM } from "../geography/ranges.js";

/** @import { Continent } from "../geography/continent.js" */
/** @import { Square } from "./tiles.js" */

/** Colours as `overview` packs them. */
const [WATER, HUMID, DRY] = [0xff000000, 0x00407050, 0x007090b0];
const DRY_HUMIDITY = 0.3;
const SEA_FLOOR_M = -200;
/** The land is raised by this, which puts the shore between a land node and a sea node. */
const COAST_M = 100;
/** The ground lies about this far up from the valleys' floors to the summits. */
const MEAN_RELIEF = 0.4;

/**
 * @param {Continent} continent
 * @param {number} relief The link's vertical scale.
 * @returns {Square}
 */
export function sketchOf({ nodes }, relief) {
  const heights = new Float32Array(COUNT).fill(SEA_FLOOR_M);
  const colours = new Uint32Array(COUNT).fill(WATER);
  for (let node = 0; node < COUNT; node++) {
    if (!nodes.isInland(node)) continue;
    const floorM = nodes.heightM(node);
    heights[node] = relief * (floorM + MEAN_RELIEF * (summitEstimateM(nodes, node) - floorM));
    if (nodes.kind(node) === NodeKind.GREAT_LAKE) continue;
    heights[node] += COAST_M;
    colours[node] = nodes.humidity(node) < DRY_HUMIDITY ? DRY : HUMID;
  }
  const [west, north] = nodes.firstCell.map((cell) => (cell + 0.5) * CELL_M);
  return { west, north, size: SIDE, spacing: CELL_M, heights, colours };
}
