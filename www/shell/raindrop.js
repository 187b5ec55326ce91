// The raindrop's button. The code that aims a drop, and its card, are fetched on first use.

import { button, loadStyles } from "../dom.js";
import { showNotes } from "./notes.js";

/** @import { Landscape } from "../wasm.js" */
/** @import { Shell } from "./shell.js" */

/**
 * @param {Shell} shell
 * @returns {(landscape: Landscape) => void} To be called on every frame.
 */
export function connectRaindrop(shell) {
  const toggle = button("raindrop");
  /** @type {((landscape: Landscape) => void) | undefined} */
  let show;
  let isAsked = false;

  function load() {
    isAsked = true;
    Promise.all([import("../raindrop/controls.js"), loadStyles("raindrop")]).then(
      ([{ connectControls }]) => (show ??= connectControls(shell)),
      () => {
        toggle.ariaPressed = "false";
        showNotes(["The raindrop's controls could not be loaded. Check the connection."]);
      },
    );
  }

  toggle.addEventListener("click", () => {
    toggle.ariaPressed = String(toggle.ariaPressed === "false");
    shell.focusView();
    load();
  });
  return (landscape) => {
    if (!isAsked && landscape.value("drop")) load();
    show?.(landscape);
  };
}
