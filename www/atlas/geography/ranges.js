// Tells from a continent's nodes where its great peaks may stand.

import { CELL_M, COUNT, SIDE } from "./nodes.js";

/** @import { Nodes } from "./nodes.js" */

/**
 * A square of cells that is high enough to have one named peak.
 * @typedef {object} Massif
 * @property {number} id
 * @property {number} x Of its centre.
 * @property {number} z
 * @property {number} estimateM Of its summit.
 */

/** As the blocks of geology.wgsl, so that a volcano lies within one. */
const MASSIF_CELLS = 8;
export const MASSIF_M = MASSIF_CELLS * CELL_M;
/** How far summits stand over the trunk valleys in the heart of a range, and on a volcano. */
const RANGE_RELIEF_M = 1700;
const VOLCANO_RELIEF_M = 2600;
const LEAST_SUMMIT_M = 1200;

/**
 * @param {Nodes} nodes
 * @param {number} node
 */
export function summitEstimateM(nodes, node) {
  const cone = Math.max(1 - nodes.volcanoRadii(node), 0);
  return nodes.heightM(node) + RANGE_RELIEF_M * nodes.uplift(node) + VOLCANO_RELIEF_M * cone;
}

/**
 * @param {Nodes} nodes
 * @returns {Massif[]} Highest first.
 */
export function findMassifs(nodes) {
  /** @type {Map<number, Massif>} */
  const massifs = new Map();
  for (let node = 0; node < COUNT; node++) {
    const estimateM = nodes.isInland(node) ? Math.round(summitEstimateM(nodes, node)) : 0;
    if (estimateM < LEAST_SUMMIT_M) continue;
    const [column, row] = nodes.cell(node).map((part) => Math.floor(part / MASSIF_CELLS));
    const id = row * SIDE + column;
    if (estimateM <= (massifs.get(id)?.estimateM ?? 0)) continue;
    massifs.set(id, { id, x: (column + 0.5) * MASSIF_M, z: (row + 0.5) * MASSIF_M, estimateM });
  }
  return [...massifs.values()].sort((a, b) => b.estimateM - a.estimateM || a.id - b.id);
}
