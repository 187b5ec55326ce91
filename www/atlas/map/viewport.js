// The part of the world that the map shows, and its easing towards the part that was asked for.

import { withinWorld } from "../world.js";

/** @import { Bounds } from "../geography/bounds.js" */
/** @typedef {{x: number, z: number, scale: number}} View Its scale is in metres per CSS pixel. */

const FINEST_SCALE = 3;
export const EASING_MS = 110;
const ARRIVED_PX = 0.3;
/** An area that is fitted fills this fraction of the map. */
const FIT = 0.86;

export class Viewport {
  x = 0;
  z = 0;
  scale = 1;
  width = 1;
  height = 1;
  /** Whether a pointer is dragging it. */
  isHeld = false;
  /** The most that the map's longer side may span. */
  widestM = Infinity;
  /** @type {View | undefined} */
  #goal;

  /** Where it will come to rest. */
  get goal() {
    return this.#goal ?? { x: this.x, z: this.z, scale: this.scale };
  }

  get isMoving() {
    return this.isHeld || this.#goal !== undefined;
  }

  /** @returns {Bounds} */
  get bounds() {
    const [west, north] = this.toWorld(0, 0);
    const [east, south] = this.toWorld(this.width, this.height);
    return { west, north, east, south };
  }

  /**
   * @param {number} x
   * @param {number} z
   * @returns {[number, number]}
   */
  toScreen(x, z) {
    return [
      (x - this.x) / this.scale + this.width / 2,
      (z - this.z) / this.scale + this.height / 2,
    ];
  }

  /**
   * @param {number} left
   * @param {number} top
   * @returns {[number, number]}
   */
  toWorld(left, top) {
    return [
      this.x + (left - this.width / 2) * this.scale,
      this.z + (top - this.height / 2) * this.scale,
    ];
  }

  /**
   * @param {number} x
   * @param {number} z
   */
  shows(x, z) {
    const [left, top] = this.toScreen(x, z);
    return left >= 0 && left <= this.width && top >= 0 && top <= this.height;
  }

  /** @param {number} scale */
  #allowed(scale) {
    const coarsest = this.widestM / Math.max(this.width, this.height);
    return Math.min(Math.max(scale, FINEST_SCALE), coarsest);
  }

  /** @param {Partial<View>} view */
  easeTo(view) {
    const { x, z, scale } = { ...this.goal, ...view };
    this.#goal = { x: withinWorld(x), z: withinWorld(z), scale: this.#allowed(scale) };
  }

  /**
   * @param {number} rightPx
   * @param {number} downPx
   */
  pan(rightPx, downPx) {
    const { x, z, scale } = this.goal;
    this.easeTo({ x: x + rightPx * scale, z: z + downPx * scale });
  }

  /**
   * Keeps the point at `left` and `top` in its place.
   * @param {number} factor Over 1 is closer.
   */
  zoom(factor, left = this.width / 2, top = this.height / 2) {
    const { x, z, scale: before } = this.goal;
    const scale = this.#allowed(before / factor);
    this.easeTo({
      x: x + (left - this.width / 2) * (before - scale),
      z: z + (top - this.height / 2) * (before - scale),
      scale,
    });
  }

  /** @param {Bounds} bounds */
  fit({ west, north, east, south }, finestScale = FINEST_SCALE) {
    const scale = Math.max((east - west) / this.width, (south - north) / this.height) / FIT;
    this.easeTo({
      x: (west + east) / 2,
      z: (north + south) / 2,
      scale: Math.max(scale, finestScale),
    });
  }

  stop() {
    this.#goal = undefined;
  }

  arrive() {
    Object.assign(this, this.#goal);
    this.stop();
  }

  /** @param {number} elapsedMs */
  advance(elapsedMs) {
    if (!this.#goal) return;
    const goal = this.#goal;
    const fraction = 1 - Math.exp(-elapsedMs / EASING_MS);
    const scale = this.scale * (goal.scale / this.scale) ** fraction;
    // A centre that moves in step with the scale keeps a zoom's fixed point still.
    const isZooming = Math.abs(goal.scale / this.scale - 1) > Number.EPSILON * this.width;
    const step = isZooming ? (scale - this.scale) / (goal.scale - this.scale) : fraction;
    this.x += (goal.x - this.x) * step;
    this.z += (goal.z - this.z) * step;
    this.scale = scale;
    const leftM = Math.hypot(goal.x - this.x, goal.z - this.z, (goal.scale - scale) * this.width);
    if (leftM < ARRIVED_PX * scale) this.arrive();
  }
}
