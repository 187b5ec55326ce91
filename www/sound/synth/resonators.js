// Short damped sinusoids, each with its own start and pan: bubbles, and the impacts of drops and leaves.

import { BLOCK_SAMPLES, panGain } from "./block.js";
import { between } from "./random.js";

/** @import { Block } from "./block.js" */

/** This bounds the work. Any further one is left out. */
const CAPACITY = 48;
/** A sinusoid ends at this fraction of its amplitude. */
const END_FRACTION = 0.004;
/** Minnaert's resonance: a bubble's frequency times its radius. */
const MINNAERT_HZ_M = 3;
/** A bubble's damping is a / r + b / r^1.5, from van den Doel's "Physically based models for liquid sounds". */
const DAMPING = { a: 0.13, b: 0.0072 };
/** From the same paper: as a bubble surfaces, its pitch rises by about this fraction in each time constant. */
const RISE = 0.1;
/** An impact dies away within about a cycle, and so has a colour but no pitch. */
const IMPACT_DAMPING_PER_HZ = 1.3;

class Resonator {
  /** With `imaginary`, a phasor that turns and shrinks. */
  real = 0;
  imaginary = 0;
  end = 0;
  /** These three are for one sample. */
  angle = 0;
  chirp = 0;
  decay = 0;
  pan = 0;
  firstSample = 0;
}

export class Resonators {
  #all = Array.from({ length: CAPACITY }, () => new Resonator());
  /** The first so many of them sound. */
  #count = 0;

  /** @param {number} rateHz */
  constructor(rateHz) {
    this.rateHz = rateHz;
  }

  /**
   * @param {number} radiusM
   * @param {number} amplitude
   */
  bubble(radiusM, amplitude) {
    const dampingPerS = DAMPING.a / radiusM + DAMPING.b / radiusM ** 1.5;
    this.#start(MINNAERT_HZ_M / radiusM, dampingPerS, between(0, 2 * RISE), amplitude);
  }

  /**
   * @param {number} hz
   * @param {number} amplitude
   */
  impact(hz, amplitude) {
    this.#start(hz, IMPACT_DAMPING_PER_HZ * hz, 0, amplitude);
  }

  /**
   * @param {number} hz
   * @param {number} dampingPerS
   * @param {number} rise
   * @param {number} amplitude
   */
  #start(hz, dampingPerS, rise, amplitude) {
    // A headset's low sample rate would turn a high one into an alias.
    if (this.#count === CAPACITY || 2 * hz > this.rateHz) return;
    const resonator = this.#all[this.#count++];
    resonator.real = amplitude;
    resonator.imaginary = 0;
    resonator.end = END_FRACTION * amplitude;
    resonator.angle = (2 * Math.PI * hz) / this.rateHz;
    resonator.chirp = (resonator.angle * rise * dampingPerS) / this.rateHz;
    resonator.decay = Math.exp(-dampingPerS / this.rateHz);
    resonator.pan = between(-1, 1);
    resonator.firstSample = Math.floor(between(0, BLOCK_SAMPLES));
  }

  /** @param {Block} block */
  addTo(block) {
    for (let index = this.#count - 1; index >= 0; index--) {
      const resonator = this.#all[index];
      if (ring(resonator, block[0], block[1])) continue;
      this.#all[index] = this.#all[--this.#count];
      this.#all[this.#count] = resonator;
    }
  }
}

/**
 * @param {Resonator} resonator
 * @param {Float32Array} left
 * @param {Float32Array} right
 * @returns {boolean} Whether it still sounds.
 */
function ring(resonator, left, right) {
  const cos = resonator.decay * Math.cos(resonator.angle);
  const sin = resonator.decay * Math.sin(resonator.angle);
  const leftGain = panGain(resonator.pan, 0);
  const rightGain = panGain(resonator.pan, 1);
  let { real, imaginary } = resonator;
  for (let i = resonator.firstSample; i < BLOCK_SAMPLES; i++) {
    left[i] += leftGain * imaginary;
    right[i] += rightGain * imaginary;
    const turned = real * cos - imaginary * sin;
    imaginary = real * sin + imaginary * cos;
    real = turned;
  }
  resonator.angle += resonator.chirp * (BLOCK_SAMPLES - resonator.firstSample);
  resonator.real = real;
  resonator.imaginary = imaginary;
  resonator.firstSample = 0;
  return real ** 2 + imaginary ** 2 > resonator.end ** 2;
}
