// Moving by a thumb on the screen's stick, and by gamepad.

import { element } from "./dom.js";
import { lookSettings } from "./look-settings.js";

/** @import { Landscape } from "./wasm.js" */

/** A worn stick rests up to this far from its centre. */
const DEAD_ZONE = 0.15;
/** In the standard layout of a gamepad. */
const BUTTONS = { boost: 0, down: 6, up: 7 };

/** @param {number} push */
const beyondDeadZone = (push = 0) =>
  (Math.sign(push) * Math.max(Math.abs(push) - DEAD_ZONE, 0)) / (1 - DEAD_ZONE);

/** @param {Gamepad | null} pad Any other layout may rest an axis at -1, which would fly for ever. */
const isStandard = (pad) => pad?.mapping === "standard";

function gamepad() {
  try {
    return document.hasFocus() ? navigator.getGamepads().find(isStandard) : undefined;
  } catch {
    // An iframe's policy can forbid gamepads.
    return undefined;
  }
}

/** @returns {(landscape: Landscape) => void} Hands the sticks over; for every frame. */
export function listenToSticks() {
  const base = element("stick", HTMLElement);
  let [right, down] = [0, 0];

  /** @param {number[]} push */
  function moveThumb(push) {
    [right, down] = push.map((part) => part / Math.max(Math.hypot(...push), 1));
    base.style.setProperty("--push", `${right * 50}% ${down * 50}%`);
  }

  /** @param {PointerEvent} event */
  function follow({ pointerId, clientX, clientY }) {
    if (!base.hasPointerCapture(pointerId)) return;
    const { x, y, width } = base.getBoundingClientRect();
    moveThumb([clientX - x, clientY - y].map((offset) => (2 * offset) / width - 1));
  }

  base.addEventListener("pointerdown", (event) => {
    base.setPointerCapture(event.pointerId);
    follow(event);
  });
  base.addEventListener("pointermove", follow);
  base.addEventListener("lostpointercapture", () => moveThumb([0, 0]));

  return (landscape) => {
    const pad = gamepad();
    const axis = (/** @type {number} */ index) => beyondDeadZone(pad?.axes[index]);
    const pressed = (/** @type {number} */ index) => beyondDeadZone(pad?.buttons[index]?.value);
    const up = pressed(BUTTONS.up) - pressed(BUTTONS.down);
    const boosts = pressed(BUTTONS.boost) > 0;
    const pitch = lookSettings.inverted ? axis(3) : -axis(3);
    landscape.sticks(right + axis(0), up, -down - axis(1), axis(2), pitch, boosts);
  };
}
