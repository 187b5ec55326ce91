// Keeps a landscape running on the canvas: start, frames, a new device after a fault, and the end.

import { visitQuery } from "./address.js";
import { watchSize } from "./canvas-size.js";
import { asFailure, Failure } from "./failure.js";
import { dropUnknownLimits, GRAPHICS_ADVICE } from "./webgpu.js";

/** @import { Landscape, Wasm } from "./wasm.js" */

/** This many faults within the window mean that the device will keep failing. */
const FAULT_LIMIT = 3;
const FAULT_WINDOW_MS = 60_000;
/** A browser needs a moment to restart its GPU process. */
const RETRY_MS = 1000;

export class Engine {
  /** @type {Landscape | undefined} Absent before the start, between devices and after a failure. */
  landscape;
  /** @type {Failure | undefined} */
  failure;
  /** @type {[number, number] | undefined} Draws at this size in place of the window's. */
  fixedSize;
  /** No frames run meanwhile. */
  isPaused = false;
  /** How many devices have failed. Each new one is asked for less. */
  faults = 0;

  /** @type {((landscape: Landscape) => void) | undefined} */
  #import;
  #canvas;
  #size;
  #onFailure;
  #onRecovery;
  /** @type {Set<() => void>} Each is tried after every frame, until it removes itself. */
  #waiting = new Set();
  /** @type {Set<object>} The calls of `inTurn` that still wait, oldest first. */
  #turns = new Set();
  /** @type {number | undefined} */
  #lastFrameMs;
  /** The shared link's query, kept while a device is being replaced. */
  #lastQuery = "";

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {(failure: Failure) => void} onFailure
   * @param {() => void} onRecovery A new device has taken over, and is asked for less.
   */
  constructor(canvas, onFailure, onRecovery) {
    this.#canvas = canvas;
    this.#size = watchSize(canvas);
    this.#onFailure = onFailure;
    this.#onRecovery = onRecovery;
    // Time spent hidden does not count, so that nothing leaps on return.
    document.addEventListener("visibilitychange", () => (this.#lastFrameMs = undefined));
  }

  /**
   * Runs for as long as the page can, and then throws the reason.
   * @param {Wasm} wasm
   * @param {string} link
   * @param {(landscape: Landscape) => void} onFrame
   */
  async run(wasm, link, onFrame) {
    wasm.onPanic((message) => this.fail(message));
    dropUnknownLimits();
    /** @type {number[]} */
    let faultTimesMs = [];
    while (!this.failure) {
      const fault = await wasm.Landscape.create(this.#canvas, link, this.faults).then(
        async (landscape) => {
          this.#import?.(landscape);
          if (this.faults > 0) this.#onRecovery();
          const fault = await this.#drawUntilFault(landscape, onFrame);
          if (!landscape.isImported()) this.#import = undefined;
          link = visitQuery(wasm, landscape);
          this.#lastQuery = landscape.sharedQuery();
          landscape.free();
          return fault;
        },
        (refusal) => refusal,
      );
      this.faults++;
      const now = performance.now();
      faultTimesMs = [...faultTimesMs.filter((time) => now - time < FAULT_WINDOW_MS), now];
      if (faultTimesMs.length >= FAULT_LIMIT) {
        throw new Failure("The graphics device keeps failing", fault, GRAPHICS_ADVICE);
      }
      console.warn("Watershed is starting again:", fault);
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }

  /** The query of the current view's shared link; empty before the start and after a panic. */
  get sharedQuery() {
    return this.landscape?.sharedQuery() ?? this.#lastQuery;
  }

  /**
   * Stops for good. Only the first error is shown, as later ones follow from it.
   * @param {unknown} error
   */
  fail(error) {
    if (this.failure) return;
    this.landscape = undefined;
    this.failure = asFailure(error);
    this.#onFailure(this.failure);
    for (const attempt of this.#waiting) attempt();
  }

  /**
   * Does `action` as soon as `condition` holds, which may be before this call returns.
   * Calls are served in their order.
   * @template T
   * @param {(landscape: Landscape) => boolean} condition
   * @param {(landscape: Landscape) => T | Promise<T>} action
   * @returns {Promise<T>}
   */
  when(condition, action) {
    return new Promise((resolve) => {
      const attempt = () => {
        const { landscape, failure } = this;
        if (!failure && !(landscape && !landscape.fault() && condition(landscape))) return;
        this.#waiting.delete(attempt);
        resolve(
          landscape && !failure ? (async () => action(landscape))() : Promise.reject(failure),
        );
      };
      this.#waiting.add(attempt);
      attempt();
    });
  }

  /**
   * As `when`, but never before an earlier call of this. A link thus cannot overtake a query
   * that waits for its land's shaders.
   * @template T
   * @param {(landscape: Landscape) => boolean} condition
   * @param {(landscape: Landscape) => T | Promise<T>} action
   * @returns {Promise<T>}
   */
  inTurn(condition, action) {
    const turn = {};
    this.#turns.add(turn);
    return this.when(
      (landscape) => this.#turns.values().next().value === turn && condition(landscape),
      (landscape) => {
        this.#turns.delete(turn);
        return action(landscape);
      },
    );
  }

  /**
   * Reads from the GPU, and does so again if the device fails meanwhile.
   * @template T
   * @param {(landscape: Landscape) => Promise<T>} read
   * @param {"inTurn" | "when"} wait With `when`, it reads whichever land there is by then.
   * @returns {Promise<T>}
   */
  queryTerrain(read, wait = "inTurn") {
    return this[wait](
      (landscape) => landscape.canQuery(),
      async (landscape) => {
        try {
          return await read(landscape);
        } catch (error) {
          // A read can fail a moment before the loss of its device is reported.
          await new Promise((resolve) => setTimeout(resolve));
          if (this.landscape === landscape && !landscape.fault()) throw error;
          return this.queryTerrain(read, wait);
        }
      },
    );
  }

  /**
   * Loads a user's land, and does so again on every new device.
   * @param {(landscape: Landscape) => void} load
   */
  importLand(load) {
    return this.when(
      () => true,
      (landscape) => (this.#import = load)(landscape),
    );
  }

  /**
   * @param {Landscape} landscape
   * @param {(landscape: Landscape) => void} onFrame
   * @returns {Promise<string>} The fault.
   */
  async #drawUntilFault(landscape, onFrame) {
    this.landscape = landscape;
    this.#lastQuery = "";
    this.#lastFrameMs = undefined;
    for (;;) {
      const nowMs = await new Promise(requestAnimationFrame);
      // After a panic, the Rust half must not be called again.
      if (this.failure) throw this.failure;
      const fault = landscape.fault();
      if (fault) {
        this.landscape = undefined;
        return fault;
      }
      if (document.hidden || this.isPaused) continue;
      landscape.frame(
        (nowMs - (this.#lastFrameMs ?? nowMs)) / 1000,
        ...(this.fixedSize ?? this.#size()),
      );
      this.#lastFrameMs = nowMs;
      onFrame(landscape);
      for (const attempt of this.#waiting) attempt();
    }
  }
}
