// The elements of the map's dialog.

import { make } from "../../dom.js";
import { makeScaleBar } from "./scale-bar.js";

const SVG = "http://www.w3.org/2000/svg";
const ICONS = {
  closer: "M10 4.5v11M4.5 10h11",
  further: "M4.5 10h11",
  continent: "M3.5 7.5v-4h4M12.5 3.5h4v4M16.5 12.5v4h-4M7.5 16.5h-4v-4",
  home: "M10 3l5.5 13.5L10 13.5l-5.5 3z",
};
const INSTRUCTIONS =
  "Map, with north up. The arrows move it, plus and minus zoom, and Enter chooses its centre";

/**
 * @param {string} label
 * @param {string} outline
 */
function iconButton(label, outline) {
  const icon = document.createElementNS(SVG, "svg");
  icon.setAttribute("viewBox", "0 0 20 20");
  icon.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", outline);
  return make("button", { type: "button", title: label, ariaLabel: label }, icon);
}

/** @param {string} label */
const toggle = (label) => make("button", { type: "button", ariaPressed: "false" }, label);

export function makeLayout() {
  const buttons = {
    closer: iconButton("Zoom in", ICONS.closer),
    further: iconButton("Zoom out", ICONS.further),
    continent: iconButton("Whole continent", ICONS.continent),
    home: iconButton("Where I am", ICONS.home),
  };
  const basins = toggle("Basins");
  const raindrop = toggle("Raindrop");
  const title = make("h2", {}, "Map");
  const canvas = make("canvas", {
    id: "map-picture",
    tabIndex: 0,
    autofocus: true,
    role: "application",
    ariaLabel: INSTRUCTIONS,
  });
  const scaleBar = makeScaleBar();
  const tools = make("div", { id: "map-tools" }, ...Object.values(buttons));
  const frame = make(
    "div",
    { id: "map-frame" },
    canvas,
    make("span", { id: "map-cursor" }),
    scaleBar.element,
    tools,
  );
  const hint = make("p", { id: "map-hint", ariaLive: "polite" });
  const summary = make("p", { id: "map-summary", ariaLive: "polite" });
  const dialog = make(
    "dialog",
    { id: "map", className: "card sheet", ariaLabel: "Map" },
    make(
      "form",
      { method: "dialog", className: "title" },
      title,
      basins,
      raindrop,
      make("button", {}, "Close"),
    ),
    frame,
    hint,
    summary,
  );
  return {
    dialog,
    title,
    basins,
    raindrop,
    frame,
    canvas,
    scaleBar,
    tools,
    buttons,
    hint,
    summary,
  };
}
