// One voice's way into the mix: its level, its dulling by distance, and its place between the ears.

import { approach, BLOCK_SAMPLES, newBlock, panGain } from "./block.js";
import { Filter } from "./filter.js";

/** @import { Placement } from "../scene.js" */
/** @import { Block } from "./block.js" */
/** @import { Conditions, Voice } from "./mixer.js" */

const LEVEL_S = 0.25;
const TURN_S = 0.08;
/** Under this level, -80 dB, a voice is not computed. */
const INAUDIBLE = 1e-4;
/** The cutoff falls with the root of the distance, as air absorbs with the square of the frequency. */
const CUTOFF = { hz: 14_000, fromM: 12 };
/** The outer ear dulls what lies straight behind, by this fraction of the cutoff. */
const BEHIND_DULLING = 0.4;
/** The far ear always hears something. */
const MAX_PAN = 0.85;

const dry = newBlock();

export class Channel {
  #level = 0;
  #pan = 0;
  #focus = 0;
  #cutoffHz = CUTOFF.hz;
  #gains = new Float64Array(2);
  #render;
  #filters;

  /**
   * @param {Voice} voice
   * @param {number} rateHz
   */
  constructor(voice, rateHz) {
    this.rateHz = rateHz;
    this.#render = voice(rateHz);
    this.#filters = [new Filter("low", rateHz), new Filter("low", rateHz)];
  }

  /**
   * @param {Block} block
   * @param {Placement} placement
   * @param {Conditions} conditions
   */
  addTo(block, { level, right, ahead, distanceM }, conditions) {
    if (Math.max(level, this.#level) < INAUDIBLE) return;
    const dulling = 1 + BEHIND_DULLING * Math.min(ahead, 0);
    const cutoffHz = (CUTOFF.hz * dulling) / Math.sqrt(1 + distanceM / CUTOFF.fromM);
    this.#level = approach(this.#level, level, LEVEL_S, this.rateHz);
    this.#cutoffHz = approach(this.#cutoffHz, cutoffHz, LEVEL_S, this.rateHz);
    this.#pan = approach(this.#pan, MAX_PAN * right, TURN_S, this.rateHz);
    this.#focus = approach(this.#focus, right ** 2 + ahead ** 2, LEVEL_S, this.rateHz);

    for (const samples of dry) samples.fill(0);
    this.#render(dry, conditions);
    for (let side = 0; side < 2; side++) this.#filters[side].apply(dry[side], this.#cutoffHz);

    // A source in one direction sounds alike in both ears. This mixes the sides at constant power.
    const own = Math.cos((this.#focus * Math.PI) / 4);
    const other = Math.sin((this.#focus * Math.PI) / 4);
    for (let side = 0; side < 2; side++) {
      const out = block[side];
      const near = dry[side];
      const far = dry[1 - side];
      let gain = this.#gains[side];
      this.#gains[side] = this.#level * panGain(this.#pan, side);
      const step = (this.#gains[side] - gain) / BLOCK_SAMPLES;
      for (let i = 0; i < BLOCK_SAMPLES; i++) {
        out[i] += (own * near[i] + other * far[i]) * (gain += step);
      }
    }
  }
}
