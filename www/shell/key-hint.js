// The key hint, shown until the visitor first flies.

import { element } from "../dom.js";

export function hideKeyHint() {
  element("keys", HTMLElement).hidden = true;
}
