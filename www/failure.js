// Why the page cannot show the landscape, and what the visitor can do about it.

import { element } from "./dom.js";

/** @typedef {{label: string, href: string}} WayOut */

export class Failure extends Error {
  /**
   * @param {string} title
   * @param {unknown} cause
   * @param {string} advice
   * @param {WayOut} [wayOut] Reloading, unless given.
   */
  constructor(title, cause, advice, wayOut) {
    super(`${title}: ${describe(cause)}`, { cause });
    this.title = title;
    this.advice = advice;
    this.wayOut = wayOut;
  }
}

/** @param {unknown} cause */
function describe(cause) {
  const text = cause instanceof Error ? cause.message : String(cause);
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** @param {unknown} error */
export function asFailure(error) {
  if (error instanceof Failure) return error;
  const advice = "This is a fault in Watershed. Reload the page to return to the same view.";
  return new Failure("Watershed stopped", error, advice);
}

/** @param {Failure} failure */
export function showFailure({ title, cause, advice, wayOut }) {
  document.exitPointerLock?.();
  element("shell", HTMLElement).hidden = true;
  element("view", HTMLElement).hidden = true;
  element("failure", HTMLElement).hidden = false;
  element("failure-title", HTMLElement).textContent = title;
  element("failure-cause", HTMLElement).textContent = describe(cause);
  element("failure-advice", HTMLElement).textContent = advice;
  const link = element("failure-way-out", HTMLAnchorElement);
  if (wayOut) {
    link.textContent = wayOut.label;
    link.href = wayOut.href;
  } else {
    // The empty address would drop a link that is written after a `#`.
    link.addEventListener("click", (event) => {
      event.preventDefault();
      location.reload();
    });
  }
}
