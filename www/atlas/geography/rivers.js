// Splits a continent's drainage into rivers. A river is a main stem: it goes on for as long as it is
// the greatest inflow of the next node.

import { COUNT, NONE } from "./nodes.js";

/** @import { Nodes } from "./nodes.js" */

/**
 * @typedef {object} River
 * @property {number} mouth Its last node, before the sea or a greater river.
 * @property {number} source
 * @property {number} discharge At its mouth.
 * @property {number} lengthKm
 * @property {number} basin The last node of the river that takes its water to the sea.
 */

/**
 * @param {Nodes} nodes
 * @returns {{rivers: River[], riverOf: Int32Array}} The rivers, greatest first, and the index of
 *   each node's river.
 */
export function findRivers(nodes) {
  const mouths = [];
  for (let node = 0; node < COUNT; node++) {
    if (!nodes.isInland(node)) continue;
    const next = nodes.receiver(node);
    if (!nodes.isInland(next) || nodes.donor(next) !== node) mouths.push(node);
  }
  mouths.sort((a, b) => nodes.discharge(b) - nodes.discharge(a) || a - b);

  const riverOf = new Int32Array(COUNT).fill(NONE);
  /** @type {River[]} */
  const rivers = [];
  for (const mouth of mouths) {
    let source = mouth;
    for (let node = mouth; node !== NONE; node = nodes.donor(node)) {
      riverOf[node] = rivers.length;
      source = node;
    }
    const next = nodes.receiver(mouth);
    const isTributary = nodes.isInland(next);
    rivers.push({
      mouth,
      source,
      discharge: nodes.discharge(mouth),
      lengthKm: nodes.toSeaKm(source) - (isTributary ? nodes.toSeaKm(next) : 0),
      // The river that it joins is greater, and so already listed.
      basin: isTributary ? rivers[riverOf[next]].basin : mouth,
    });
  }
  return { rivers, riverOf };
}
