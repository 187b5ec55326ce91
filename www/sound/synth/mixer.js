// Turns a scene into sound. Nothing here needs Web Audio.

import { gusts, leaves, needles, wind } from "./air.js";
import { approach, BLOCK_SAMPLES } from "./block.js";
import { Channel } from "./channel.js";
import { Filter } from "./filter.js";
import { rain } from "./rain.js";
import { stream, STREAMS } from "./stream.js";
import { surf } from "./surf.js";
import { thunder } from "./thunder.js";

/** @import { Scene } from "../scene.js" */
/** @import { Block } from "./block.js" */
/** @import { Strike } from "./thunder.js" */

/**
 * @typedef {{airspeedMS: number, gust: number, rainfall: number, waveHeightM: number}} Conditions
 * @typedef {(rateHz: number) => (block: Block, conditions: Conditions) => void} Voice
 *   Makes a function that adds one block, with an RMS of about 1.
 * @typedef {keyof typeof VOICES} VoiceName
 */

const VOICES = {
  wind,
  leaves,
  needles,
  brook: stream(STREAMS.brook),
  river: stream(STREAMS.river),
  fall: stream(STREAMS.fall),
  underwater: stream(STREAMS.underwater),
  surf,
  rain,
};
const AIRSPEED_S = 0.4;
const OPEN_HZ = 20_000;
/** Under water the cutoff starts here, and has halved at this depth. */
const MUFFLED = { hz: 550, halfM: 15, timeS: 0.05 };
/** Lower sound would only use up the headroom. */
const LOWEST_HZ = 30;
/** Samples are left alone up to here, and bent towards 1 beyond. */
const KNEE = 0.6;

/** @param {Float32Array} samples */
function softClip(samples) {
  for (let i = 0; i < BLOCK_SAMPLES; i++) {
    const excess = (Math.abs(samples[i]) - KNEE) / (1 - KNEE);
    if (excess <= 0) continue;
    samples[i] = Math.sign(samples[i]) * (KNEE + ((1 - KNEE) * excess) / (1 + excess));
  }
}

export class Mixer {
  /** @type {Scene | undefined} */
  scene;

  /** @type {Conditions} */
  #conditions = { airspeedMS: 0, gust: 1, rainfall: 0, waveHeightM: 0 };
  /** @type {Set<ReturnType<typeof thunder>>} */
  #thunders = new Set();
  #cutoffOctaves = Math.log2(OPEN_HZ);
  #channels;
  #nextGust;
  #filters;

  /** @param {number} rateHz */
  constructor(rateHz) {
    this.rateHz = rateHz;
    this.#channels = Object.entries(VOICES).map(([name, voice]) => ({
      name: /** @type {VoiceName} */ (name),
      channel: new Channel(voice, rateHz),
    }));
    this.#nextGust = gusts(rateHz);
    this.#filters = [0, 1].map(() => ({
      muffling: new Filter("low", rateHz),
      subsonic: new Filter("high", rateHz),
    }));
  }

  /** @param {Strike} strike Lightning that flashes now. */
  strike(strike) {
    this.#thunders.add(thunder(strike, this.rateHz));
  }

  /** @param {Block} block Overwritten. */
  render(block) {
    const { scene, rateHz } = this;
    for (const samples of block) samples.fill(0);
    if (!scene) return;

    const conditions = this.#conditions;
    conditions.airspeedMS = approach(conditions.airspeedMS, scene.airspeedMS, AIRSPEED_S, rateHz);
    conditions.gust = this.#nextGust();
    conditions.rainfall = scene.rainfall;
    conditions.waveHeightM = scene.waveHeightM;
    for (const { name, channel } of this.#channels) {
      channel.addTo(block, scene.voices[name], conditions);
    }
    for (const addThunder of this.#thunders) {
      if (!addThunder(block, scene.yaw)) this.#thunders.delete(addThunder);
    }

    const cutoffHz = scene.depthM > 0 ? MUFFLED.hz / (1 + scene.depthM / MUFFLED.halfM) : OPEN_HZ;
    this.#cutoffOctaves = approach(this.#cutoffOctaves, Math.log2(cutoffHz), MUFFLED.timeS, rateHz);
    for (let side = 0; side < 2; side++) {
      this.#filters[side].muffling.apply(block[side], 2 ** this.#cutoffOctaves);
      this.#filters[side].subsonic.apply(block[side], LOWEST_HZ);
      softClip(block[side]);
    }
  }
}
