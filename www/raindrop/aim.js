// While the raindrop's button is pressed, a click, a tap or Enter lets a drop fall on the land.

import { button, element, make } from "../dom.js";
import { showNotes } from "../shell/notes.js";

/** @import { Shell } from "../shell/shell.js" */

/** A press that travels further than this has looked around, and is no click. */
const CLICK_TRAVEL_PX = 10;
/** A click that is meant for a peak may land just above it. In clip space. */
const NEAR_MISSES = [0, 0.015, 0.03, 0.06];

/** @param {Shell} shell */
export function connectAim({ engine, set }) {
  const toggle = button("raindrop");
  const canvas = element("view", HTMLCanvasElement);
  const isAiming = () => toggle.ariaPressed === "true";
  const crosshair = make("span", { id: "crosshair", ariaHidden: "true" });
  const hint = make(
    "p",
    { id: "aim-hint", className: "card", role: "status" },
    make(
      "span",
      { className: "with-mouse" },
      "Click on the land to let a raindrop fall there, or aim with the arrows and press Enter.",
    ),
    make("span", { className: "with-touch" }, "Tap the land to let a raindrop fall there."),
  );
  element("shell", HTMLElement).append(crosshair);
  element("bar", HTMLElement).before(hint);

  /**
   * In clip space.
   * @param {number} x
   * @param {number} y
   */
  function dropAt(x, y) {
    let place;
    for (const below of NEAR_MISSES) place ??= engine.landscape?.pick(x, y - below);
    if (!place) return showNotes(["That is the sky. Choose a place on the land."]);
    toggle.ariaPressed = "false";
    set("drop", Array.from(place, Math.round).join(";"));
  }

  let pressedAt = [0, 0];
  canvas.addEventListener(
    "pointerdown",
    ({ clientX, clientY }) => (pressedAt = [clientX, clientY]),
  );
  // Capturing comes before the view's own handler, which would lock the pointer.
  addEventListener(
    "pointerup",
    (event) => {
      const { target, clientX, clientY } = event;
      const travel = Math.hypot(clientX - pressedAt[0], clientY - pressedAt[1]);
      if (!isAiming() || target !== canvas || event.button !== 0 || travel > CLICK_TRAVEL_PX)
        return;
      event.stopPropagation();
      dropAt((2 * clientX) / canvas.clientWidth - 1, 1 - (2 * clientY) / canvas.clientHeight);
    },
    { capture: true },
  );
  canvas.addEventListener("keydown", ({ key, repeat }) => {
    // The Enter that pressed the button may still be down.
    if (isAiming() && key === "Enter" && !repeat) dropAt(0, 0);
    if (key === "Escape") toggle.ariaPressed = "false";
  });

  return () => {
    if (isAiming() && document.pointerLockElement) document.exitPointerLock();
    for (const part of [hint, crosshair]) part.toggleAttribute("hidden", !isAiming());
  };
}
