// Runs the map's reads of the GPU a few at a time, so that what has left the view is never read.

/** A device that answers within this time is kept busy with several reads. */
const QUICK_MS = 250;
const MOST_READS = 6;

export class Loader {
  /** @type {Set<string>} */
  #running = new Set();
  #limit = 1;
  #isWanting = false;
  #onLoad;
  /** @type {(() => void)[]} */
  #awaitingIdle = [];

  /** @param {() => void} onLoad */
  constructor(onLoad) {
    this.#onLoad = onLoad;
  }

  /** Whether the last drawing lacked anything. */
  get isBusy() {
    return this.#isWanting;
  }

  startDrawing() {
    this.#isWanting = false;
  }

  endDrawing() {
    if (!this.#isWanting) this.#awaitingIdle.splice(0).forEach((resolve) => resolve());
  }

  /** @returns {Promise<void>} Resolves after the next drawing that lacks nothing. */
  idle() {
    this.#onLoad();
    return new Promise((resolve) => this.#awaitingIdle.push(resolve));
  }

  /**
   * Each drawing asks again for all that it lacks, the most urgent first.
   * @param {string} key
   * @param {() => Promise<unknown>} load
   */
  want(key, load) {
    this.#isWanting = true;
    if (this.#running.has(key) || this.#running.size >= this.#limit) return;
    this.#running.add(key);
    const startMs = performance.now();
    load().then(
      () => {
        this.#running.delete(key);
        const isQuick = performance.now() - startMs < QUICK_MS;
        this.#limit = isQuick ? Math.min(this.#limit + 1, MOST_READS) : Math.ceil(this.#limit / 2);
        this.#onLoad();
      },
      // A read fails only with the whole page, which shows that itself.
      () => {},
    );
  }
}
