// The panel of settings, built from their table.

import { button, element, make } from "../dom.js";
import { defaultsOf } from "../links.js";
import { CONTROL_OF_KIND } from "./controls.js";

/** @import { Shell } from "./shell.js" */

/** These groups of the table show within the world's, while their generator is chosen. */
const GENERATORS = ["perlin", "diamond"];
const SECTIONS = ["world", "time", "weather", "quality", "stages"];

/** @param {Shell} shell */
export function connectPanel({ settings, set, open, value, focusView }) {
  const panel = element("panel", HTMLElement);
  const toggle = button("show-panel");
  const sectionOf = (/** @type {{key: string, group: string}} */ { key, group }) =>
    key === "mode" ? "explore" : GENERATORS.includes(group) ? "world" : group;
  const shown = Object.values(settings).filter(
    (setting) =>
      setting.kind in CONTROL_OF_KIND && [...SECTIONS, "explore"].includes(sectionOf(setting)),
  );
  const controls = shown.map((setting) => {
    const control = CONTROL_OF_KIND[setting.kind](setting, (to) =>
      // A tour and a ride need the clocks.
      ["tour", "ride"].includes(to) ? open(`mode=${to}&still=0`) : set(setting.key, to),
    );
    element(`section-${sectionOf(setting)}`, HTMLElement).append(control.row);
    return { ...control, setting, last: /** @type {string | undefined} */ (undefined) };
  });
  for (const section of SECTIONS) {
    const own = shown.filter((setting) => sectionOf(setting) === section);
    const reset = make("button", { onclick: () => open(defaultsOf(own)) }, `Reset ${section}`);
    element(`section-${section}`, HTMLElement).append(reset);
  }
  // A refused number goes back to the value that holds.
  panel.addEventListener("focusout", () =>
    controls.forEach((control) => (control.last = undefined)),
  );

  const places = (settings.at.options ?? []).map((place) =>
    make("button", { onclick: () => set("at", place) }, place),
  );
  element("places", HTMLElement).append(...places);

  /** @param {boolean} isOpen */
  function show(isOpen, takesFocus = false) {
    panel.hidden = !isOpen;
    toggle.ariaExpanded = String(isOpen);
    if (isOpen && takesFocus) panel.querySelector("summary")?.focus();
    else focusView();
  }
  toggle.addEventListener("click", ({ detail: clicks }) =>
    show(Boolean(panel.hidden), clicks === 0),
  );
  panel.addEventListener("keydown", ({ key }) => key === "Escape" && show(false));

  return () => {
    if (panel.hidden) return;
    for (const control of controls) {
      const { key, group } = control.setting;
      control.row.toggleAttribute("hidden", GENERATORS.includes(group) && value("land") !== group);
      if (control.last !== value(key)) control.show((control.last = value(key)));
    }
  };
}
