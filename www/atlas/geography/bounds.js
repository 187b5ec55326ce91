/** @typedef {{west: number, north: number, east: number, south: number}} Bounds */

/**
 * @param {ArrayLike<number>} points Triples of x, y and z.
 * @returns {Bounds}
 */
export function boundsOf(points) {
  const bounds = { west: Infinity, north: Infinity, east: -Infinity, south: -Infinity };
  for (let at = 0; at < points.length; at += 3) {
    bounds.west = Math.min(bounds.west, points[at]);
    bounds.east = Math.max(bounds.east, points[at]);
    bounds.north = Math.min(bounds.north, points[at + 2]);
    bounds.south = Math.max(bounds.south, points[at + 2]);
  }
  return bounds;
}

/**
 * @param {Bounds} bounds
 * @param {number} marginM
 * @returns {Bounds}
 */
export const widened = ({ west, north, east, south }, marginM) => ({
  west: west - marginM,
  north: north - marginM,
  east: east + marginM,
  south: south + marginM,
});

/**
 * Zero within them.
 * @param {Bounds} bounds
 * @param {{x: number, z: number}} point
 */
export const distanceFrom = ({ west, north, east, south }, { x, z }) =>
  Math.hypot(Math.max(west - x, 0, x - east), Math.max(north - z, 0, z - south));

/**
 * The columns and rows of the squares of a grid that an area touches.
 * @param {Bounds} bounds
 * @param {number} sideM
 */
export function squaresIn({ west, north, east, south }, sideM) {
  const squares = [];
  for (let row = Math.floor(north / sideM); row * sideM < south; row++) {
    for (let column = Math.floor(west / sideM); column * sideM < east; column++) {
      squares.push([column, row]);
    }
  }
  return squares;
}
