// Tells which basin each sample of the map lies in, and gives neighbouring basins different colours.

import { squaredDistance } from "../geography/courses.js";
import { CELL_M, COUNT, NEIGHBOURS } from "../geography/nodes.js";
import { BASINS } from "./palette.js";

/** @import { Continent } from "../geography/continent.js" */
/** @typedef {{west: number, north: number, size: number, spacing: number}} Grid Of samples. */

/** @type {WeakMap<Continent, Map<number, number>>} */
const colourings = new WeakMap();

/**
 * Greedy graph colouring, greatest basin first.
 * @param {Continent} continent
 */
function colourBasins(continent) {
  const { nodes, rivers } = continent;
  /** @type {Map<number, Set<number>>} */
  const neighbours = new Map(rivers.map(({ basin }) => [basin, new Set()]));
  for (let node = 0; node < COUNT; node++) {
    if (!nodes.isInland(node)) continue;
    const beside = neighbours.get(continent.riverAt(node).basin);
    for (const step of NEIGHBOURS) {
      if (nodes.isInland(node + step)) beside?.add(continent.riverAt(node + step).basin);
    }
  }
  /** @type {Map<number, number>} */
  const colours = new Map();
  for (const [basin, beside] of neighbours) {
    const taken = new Set([...beside].map((other) => colours.get(other)));
    const choices = BASINS.map((_, turn) => (colours.size + turn) % BASINS.length);
    colours.set(basin, choices.find((colour) => !taken.has(colour)) ?? choices[0]);
  }
  return colours;
}

/**
 * @param {Continent} continent
 * @param {number} node An inland one.
 */
export function basinColour(continent, node) {
  const colours = colourings.get(continent) ?? colourBasins(continent);
  colourings.set(continent, colours);
  return colours.get(continent.riverAt(node).basin) ?? 0;
}

/**
 * The reaches that may be the nearest to a point of a cell, each with its basin's colour.
 * @param {Continent[]} continents
 * @param {number} cellX
 * @param {number} cellZ
 */
function reachesAround(continents, cellX, cellZ) {
  return continents.flatMap((continent) => {
    const { nodes } = continent;
    const own = nodes.indexOf(cellX, cellZ);
    const inland = [0, ...NEIGHBOURS].map((step) => own + step).filter((at) => nodes.isInland(at));
    const colourOf = (/** @type {number} */ node) => basinColour(continent, node);
    const isDivided = inland.some((node) => colourOf(node) !== colourOf(inland[0]));
    return inland.slice(0, isDivided ? undefined : 1).map((node) => ({
      from: nodes.position(node),
      to: nodes.position(nodes.receiver(node)),
      colour: colourOf(node),
    }));
  });
}

/**
 * Each sample takes the colour of the nearest trunk valley, since ridges stand about half way
 * between two. It is -1 far from any.
 * @param {Continent[]} continents
 * @param {Grid} grid
 */
export function basinColours(continents, { west, north, size, spacing }) {
  const colours = new Int8Array(size * size).fill(-1);
  /** @type {ReturnType<typeof reachesAround>[]} Those of the current row of cells, by column. */
  let cells = [];
  const firstCellX = Math.floor(west / CELL_M);
  for (let row = 0; row < size; row++) {
    const z = north + row * spacing;
    const cellZ = Math.floor(z / CELL_M);
    if (cellZ !== Math.floor((z - spacing) / CELL_M)) cells = [];
    for (let column = 0; column < size; column++) {
      const x = west + column * spacing;
      const cellX = Math.floor(x / CELL_M);
      let nearest = Infinity;
      cells[cellX - firstCellX] ??= reachesAround(continents, cellX, cellZ);
      for (const { from, to, colour } of cells[cellX - firstCellX]) {
        const away = squaredDistance(x, z, from, to);
        if (away < nearest) [nearest, colours[row * size + column]] = [away, colour];
      }
    }
  }
  return colours;
}
