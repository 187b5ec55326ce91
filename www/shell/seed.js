// The seed field, the new-world button, and the offer of an older world's seed in the newest land.

import { button, element } from "../dom.js";
import { showRefusal } from "./notes.js";
import { randomSeed } from "./random-seed.js";

/** @import { Landscape } from "../wasm.js" */
/** @import { Shell } from "./shell.js" */

/**
 * @param {Shell} shell
 * @returns {(landscape: Landscape) => void} Shows the current seed.
 */
export function connectSeed({ api, settings, value, focusView }) {
  const newest = String(settings.v.max);
  const offer = button("newest-land");
  const field = element("seed", HTMLInputElement);
  /** @type {string | undefined} The field changes only with the world, so that a draft stays. */
  let shown;

  /** @param {string} seed */
  function open(seed) {
    shown = undefined;
    if (seed.trim()) api.open(new URLSearchParams({ v: newest, seed })).catch(showRefusal);
  }

  element("world", HTMLFormElement).addEventListener("submit", (event) => {
    event.preventDefault();
    open(field.value);
    focusView();
  });
  field.addEventListener("keydown", ({ key, isComposing }) => {
    if (key !== "Escape" || isComposing) return;
    shown = undefined;
    focusView();
  });
  button("new-world").addEventListener("click", () => open(randomSeed()));
  offer.addEventListener("click", () => open(value("seed")));

  return (landscape) => {
    const hasVersions = landscape.value("land") === "watershed" && !landscape.isImported();
    offer.toggleAttribute("hidden", !hasVersions || landscape.value("v") === newest);
    const seed = landscape.value("seed") ?? "";
    if (seed === shown) return;
    field.value = shown = seed;
    document.title = `${seed} · Watershed`;
  };
}
