// Runs the synthesiser on the audio thread, so that a slow frame never interrupts it.

import { Mixer } from "./synth/mixer.js";

/** @import { Scene } from "./scene.js" */
/** @import { Block } from "./synth/block.js" */
/** @import { Strike } from "./synth/thunder.js" */
/** @typedef {{scene?: Scene, strike?: Strike, startsAfresh?: boolean}} Message */

/**
 * TypeScript's library for the DOM lacks this scope.
 * @typedef {object} AudioWorkletScope
 * @property {number} sampleRate
 * @property {new () => {port: MessagePort}} AudioWorkletProcessor
 * @property {(name: string, processor: unknown) => void} registerProcessor
 */
const scope = /** @type {AudioWorkletScope} */ (/** @type {unknown} */ (globalThis));

class Processor extends scope.AudioWorkletProcessor {
  #mixer = new Mixer(scope.sampleRate);

  constructor() {
    super();
    this.port.onmessage = (/** @type {MessageEvent<Message>} */ { data }) => {
      if (data.startsAfresh) this.#mixer = new Mixer(scope.sampleRate);
      if (data.scene) this.#mixer.scene = data.scene;
      if (data.strike) this.#mixer.strike(data.strike);
    };
  }

  /**
   * @param {unknown} _inputs
   * @param {Block[]} outputs
   */
  process(_inputs, outputs) {
    this.#mixer.render(outputs[0]);
    return true;
  }
}

scope.registerProcessor("landscape", Processor);
