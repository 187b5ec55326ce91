// Saves the picture without the shell, with its link inside.

import { element } from "../dom.js";
import { showNotes } from "../shell/notes.js";
import { callFiles, download } from "./client.js";

/** @import { Shell } from "../shell/shell.js" */

const LARGEST = [3840, 2160];
let isBusy = false;

/** @param {Shell} shell */
export async function saveScreenshot({ api, engine, value, warnOfImport }) {
  if (isBusy) return;
  isBusy = true;
  const canvas = element("view", HTMLCanvasElement);
  const { width, height } = canvas;
  const room = Math.min(LARGEST[0] / Math.max(width, height), LARGEST[1] / Math.min(width, height));
  const scale = element("shot-size", HTMLSelectElement).value === "4k" ? room : Math.min(room, 1);
  const before = `still=${value("still")}&scale=${value("scale")}`;
  showNotes(["Drawing the screenshot…"]);
  try {
    engine.fixedSize = [Math.round(width * scale), Math.round(height * scale)];
    await api.open("still=1&scale=1");
    // The view counts as settled until a frame has seen its new size.
    await engine.when(
      () => canvas.width === engine.fixedSize?.[0],
      () => {},
    );
    await api.settled();
    const link = new URL(api.link()).search;
    const blob = await new Promise((resolve) => canvas.toBlob(resolve));
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    if (!blob || !context) throw new Error("the browser would not hand over the picture");
    context.drawImage(await createImageBitmap(blob), 0, 0);
    const picture = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
    download(
      await callFiles("writeScreenshot", [picture.width, picture.height, picture.data, link]),
      value("seed"),
      ".png",
    );
    showNotes(["Screenshot saved. Drop it on this page to come back here.", ...warnOfImport()]);
  } catch (error) {
    showNotes([`No screenshot was saved: ${/** @type {Error} */ (error).message}`]);
  } finally {
    engine.fixedSize = undefined;
    isBusy = false;
    // This waits for a device that is being replaced. The page shows its own failure.
    api.open(before).catch(() => {});
  }
}
