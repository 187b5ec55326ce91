// The copy-link button.

import { element } from "../dom.js";
import { showNotes } from "./notes.js";

/** @import { Api } from "../api.js" */

/**
 * @param {Api} api
 * @param {() => void} onDone Hands the keyboard back to the view.
 */
export function connectCopyLink(api, onDone) {
  const byHand = element("copy-by-hand", HTMLElement);
  const field = element("link", HTMLInputElement);

  element("copy", HTMLButtonElement).addEventListener("click", async () => {
    const link = api.link();
    try {
      await navigator.clipboard.writeText(link);
      showNotes(["Link copied"]);
    } catch {
      // The clipboard is absent or denied, as it is in most iframes.
      byHand.hidden = false;
      field.value = link;
      field.focus();
      field.select();
    }
  });
  field.addEventListener("blur", () => (byHand.hidden = true));
  field.addEventListener("keydown", ({ key }) => key === "Escape" && onDone());
}
