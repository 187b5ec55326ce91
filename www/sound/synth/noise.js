// A band of noise, which differs between the ears and so surrounds the listener.

import { BLOCK_SAMPLES, panGain } from "./block.js";
import { Filter } from "./filter.js";

/** @import { Block } from "./block.js" */

/** The RMS of uniformly distributed 32-bit integers. */
const WHITE_RMS = 2 ** 31 / Math.sqrt(3);
const white = new Float32Array(BLOCK_SAMPLES);

export class Noise {
  /** Marsaglia's xorshift32, which is quicker than `Math.random` and repeats after half a day. */
  #state = Int32Array.of((Math.random() * 2 ** 32) | 1);
  #gains = new Float64Array(2);
  #filters;
  #bandwidthPerHz;

  /**
   * @param {"low" | "band"} pass
   * @param {number} rateHz
   * @param {number} q
   */
  constructor(pass, rateHz, q = Math.SQRT1_2) {
    this.#filters = [new Filter(pass, rateHz, q), new Filter(pass, rateHz, q)];
    // The filter's equivalent noise bandwidth, as a fraction of the whole spectrum.
    this.#bandwidthPerHz = (Math.PI * (pass === "low" ? q : 1 / q)) / rateHz;
  }

  /**
   * @param {Block} block
   * @param {number} hz
   * @param {number} rms Reached by the end of the block, whatever the band's width.
   * @param {number} pan
   */
  addTo(block, hz, rms, pan = 0) {
    const target = rms / (WHITE_RMS * Math.sqrt(this.#bandwidthPerHz * hz));
    for (let side = 0; side < 2; side++) {
      let state = this.#state[0];
      for (let i = 0; i < BLOCK_SAMPLES; i++) {
        state ^= state << 13;
        state ^= state >>> 17;
        state ^= state << 5;
        white[i] = state;
      }
      this.#state[0] = state;
      this.#filters[side].apply(white, hz);

      const samples = block[side];
      let gain = this.#gains[side];
      this.#gains[side] = target * panGain(pan, side);
      const step = (this.#gains[side] - gain) / BLOCK_SAMPLES;
      for (let i = 0; i < BLOCK_SAMPLES; i++) samples[i] += white[i] * (gain += step);
    }
  }
}
