// Finds the summit of a massif on the real ground.

import { MASSIF_M } from "./ranges.js";

/** @import { World } from "../world.js" */
/** @import { Continent } from "./continent.js" */
/** @import { Massif } from "./ranges.js" */
/** @typedef {{name: string, x: number, y: number, z: number}} Peak */

const SURVEY_SIZE = 129;
/** Coarse samples miss a summit by a varying height, so several are looked at more closely. */
const CANDIDATES = 3;
const CLOSE_SIZE = 49;
const CLOSE_SPACING_M = 24;
/** Nothing within so many samples of a summit is higher, and the window's edge is further off. */
const DOMINANCE = 2;

/** @type {WeakMap<Massif, Promise<Peak | undefined>>} */
const surveys = new WeakMap();

/**
 * Undefined where the massif has no summit above the sea.
 * @param {World} world
 * @param {Continent} continent
 * @param {Massif} massif
 */
export function peakOf(world, continent, massif) {
  const peak = surveys.get(massif) ?? survey(world, continent, massif);
  surveys.set(massif, peak);
  return peak;
}

/**
 * @param {World} world
 * @param {Continent} continent
 * @param {Massif} massif
 */
async function survey(world, continent, massif) {
  const spacing = MASSIF_M / (SURVEY_SIZE - 1);
  const { heights } = await world.overview(massif.x, massif.z, SURVEY_SIZE, spacing);
  const candidates = [...heights.keys()]
    .filter((sample) => isSummit(heights, sample))
    .sort((a, b) => heights[b] - heights[a])
    .slice(0, CANDIDATES);
  const summits = await Promise.all(
    candidates.map(async (sample) => {
      const around = positionOf(sample, massif, SURVEY_SIZE, spacing);
      const close = await world.overview(around.x, around.z, CLOSE_SIZE, CLOSE_SPACING_M);
      const y = Math.max(...close.heights);
      return { ...positionOf(close.heights.indexOf(y), around, CLOSE_SIZE, CLOSE_SPACING_M), y };
    }),
  );
  const [highest] = summits.filter(({ y }) => y > world.seaM).sort((a, b) => b.y - a.y);
  return highest && { ...highest, name: continent.namer.name("peak", massif.id) };
}

/**
 * @param {Float32Array} heights
 * @param {number} sample
 */
function isSummit(heights, sample) {
  const at = [sample % SURVEY_SIZE, Math.floor(sample / SURVEY_SIZE)];
  if (at.some((part) => part < DOMINANCE || part >= SURVEY_SIZE - DOMINANCE)) return false;
  for (let down = -DOMINANCE; down <= DOMINANCE; down++) {
    for (let across = -DOMINANCE; across <= DOMINANCE; across++) {
      if (heights[sample + down * SURVEY_SIZE + across] > heights[sample]) return false;
    }
  }
  return true;
}

/**
 * @param {number} sample
 * @param {{x: number, z: number}} centre
 * @param {number} size
 * @param {number} spacing
 */
function positionOf(sample, centre, size, spacing) {
  return {
    x: centre.x + ((sample % size) - (size - 1) / 2) * spacing,
    z: centre.z + (Math.floor(sample / size) - (size - 1) / 2) * spacing,
  };
}
