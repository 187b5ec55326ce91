// Fetches the shader of the land of v=1, which the first download leaves out.

import { addressOf, visitQuery } from "./address.js";
import { Failure } from "./failure.js";

/** @import { Landscape, Wasm } from "./wasm.js" */

/** @param {string} file */
async function fetchText(file) {
  const response = await fetch(file);
  if (!response.ok) throw new Error(`${file}: status ${response.status}`);
  // Some hosts answer every unknown address with a page.
  if (response.headers.get("content-type")?.includes("html")) throw new Error(`${file} is missing`);
  return response.text();
}

/**
 * @param {Wasm} wasm
 * @param {(failure: Failure) => void} onFailure
 * @returns {(landscape: Landscape) => void} To be called on every frame.
 */
export function fetchShaderOnDemand(wasm, onFailure) {
  let isFetching = false;
  /** @type {unknown} */
  let error;
  return (landscape) => {
    const file = landscape.missingFile();
    if (!file) {
      // The visitor has gone on to another land, and the next view of this one tries again.
      error = undefined;
    } else if (error) {
      const wayOut = { label: "Try again", href: addressOf(visitQuery(wasm, landscape)) };
      const advice = "Check the connection. The link keeps your view.";
      onFailure(new Failure("The land of v=1 could not be loaded", error, advice, wayOut));
    } else if (!isFetching) {
      isFetching = true;
      fetchText(file)
        .then(wasm.provideMissingFile, (cause) => (error = cause))
        .finally(() => (isFetching = false));
    }
  };
}
