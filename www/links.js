// Opening a link as a fresh page would, and not on top of the current view.

/** @import { Setting } from "./wasm.js" */

/**
 * The keys that put these settings back to their defaults.
 * @param {Setting[]} settings
 */
export function defaultsOf(settings) {
  const resettable = settings.filter(
    (setting) => setting.default || ["list", "point"].includes(setting.kind),
  );
  return resettable.map((setting) => `${setting.key}=${setting.default}`).join("&");
}

/**
 * A written link leaves its defaults out, so they are put back under it. One that names no `v` is of
 * the first version, as the `seed` among the defaults sees to.
 * @param {Record<string, Setting>} settings
 * @param {string} query
 */
export function wholeLink(settings, query) {
  const leftOut = Object.values(settings).filter(
    ({ key, shared }) => shared && !["v", "x", "z", "yaw", "pitch"].includes(key),
  );
  return `${defaultsOf(leftOut)}&${query.replace(/^\?/, "")}`;
}
