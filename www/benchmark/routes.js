// The routes, all in the default seed. Each starts from a link, and holds keys down. Most are in the
// frozen land of v=1, so that their figures compare across releases.

/**
 * @typedef {object} Route
 * @property {string} link
 * @property {string[]} keys
 * @property {number} [notches] Of the wheel, towards more speed.
 */

const EVERY_FEATURE = "v=1&seed=misty-fjord&time=16.5&weather=auto&fov=50";

/** @type {Record<string, Route>} */
export const ROUTES = {
  mountains: {
    link: `${EVERY_FEATURE}&x=-45312&y=4600&z=67328&yaw=157.5&pitch=-20`,
    keys: ["KeyW"],
  },
  forest: { link: `${EVERY_FEATURE}&x=-35224&y=82.5&z=51296&yaw=202.5&pitch=-3`, keys: ["KeyW"] },
  coast: { link: `${EVERY_FEATURE}&x=-34700&y=60&z=49200&yaw=300&pitch=-6`, keys: ["KeyW"] },
  boost: {
    link: `${EVERY_FEATURE}&x=-45312&y=2000&z=67328&yaw=157.5&pitch=0`,
    keys: ["KeyW", "ShiftLeft"],
    notches: 12,
  },
  fjord: {
    link: `${EVERY_FEATURE}&v=2&x=606360&y=520&z=-212500&yaw=172&pitch=-1`,
    keys: ["KeyW"],
  },
};
