// Joins the raindrop's controls.

import { connectAim } from "./aim.js";
import { connectCard } from "./card.js";

/** @import { Landscape } from "../wasm.js" */
/** @import { Shell } from "../shell/shell.js" */

/**
 * @param {Shell} shell
 * @returns {(landscape: Landscape) => void} To be called on every frame.
 */
export function connectControls(shell) {
  const displays = [connectAim(shell), connectCard(shell)];
  return (landscape) => displays.forEach((display) => display(landscape));
}
