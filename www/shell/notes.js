// Passing remarks, such as that a link's value was ignored.

import { element } from "../dom.js";

const GLANCE_MS = 2000;
const READING_MS_PER_CHARACTER = 100;

let timer = 0;
/** @type {string[] | undefined} */
let waiting;

/**
 * Shows these notes in place of any earlier ones, for as long as it takes to read them.
 * @param {string[]} notes
 */
export function showNotes(notes) {
  const region = element("notes", HTMLElement);
  const paragraph = (/** @type {string} */ textContent) =>
    Object.assign(document.createElement("p"), { textContent });
  region.replaceChildren(...notes.map(paragraph));
  waiting = undefined;
  clearTimeout(timer);
  const readingMs = GLANCE_MS + notes.join("").length * READING_MS_PER_CHARACTER;
  timer = setTimeout(() => region.replaceChildren(), readingMs);
}

/**
 * Shows notes that the visitor did not just cause, and may not be looking for. Their reading time
 * starts with the next key or click.
 * @param {string[]} notes
 */
export function leaveNotes(notes) {
  showNotes(notes);
  clearTimeout(timer);
  waiting = notes;
}

for (const type of ["keydown", "pointerdown"]) {
  addEventListener(type, () => waiting && showNotes(waiting));
}

/** @param {Error} error Why a link was not opened. */
export function showRefusal(error) {
  showNotes([error.message]);
}
