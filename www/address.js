// The address bar: the link that the page was opened with, and keeping up with the view.

import { Failure } from "./failure.js";

/** @import { Landscape, Wasm } from "./wasm.js" */

/** Safari throws past 100 changes of the address in 30 seconds. */
const REWRITE_INTERVAL_MS = 1000;

/** The keys in the page's address, whether after `?` or after `#`. */
export function linkInAddress() {
  return location.search + location.hash;
}

/**
 * This page's absolute URL with another query.
 * @param {string} query
 */
export function addressOf(query) {
  return new URL(`?${query}`, location.href).href;
}

/**
 * Returns the notes on a link's values, or throws a `Failure` if the whole link is refused.
 * @param {Wasm} wasm
 * @param {string} link
 */
export function checkLink(wasm, link) {
  try {
    return wasm.checkLink(link);
  } catch (error) {
    const title = "This link cannot be opened";
    // The last `v` counts. With a `#` left in, following the offer would not load the page again.
    const newest = `${link.slice(1).replaceAll("#", "&")}&v=${wasm.settings.v.max}`;
    if (opens(wasm, newest)) {
      const wayOut = { label: "Open in the newest version here", href: addressOf(newest) };
      throw new Failure(title, error, "Reloading may also bring a newer Watershed.", wayOut);
    }
    const wayOut = { label: "Go to the opening view", href: addressOf("") };
    throw new Failure(title, error, "Ask its sender to copy it again.", wayOut);
  }
}

/**
 * @param {Wasm} wasm
 * @param {string} link
 */
function opens(wasm, link) {
  try {
    wasm.checkLink(link);
    return true;
  } catch {
    return false;
  }
}

/**
 * The shared link's query, followed by the keys that belong to this device or visit.
 * @param {Wasm} wasm
 * @param {Landscape} landscape
 */
export function visitQuery(wasm, landscape) {
  const ownKeys = Object.values(wasm.settings)
    .filter((setting) => !setting.shared && landscape.value(setting.key) !== setting.default)
    .map(({ key }) => `${key}=${landscape.value(key)}`);
  return [landscape.sharedQuery(), ...ownKeys].join("&");
}

/**
 * @param {Wasm} wasm
 * @returns {(landscape: Landscape) => void} To be called on every frame.
 */
export function followView(wasm) {
  let lastLookMs = -Infinity;
  return (landscape) => {
    // The benchmark's routes are not the visitor's view, to which a reload must return.
    if (landscape.value("bench") === "1") return;
    if (performance.now() - lastLookMs < REWRITE_INTERVAL_MS) return;
    try {
      const address = addressOf(visitQuery(wasm, landscape));
      // A new world gets an entry of its own, so that Back returns to the one before.
      const world = `${landscape.value("v")} ${landscape.value("seed")}`;
      const isNewWorld = history.state?.world !== undefined && history.state.world !== world;
      if (isNewWorld) history.pushState({ world }, "", address);
      else if (address !== location.href || history.state?.world !== world)
        history.replaceState({ world }, "", address);
    } catch {
      // A sandbox or a rate limit may forbid this. Copying the link does not depend on it.
    }
    lastLookMs = performance.now();
  };
}
