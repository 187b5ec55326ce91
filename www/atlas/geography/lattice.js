// The hexagonal lattice of the continents, as in src/terrain/generate/v2/site.rs but without its
// jitter, and the open seas between them.

import { Namer } from "../names/namer.js";
import { CELL_M } from "./nodes.js";

/** @import { Bounds } from "./bounds.js" */
/** @typedef {[column: number, row: number]} Site */

const PITCH_M = [192 * CELL_M, 168 * CELL_M];
/** The jitter cannot give a point to another site if its own is nearer by this much. */
const JITTER_MARGIN_M = 40 * CELL_M;
/** A site names the seas towards these neighbours, and the other three name theirs. */
const SEAWARDS = [
  [1, 0],
  [0, 1],
  [-1, 1],
];

/** @param {number[]} site */
export const siteCentre = ([column, row]) => ({
  x: (column + row / 2) * PITCH_M[0],
  z: row * PITCH_M[1],
});

/**
 * The sites that may own any part of an area, and a few more.
 * @param {Bounds} bounds
 */
export function sitesAround({ west, north, east, south }) {
  /** @type {Site[]} */
  const sites = [];
  for (let row = Math.floor(north / PITCH_M[1]); row <= Math.ceil(south / PITCH_M[1]); row++) {
    const last = Math.ceil(east / PITCH_M[0] - row / 2);
    for (let column = Math.floor(west / PITCH_M[0] - row / 2); column <= last; column++) {
      sites.push([column, row]);
    }
  }
  return sites;
}

/**
 * @param {number} x
 * @param {number} z
 * @returns {{site: Site, isOwner: boolean}} Near a border, it may not be the owner.
 */
export function nearestSite(x, z) {
  const [first, second] = sitesAround({ west: x - 1, north: z - 1, east: x + 1, south: z + 1 })
    .map((site) => ({ site, away: Math.hypot(siteCentre(site).x - x, siteCentre(site).z - z) }))
    .sort((a, b) => a.away - b.away);
  return { site: first.site, isOwner: second.away - first.away > JITTER_MARGIN_M };
}

/**
 * A site's namer, with the names that are known without its nodes.
 * @param {number} seed
 * @param {Site} site
 */
export function namerOf(seed, site) {
  const namer = new Namer(seed, site);
  namer.reserve("continent", 0);
  SEAWARDS.forEach((_, side) => namer.reserve("sea", side));
  return namer;
}

/**
 * The open seas around an area. One lies half way between each two neighbouring sites.
 * @param {number} seed
 * @param {Bounds} bounds
 */
export function seasAround(seed, { west, north, east, south }) {
  const [acrossM, downM] = PITCH_M.map((pitch) => pitch / 2);
  const wider = { west: west - acrossM, north: north - downM, east: east + acrossM, south };
  return sitesAround(wider).flatMap((site) =>
    SEAWARDS.map(([across, down], side) => ({
      ...siteCentre([site[0] + across / 2, site[1] + down / 2]),
      name: () => namerOf(seed, site).name("sea", side),
    })),
  );
}

/**
 * @param {number} seed
 * @param {number} x
 * @param {number} z
 */
export function openSeaName(seed, x, z) {
  const away = (/** @type {{x: number, z: number}} */ sea) => (sea.x - x) ** 2 + (sea.z - z) ** 2;
  return seasAround(seed, { west: x, north: z, east: x, south: z })
    .reduce((nearest, sea) => (away(sea) < away(nearest) ? sea : nearest))
    .name();
}
