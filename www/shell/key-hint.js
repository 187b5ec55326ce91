// The key hint: shown until the visitor first flies, and from then on by its button alone.

import { element } from "../dom.js";

/** @returns {() => void} To be called when the visitor flies. */
export function connectKeyHint() {
  const hint = element("keys", HTMLElement);
  const button = element("show-keys", HTMLButtonElement);
  let chosen = false;

  /** @param {boolean} shown */
  function show(shown) {
    hint.hidden = !shown;
    button.ariaExpanded = String(shown);
  }

  show(true);
  button.addEventListener("click", () => {
    chosen = true;
    show(Boolean(hint.hidden));
  });
  return () => {
    if (!chosen) show(false);
  };
}
