// The true courses of trunk rivers, read from the GPU.

/** @import { World } from "../world.js" */
/** @import { Continent } from "./continent.js" */
/** @typedef {{x: number, y: number, z: number, halfWidthM: number, fallM: number}} CoursePoint */

const NUMBERS = 5;

/**
 * For each node, points along its reach, from itself to its receiver.
 * @param {World} world
 * @param {Continent} continent
 * @param {number[]} reaches Inland nodes.
 * @param {number} points
 * @returns {Promise<CoursePoint[][]>}
 */
export async function readCourses(world, { nodes }, reaches, points) {
  if (reaches.length === 0) return [];
  const cells = Int32Array.from(reaches.flatMap((node) => nodes.cell(node)));
  const numbers = await world.read((landscape) => landscape.courses(cells, points));
  return reaches.map((_, reach) =>
    Array.from({ length: points }, (_, point) => {
      const at = (reach * points + point) * NUMBERS;
      const [x, y, z, halfWidthM, fallM] = numbers.subarray(at, at + NUMBERS);
      return { x, y, z, halfWidthM, fallM };
    }),
  );
}

/**
 * The square of a point's distance from a line segment.
 * @param {number} x
 * @param {number} z
 * @param {number[]} from
 * @param {number[]} to
 */
export function squaredDistance(x, z, from, to) {
  const [runX, runZ, offX, offZ] = [to[0] - from[0], to[1] - from[1], x - from[0], z - from[1]];
  const along = (offX * runX + offZ * runZ) / (runX ** 2 + runZ ** 2 || 1);
  const within = Math.min(Math.max(along, 0), 1);
  return (offX - within * runX) ** 2 + (offZ - within * runZ) ** 2;
}
