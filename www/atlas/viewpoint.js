// Places a camera with a clear view of a point.

/** @import { World } from "./world.js" */

/**
 * @typedef {object} Shot
 * @property {{x: number, y: number, z: number}} subject
 * @property {number} distanceM Over the ground.
 * @property {number} riseM Of the camera over the subject, where nothing is in the way.
 * @property {number} clearanceM The least height of the camera over the ground.
 * @property {number} yaw The best heading.
 * @property {number} turnCost Facing the other way is as bad as a line of sight this much steeper.
 * @property {number} aboveCentre The subject's place in the picture, in degrees.
 */

const SIZE = 97;
const STANDPOINTS = 36;
/** The line of sight is checked at these fractions of the way from the subject. */
const CHECKS = Array.from({ length: 36 }, (_, check) => (check + 5) / 40);
const RADIANS = Math.PI / 180;
const FOV = 50;

/**
 * @param {World} world
 * @param {Shot} shot
 * @returns {Promise<string>} The keys of a link.
 */
export async function frame(world, shot) {
  const { subject, distanceM } = shot;
  const middle = (SIZE - 1) / 2;
  const { heights } = await world.overview(subject.x, subject.z, SIZE, distanceM / middle);

  const standpoints = Array.from({ length: STANDPOINTS }, (_, count) => {
    const turn = (360 * count) / STANDPOINTS;
    const yaw = (shot.yaw + turn + 360) % 360;
    const back = [-Math.sin(yaw * RADIANS), Math.cos(yaw * RADIANS)];
    // Of the camera over the subject, for a line of sight that clears the ground at each check.
    const rises = CHECKS.map((fraction) => {
      const [column, row] = back.map((part) => Math.round(middle * (1 + fraction * part)));
      const groundM = Math.max(heights[row * SIZE + column], world.seaM);
      return (groundM - subject.y) / fraction + shot.clearanceM * fraction;
    });
    const riseM = Math.max(shot.riseM, ...rises);
    const cost = riseM / distanceM + (shot.turnCost * (1 - Math.cos(turn * RADIANS))) / 2;
    return { yaw, back, riseM, cost };
  });
  const { yaw, back, riseM } = standpoints.reduce((best, next) =>
    next.cost < best.cost ? next : best,
  );
  const pose = {
    x: subject.x + back[0] * distanceM,
    y: subject.y + riseM,
    z: subject.z + back[1] * distanceM,
    yaw,
    pitch: -Math.atan(riseM / distanceM) / RADIANS - shot.aboveCentre,
    fov: FOV,
  };
  return Object.entries(pose)
    .map(([key, value]) => `${key}=${value.toFixed(1)}`)
    .join("&");
}

/**
 * @param {{x: number, z: number}} from
 * @param {{x: number, z: number}} to
 */
export const headingOf = (from, to) => Math.atan2(to.x - from.x, from.z - to.z) / RADIANS;
