// The synthesiser works in stereo blocks. Its controls change once for each.

/** @typedef {[left: Float32Array, right: Float32Array]} Block */

/** Web Audio's render quantum. */
export const BLOCK_SAMPLES = 128;

/** @returns {Block} */
export const newBlock = () => [new Float32Array(BLOCK_SAMPLES), new Float32Array(BLOCK_SAMPLES)];

/**
 * An equal-power pan. Both sides have a gain of 1 in the centre.
 * @param {number} pan From -1 on the left to 1 on the right.
 * @param {number} side 0 for the left channel, 1 for the right.
 */
export const panGain = (pan, side) => Math.sqrt(Math.max(1 + (side ? pan : -pan), 0));

/**
 * Moves `value` one block's way towards `target`.
 * @param {number} value
 * @param {number} target
 * @param {number} timeS The time constant.
 * @param {number} rateHz
 */
export function approach(value, target, timeS, rateHz) {
  return value + (target - value) * Math.min(BLOCK_SAMPLES / (rateHz * timeS), 1);
}
