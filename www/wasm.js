// Loads the Rust half of the page. The types are those of src/platform/web.rs.

import { element } from "./dom.js";
import { Failure } from "./failure.js";

/**
 * @typedef {object} Stats
 * @property {number} frames
 * @property {number} width
 * @property {number} height
 * @property {number} triangles
 * @property {number} drawCalls
 * @property {number} tiles
 * @property {number} gpuBytes
 * @property {number} cpuMs
 * @property {string[]} passes
 *
 * @typedef {object} Probe
 * @property {number} height
 * @property {number | null} water
 * @property {number} temperature
 * @property {number} humidity
 * @property {string} biome
 *
 * @typedef {{heights: Float32Array, colours: Uint32Array<ArrayBuffer>}} Terrain
 * @typedef {{graded: boolean, stops: [label: string, colour: string][]}} Legend
 *
 * @typedef {object} Setting
 * @property {string} key
 * @property {string} default
 * @property {boolean} shared
 * @property {number} [min]
 * @property {number} [max]
 * @property {number} [step]
 * @property {string} label
 * @property {string} group
 * @property {string} unit
 * @property {string} kind
 * @property {string[]} [options]
 * @property {Legend[]} [legends]
 *
 * @typedef {object} Landscape
 * @property {(seconds: number, width: number, height: number) => void} frame
 * @property {() => string | undefined} fault
 * @property {() => boolean} hasPicture
 * @property {() => boolean} isSettled
 * @property {() => number} progress
 * @property {() => string[]} takeNotes
 * @property {() => Stats} stats
 * @property {(link: string) => string[]} open
 * @property {() => string} sharedQuery
 * @property {(key: string) => string | undefined} value
 * @property {(x: number, z: number) => Promise<Probe>} probe
 * @property {(x: number, z: number, size: number, spacing: number, watcher: (done: number) => boolean) => Promise<Terrain>} terrain
 * @property {(x: number, z: number, size: number, spacing: number) => Promise<Terrain>} overview
 * @property {(numbers: Float32Array, pyramid: Uint16Array, rgba: Uint8Array) => void} importLand
 * @property {() => boolean} isImported
 * @property {() => Record<string, number> | undefined} takePassTimes
 * @property {(right: number, up: number, forward: number, yaw: number, pitch: number, boosts: boolean) => void} sticks
 * @property {(code: string, down: boolean) => boolean} key
 * @property {(dx: number, dy: number) => void} look
 * @property {(notches: number) => void} wheel
 * @property {() => void} releaseKeys
 * @property {() => void} free
 *
 * @typedef {object} Wasm
 * @property {{create(canvas: HTMLCanvasElement, link: string): Promise<Landscape>}} Landscape
 * @property {(link: string) => string[]} checkLink
 * @property {Record<string, Setting>} settings The settings table, by key.
 * @property {(report: (message: string) => void) => void} onPanic
 */

/** @returns {Promise<Wasm>} */
export async function loadWasm() {
  try {
    // Trunk.toml writes these two links, with the files' hashed names.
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
