// Places that the visitor has saved, in this browser's local storage.

import { element, make } from "../dom.js";
import { showNotes } from "./notes.js";

/** @import { Shell } from "./shell.js" */
/** @typedef {{name: string, query: string}} Place */

const KEY = "watershed.places";
const VERSION = 1;

/**
 * Throws rather than give less than is stored, which the next save would then destroy.
 * @returns {Place[]}
 */
function load() {
  const { version, places } = JSON.parse(
    localStorage.getItem(KEY) ?? `{"version":${VERSION},"places":[]}`,
  );
  if (version > VERSION) throw new Error("a newer Watershed has stored them");
  const isPlace = (/** @type {Place} */ place) =>
    typeof place?.name === "string" && typeof place.query === "string";
  if (!Array.isArray(places) || !places.every(isPlace))
    throw new Error("what is stored is damaged");
  return places;
}

/** @param {Shell} shell */
export function connectSavedPlaces({ api, openWhole, value, warnOfImport }) {
  const list = element("saved", HTMLElement);
  const field = element("place-name", HTMLInputElement);

  /** @param {(places: Place[]) => Place[]} edit */
  function change(edit) {
    try {
      localStorage.setItem(KEY, JSON.stringify({ version: VERSION, places: edit(load()) }));
      show();
      return true;
    } catch (error) {
      showNotes([
        `The saved places were left as they are: ${/** @type {Error} */ (error).message}`,
      ]);
      return false;
    }
  }

  /** @param {Place} place */
  function item({ name, query }) {
    const forget = () => {
      change((places) => places.filter((other) => other.name !== name || other.query !== query));
      field.focus();
    };
    return make(
      "li",
      {},
      make("button", { onclick: () => openWhole(query) }, name),
      make("button", { onclick: forget, ariaLabel: `Forget ${name}` }, "×"),
    );
  }

  function show() {
    try {
      list.replaceChildren(...load().map(item));
    } catch (error) {
      list.replaceChildren(
        make("li", {}, `Saved places cannot be read: ${/** @type {Error} */ (error).message}`),
      );
    }
  }

  element("save-place", HTMLFormElement).addEventListener("submit", (event) => {
    event.preventDefault();
    const place = { name: field.value.trim() || value("seed"), query: new URL(api.link()).search };
    if (!change((places) => [...places, place])) return;
    field.value = "";
    showNotes([`Saved ${place.name}`, ...warnOfImport()]);
  });
  // Another tab may save too.
  addEventListener("storage", show);
  show();
}
