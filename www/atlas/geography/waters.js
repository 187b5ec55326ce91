// Finds a continent's lakes, fjords, salt flats, gulfs and bays among its nodes.

import { COUNT, NEIGHBOURS, NodeKind, NONE, SIDE } from "./nodes.js";

/** @import { Nodes } from "./nodes.js" */

/**
 * @typedef {object} Water
 * @property {"lake" | "fjord" | "playa" | "gulf" | "bay"} kind
 * @property {number[]} nodes
 */

/** Sea is enclosed where land lies within so many cells in all but a few adjacent directions. */
const ENCLOSING_CELLS = 30;
const MOST_OPEN_DIRECTIONS = 2;
const LEAST_BAY_CELLS = 6;
const LEAST_GULF_CELLS = 70;

/**
 * @param {Nodes} nodes
 * @returns {{waters: Water[], waterOf: Int32Array}} The waters, largest first, and the index of
 *   each node's water.
 */
export function findWaters(nodes) {
  const enclosed = enclosedSea(nodes);
  const kindOf = (/** @type {number} */ node) => nodes.kind(node);
  /** @type {(a: number, b: number) => boolean} */
  const areJoined = (a, b) => {
    if (kindOf(a) !== kindOf(b)) return false;
    if (kindOf(a) === NodeKind.SEA) return enclosed[b] === 1;
    return kindOf(a) === NodeKind.GREAT_LAKE || nodes.receiver(a) === b || nodes.receiver(b) === a;
  };

  const seen = new Uint8Array(COUNT);
  const groups = [];
  for (let first = 0; first < COUNT; first++) {
    const isSea = kindOf(first) === NodeKind.SEA;
    if (seen[first] || kindOf(first) === NodeKind.LAND || (isSea && !enclosed[first])) continue;
    const group = [first];
    seen[first] = 1;
    for (const node of group) {
      for (const step of NEIGHBOURS) {
        if (seen[node + step] || !areJoined(node, node + step)) continue;
        seen[node + step] = 1;
        group.push(node + step);
      }
    }
    if (!isSea || group.length >= LEAST_BAY_CELLS) groups.push(group);
  }
  groups.sort((a, b) => b.length - a.length || a[0] - b[0]);

  const waterOf = new Int32Array(COUNT).fill(NONE);
  const waters = groups.map((group, index) => {
    for (const node of group) waterOf[node] = index;
    return { kind: kindOfWater(nodes, group), nodes: group };
  });
  return { waters, waterOf };
}

/**
 * @param {Nodes} nodes
 * @param {number[]} group
 * @returns {Water["kind"]}
 */
function kindOfWater(nodes, group) {
  const kind = nodes.kind(group[0]);
  if (kind === NodeKind.SEA) return group.length >= LEAST_GULF_CELLS ? "gulf" : "bay";
  if (kind === NodeKind.PLAYA) return "playa";
  return kind === NodeKind.LAKE && nodes.heightM(group[0]) === 0 ? "fjord" : "lake";
}

/**
 * Erodes a group of nodes, and gives the most central of those that go last.
 * @param {number[]} group
 */
export function middleOf(group) {
  const mean = (/** @type {(node: number) => number} */ part) =>
    group.reduce((sum, node) => sum + part(node), 0) / group.length;
  const [column, row] = [mean((node) => node % SIDE), mean((node) => node / SIDE)];
  const away = (/** @type {number} */ node) =>
    Math.hypot((node % SIDE) - column, node / SIDE - row);
  for (;;) {
    const members = new Set(group);
    const inner = group.filter((node) => NEIGHBOURS.every((step) => members.has(node + step)));
    if (inner.length === 0)
      return group.reduce((best, node) => (away(node) < away(best) ? node : best));
    group = inner;
  }
}

/**
 * 1 for each node of enclosed sea.
 * @param {Nodes} nodes
 */
function enclosedSea(nodes) {
  const openDirections = new Uint8Array(COUNT);
  NEIGHBOURS.forEach((step, direction) => {
    const toLand = new Uint8Array(COUNT).fill(ENCLOSING_CELLS);
    for (let count = 0; count < COUNT; count++) {
      const node = step < 0 ? count : COUNT - 1 - count;
      const isAtEdge = (node + 1) % SIDE < 2 || node < SIDE || node >= COUNT - SIDE;
      if (nodes.isInland(node)) toLand[node] = 0;
      else if (!isAtEdge) toLand[node] = Math.min(toLand[node + step] + 1, ENCLOSING_CELLS);
      if (toLand[node] === ENCLOSING_CELLS) openDirections[node] |= 1 << direction;
    }
  });
  // Doubling a mask's byte lets a run of bits wrap around north.
  const run = 2 ** MOST_OPEN_DIRECTIONS - 1;
  const mouths = NEIGHBOURS.map((_, direction) => ((run * 0x101) >> direction) & 0xff);
  return openDirections.map((open) => Number(mouths.some((mouth) => (open & ~mouth) === 0)));
}
