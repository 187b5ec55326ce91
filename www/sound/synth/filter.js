// A state-variable filter with trapezoidal integrators, after Andrew Simper. Unlike a biquad, it
// stays quiet while its frequency moves.

import { BLOCK_SAMPLES } from "./block.js";

/** @typedef {"low" | "band" | "high"} Pass */

/** Of the sample rate. The filter is unstable from a half. */
const HIGHEST_FRACTION = 0.45;

export class Filter {
  #bandState = 0;
  #lowState = 0;

  /**
   * @param {Pass} pass
   * @param {number} rateHz
   * @param {number} q
   */
  constructor(pass, rateHz, q = Math.SQRT1_2) {
    this.pass = pass;
    this.rateHz = rateHz;
    this.q = q;
  }

  /**
   * @param {Float32Array} samples Filtered in place.
   * @param {number} hz
   */
  apply(samples, hz) {
    const g = Math.tan(Math.PI * Math.min(hz / this.rateHz, HIGHEST_FRACTION));
    const damping = 1 / this.q;
    const scale = 1 / (1 + g * (g + damping));
    const isLow = this.pass === "low";
    const isBand = this.pass === "band";
    let bandState = this.#bandState;
    let lowState = this.#lowState;
    for (let i = 0; i < BLOCK_SAMPLES; i++) {
      const high = (samples[i] - (g + damping) * bandState - lowState) * scale;
      const band = g * high + bandState;
      const low = g * band + lowState;
      bandState = g * high + band;
      lowState = g * band + low;
      samples[i] = isLow ? low : isBand ? damping * band : high;
    }
    this.#bandState = bandState;
    this.#lowState = lowState;
  }
}
