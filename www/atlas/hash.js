// Integer hashes, which give every machine the same names.

/**
 * As `hash` in shaders/lib/noise.wgsl.
 * @param {number} x
 * @param {number} y
 * @param {number} salt
 */
export function hash(x, y, salt) {
  let bits = Math.imul(x, 0x8da6b343) + Math.imul(y, 0xd8163841) + Math.imul(salt, 0x9e3779b9);
  bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/**
 * As `hash` in src/settings/seed.rs.
 * @param {string} seed
 */
export function hashSeed(seed) {
  let bits = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(seed)) bits = Math.imul(bits ^ byte, 0x01000193);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}
