// The seed field and the new-world button.

import { element } from "../dom.js";
import { showRefusal } from "./notes.js";
import { randomSeed } from "./random-seed.js";

/** @import { Api } from "../api.js" */
/** @import { Landscape } from "../wasm.js" */

/**
 * @param {Api} api
 * @param {() => void} onDone Hands the keyboard back to the view.
 * @returns {(landscape: Landscape) => void} Shows the current seed.
 */
export function connectSeed(api, onDone) {
  const field = element("seed", HTMLInputElement);
  /** @type {string | undefined} The field changes only with the world, so that a draft stays. */
  let shown;

  /** @param {string} seed */
  function open(seed) {
    shown = undefined;
    if (seed.trim()) api.open(new URLSearchParams({ seed })).catch(showRefusal);
  }

  element("world", HTMLFormElement).addEventListener("submit", (event) => {
    event.preventDefault();
    open(field.value);
    onDone();
  });
  field.addEventListener("keydown", ({ key, isComposing }) => {
    if (key !== "Escape" || isComposing) return;
    shown = undefined;
    onDone();
  });
  element("new-world", HTMLButtonElement).addEventListener("click", () => open(randomSeed()));

  return (landscape) => {
    const seed = landscape.value("seed") ?? "";
    if (seed === shown) return;
    field.value = shown = seed;
    document.title = `${seed} · Watershed`;
  };
}
