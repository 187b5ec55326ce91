// Notes a visitor's own flight as it happens, so that it can be filmed afterwards at any frame rate.

/** @import { Landscape } from "../wasm.js" */
/** @typedef {[x: number, y: number, z: number, yaw: number, pitch: number]} Pose */

const KEYS = ["x", "y", "z", "yaw", "pitch"];
const YAW = KEYS.indexOf("yaw");
/** As in flight, a longer frame counts as a pause. */
const LONGEST_FRAME_S = 0.25;

export class FlightLog {
  /** @type {{timeS: number, pose: number[]}[]} */
  #entries = [];
  #lastMs = 0;

  get durationS() {
    return this.#entries.at(-1)?.timeS ?? 0;
  }

  /**
   * @param {Landscape} landscape
   * @param {number} nowMs
   */
  note(landscape, nowMs) {
    const last = this.#entries.at(-1);
    const pose = KEYS.map((key) => Number(landscape.value(key)));
    const frameS = Math.min((nowMs - this.#lastMs) / 1000, LONGEST_FRAME_S);
    if (last && frameS <= 0) return;
    // The yaw must not wrap between two entries.
    if (last) pose[YAW] -= 360 * Math.round((pose[YAW] - last.pose[YAW]) / 360);
    this.#entries.push({ timeS: last ? last.timeS + frameS : 0, pose });
    this.#lastMs = nowMs;
  }

  /**
   * A cubic Hermite spline, so that a flight at few frames a second has no corners in the film.
   * @param {number} timeS
   */
  poseAt(timeS) {
    const entries = this.#entries;
    const index = entries.findLastIndex((entry) => entry.timeS <= timeS);
    const [before, from, to, after] = [-1, 0, 1, 2].map(
      (step) => entries[Math.min(Math.max(index + step, 0), entries.length - 1)],
    );
    if (from === to) return /** @type {Pose} */ (from.pose);
    const spanS = to.timeS - from.timeS;
    const t = (timeS - from.timeS) / spanS;
    const pose = from.pose.map((start, part) => {
      const change = to.pose[part] - start;
      const leaving = (spanS * (to.pose[part] - before.pose[part])) / (to.timeS - before.timeS);
      const arriving = (spanS * (after.pose[part] - start)) / (after.timeS - from.timeS);
      const bend = (1 - t) * (leaving - change) - t * (arriving - change);
      return start + t * change + t * (1 - t) * bend;
    });
    return /** @type {Pose} */ (pose);
  }
}
