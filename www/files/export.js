// Exports the land around the camera.

import { button, element } from "../dom.js";
import { showNotes } from "../shell/notes.js";
import { callFiles, download } from "./client.js";

/** @import { Shell } from "../shell/shell.js" */

/** @type {Record<string, string>} */
const ENDINGS = {
  heights: ".png",
  raw: ".raw",
  colours: "_colour.png",
  normals: "_normal.png",
  mesh: ".glb",
};
/** As in src/files/write.rs, which would refuse only after the land has been read. */
const MOST_MESH_SIZE = 1025;

/**
 * @param {Shell} shell
 * @param {FormData} choices
 */
export async function exportLand({ api, engine, value }, choices) {
  const product = String(choices.get("product"));
  const [size, spacing] = ["size", "spacing"].map((name) => Number(choices.get(name)));
  const [x, z, seed, link] = [
    Number(value("x")),
    Number(value("z")),
    value("seed"),
    new URL(api.link()).search,
  ];
  const progress = element("export-progress", HTMLProgressElement);
  const [start, cancel] = [button("export-start"), button("export-cancel")];
  const cancelling = new AbortController();
  const { signal } = cancelling;

  /** @param {boolean} isBusy */
  function showBusy(isBusy) {
    const hadFocus = [start, cancel].some((own) => own === document.activeElement);
    start.disabled = isBusy;
    progress.hidden = cancel.hidden = !isBusy;
    if (hadFocus) (isBusy ? cancel : start).focus();
  }

  /** @param {number} done */
  function watch(done) {
    progress.value = done;
    return !signal.aborted;
  }

  cancel.onclick = () => cancelling.abort();
  showBusy(watch(0));
  try {
    if (product === "mesh" && size > MOST_MESH_SIZE) {
      throw new Error(`a mesh's size can be ${MOST_MESH_SIZE} at most`);
    }
    const { heights, colours } = await engine.queryTerrain((landscape) =>
      landscape.terrain(x, z, size, spacing, watch),
    );
    const [bytes, low, high] = await callFiles(
      "writeTerrain",
      [product, size, spacing, heights, colours, link],
      signal,
    );
    download(bytes, seed, `_${size}px_${spacing}m_${low}to${high}m${ENDINGS[product]}`);
    showNotes([
      `Exported ${((size - 1) * spacing).toFixed(0)} m each way, with heights from ${low} to ${high} m`,
    ]);
  } catch (error) {
    showNotes([
      signal.aborted
        ? "Export cancelled"
        : `Nothing was exported: ${/** @type {Error} */ (error).message}`,
    ]);
  } finally {
    showBusy(false);
  }
}
