// Tells the camera's velocity from its positions.

/** @import { Point } from "./survey.js" */

/** @returns {(eye: Point, nowMs: number) => number[]} East, up and south, in m/s. */
export function trackVelocity() {
  /** @type {Point & {timeMs: number} | undefined} */
  let last;
  let latest = [0, 0, 0];
  return (eye, nowMs) => {
    const { x, y, z, timeMs } = last ?? { ...eye, timeMs: -Infinity };
    const before = latest;
    latest = [eye.x - x, eye.y - y, eye.z - z].map((wayM) => (1000 * wayM) / (nowMs - timeMs));
    last = { ...eye, timeMs: nowMs };
    // A jump to another place is fast for one step only, and should make no wind.
    return Math.hypot(...before) < Math.hypot(...latest) ? before : latest;
  };
}
