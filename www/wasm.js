// Loads the Rust half of the page. scripts/types makes types/ from src/platform/web.rs.

import { element } from "./dom.js";
import { Failure } from "./failure.js";

/** @import * as Bindings from "../types/watershed.js" */

/**
 * @typedef {Bindings.Landscape} Landscape
 * @typedef {Bindings.Stats} Stats
 * @typedef {Bindings.Terrain} Terrain
 * @typedef {Bindings.Trace} Trace
 *
 * @typedef {{graded: boolean, stops: [label: string, colour: string][]}} Legend
 *
 * @typedef {object} Setting
 * @property {string} key
 * @property {string} default
 * @property {boolean} shared
 * @property {number} [min]
 * @property {number} [max]
 * @property {number} [step]
 * @property {Record<string, number>} [names]
 * @property {string} label
 * @property {string} group
 * @property {string} unit
 * @property {string} kind
 * @property {string[]} [options]
 * @property {Legend[]} [legends]
 *
 * @typedef {typeof Bindings & {settings: Record<string, Setting>}} Wasm With the settings table, by key.
 */

/** @returns {Promise<Wasm>} */
export async function loadWasm() {
  try {
    // Trunk.toml writes these two links, with the files' hashed names.
    /** @type {typeof Bindings} */
    const bindings = await import(element("wasm-bindings", HTMLLinkElement).href);
    await bindings.default({ module_or_path: element("wasm-binary", HTMLLinkElement).href });
    /** @type {Setting[]} */
    const table = JSON.parse(bindings.settingsJson());
    return { ...bindings, settings: Object.fromEntries(table.map((row) => [row.key, row])) };
  } catch (error) {
    const advice = "Check the connection and that WebAssembly is allowed, then reload the page.";
    throw new Failure("Watershed could not be loaded", error, advice);
  }
}
