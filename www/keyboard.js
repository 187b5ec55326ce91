// Flying by keyboard, leaving to the browser and the shell every key that is theirs.

/** @import { Engine } from "./engine.js" */

/** These go by their sign, wherever the layout puts it. All other keys go by position. */
const CODE_OF_SIGN = new Map([
  ["+", "NumpadAdd"],
  ["-", "NumpadSubtract"],
]);

/** @param {KeyboardEvent} event */
const codeOf = (event) => CODE_OF_SIGN.get(event.key) ?? event.code;

/** @param {KeyboardEvent} event */
function belongsToControl({ target, code }) {
  if (!(target instanceof Element)) return false;
  if (target.closest("dialog[open]")) return true;
  if (target.matches("button, summary, [type=checkbox]")) return code === "Space";
  return target.matches("input, select, textarea");
}

/**
 * @param {Engine} engine
 * @param {() => void} onFlying
 * @param {(event: KeyboardEvent) => boolean} onShortcut Says whether it took the key.
 */
export function listenToKeyboard(engine, onFlying, onShortcut) {
  const releaseKeys = () => engine.landscape?.releaseKeys();

  addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) {
      // macOS reports no release of a key while Cmd is down.
      releaseKeys();
    } else if (belongsToControl(event)) {
      return;
    } else if (engine.landscape?.key(codeOf(event), true)) {
      event.preventDefault();
      if (event.key !== "Shift") onFlying();
    } else if (onShortcut(event)) {
      event.preventDefault();
    }
  });
  addEventListener("keyup", (event) => engine.landscape?.key(codeOf(event), false));

  // Capturing hears the window and each element in it lose the focus.
  addEventListener("blur", releaseKeys, { capture: true });
  addEventListener("contextmenu", releaseKeys);
  document.addEventListener("visibilitychange", releaseKeys);
}
