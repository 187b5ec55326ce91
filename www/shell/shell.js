// Everything that lies over the landscape.

import { element } from "../dom.js";
import { connectClock } from "./clock.js";
import { connectCopyLink } from "./copy-link.js";
import { leaveNotes } from "./notes.js";
import { connectSeed } from "./seed.js";

/** @import { Api } from "../api.js" */
/** @import { Landscape, Setting } from "../wasm.js" */

/**
 * @param {Api} api
 * @param {HTMLCanvasElement} canvas
 * @param {Record<string, Setting>} settings
 * @param {string[]} notes On the link that the page was opened with.
 * @returns {(landscape: Landscape) => void} Brings the shell up to date; for every frame.
 */
export function connectShell(api, canvas, settings, notes) {
  const shell = element("shell", HTMLElement);
  const progress = element("progress", HTMLProgressElement);
  const focusView = () => canvas.focus({ preventScroll: true });

  // A clicked control lets go of the keyboard, or Space would press it again instead of climbing.
  element("bar", HTMLElement).addEventListener(
    "click",
    ({ detail: clicks, target }) => {
      if (clicks > 0 && target instanceof Element && target.closest("button, [type=range]")) {
        focusView();
      }
    },
    { capture: true },
  );
  // Browsers would also draw the focus ring around the landscape as soon as one flies.
  canvas.addEventListener("keyup", ({ key }) => {
    if (key === "Tab") canvas.classList.add("reached-by-tab");
  });
  for (const type of ["keydown", "blur"]) {
    canvas.addEventListener(type, () => canvas.classList.remove("reached-by-tab"));
  }

  connectCopyLink(api, focusView);
  const showSeed = connectSeed(api, focusView);
  const showTime = connectClock(api, settings);

  return (landscape) => {
    shell.toggleAttribute("hidden", landscape.value("ui") === "0");
    shell.classList.toggle("has-picture", landscape.hasPicture());
    progress.toggleAttribute("hidden", landscape.progress() >= 1 && landscape.hasPicture());
    progress.value = landscape.progress();
    showSeed(landscape);
    showTime(landscape);
    if (landscape.hasPicture()) {
      const news = [...notes.splice(0), ...landscape.takeNotes()];
      if (news.length > 0) leaveNotes(news);
    }
  };
}
