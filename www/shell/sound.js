// The controls for sound. Its code is fetched on first use.

import { element, make } from "../dom.js";
import { showNotes } from "./notes.js";

/** @import { Landscape } from "../wasm.js" */
/** @import { Shell } from "./shell.js" */

/**
 * @param {Shell} shell
 * @returns {(landscape: Landscape) => void} To be called on every frame.
 */
export function connectSound(shell) {
  const box = make("input", { type: "checkbox", id: "sound", onchange: load });
  const volume = make("input", { type: "range", id: "volume", value: 70 });
  /** @type {AudioContext | undefined} */
  let context;
  /** @type {((landscape: Landscape) => void) | undefined} */
  let follow;

  async function load() {
    if (context) return;
    try {
      // Safari lets a context start only during the click itself.
      context = new AudioContext({ latencyHint: "playback" });
      const { startPlayer } = await import("../sound/player.js");
      follow = await startPlayer(shell, context, box, volume);
    } catch {
      showNotes([
        context?.audioWorklet
          ? "The sound could not be loaded. Check the connection, then reload the page."
          : "This browser cannot play the sound, which needs Web Audio.",
      ]);
      context?.close();
      context = undefined;
      box.checked = false;
    }
  }

  element("section-explore", HTMLElement).append(
    make("label", { className: "tick" }, box, "Sound"),
    make("div", { className: "row" }, make("label", { htmlFor: volume.id }, "Volume"), volume),
  );
  return (landscape) => follow?.(landscape);
}
