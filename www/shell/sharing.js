// Copying the link, and handing it to the system's share sheet.

import { button, element } from "../dom.js";
import { showNotes } from "./notes.js";

/** @import { Shell } from "./shell.js" */

/** @param {Shell} shell */
export function connectSharing({ api, focusView, warnOfImport }) {
  const byHand = element("copy-by-hand", HTMLElement);
  const field = element("link", HTMLInputElement);

  button("copy").addEventListener("click", async () => {
    const link = api.link();
    try {
      await navigator.clipboard.writeText(link);
      showNotes(["Link copied", ...warnOfImport()]);
    } catch {
      // The clipboard is absent or denied, as it is in most iframes.
      byHand.hidden = false;
      field.value = link;
      field.focus();
      field.select();
    }
  });
  field.addEventListener("blur", () => (byHand.hidden = true));
  field.addEventListener("keydown", ({ key }) => key === "Escape" && focusView());

  button("share").hidden = !navigator.share;
  button("share").addEventListener("click", () => {
    showNotes(warnOfImport());
    navigator.share({ title: document.title, url: api.link() }).catch(({ name }) => {
      if (name !== "AbortError") button("copy").click();
    });
  });
}
