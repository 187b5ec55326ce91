// The shell's keys, and the help that lists them. They go by their letter, unlike those that fly.

import { element, make } from "../dom.js";
import { LAYERS, VIEWS } from "./lessons.js";

/** @import { Shell } from "./shell.js" */
/** @typedef {[key: string, label: string, action: () => void]} Shortcut */

/**
 * @param {Shell} shell
 * @param {Shortcut[]} commands
 * @returns {(event: KeyboardEvent) => boolean} Says whether the key was one of these.
 */
export function connectShortcuts({ set, value }, commands) {
  /** @param {string} layer */
  function toggleLayer(layer) {
    const off = new Set(value("off").split(","));
    if (!off.delete(layer)) off.add(layer);
    set("off", [...off].join(","));
  }

  /** @type {[string, Shortcut[]][]} */
  const groups = [
    ["Page", commands],
    [
      "Views",
      Object.entries(VIEWS).map(([view, [key]]) => [
        key,
        view,
        () => set("view", value("view") === view ? "shaded" : view),
      ]),
    ],
    [
      "Switch on and off",
      Object.entries(LAYERS).map(([layer, [key]]) => [key, layer, () => toggleLayer(layer)]),
    ],
  ];
  for (const [title, shortcuts] of groups) {
    const items = shortcuts.map(([key, label]) => make("li", {}, make("kbd", {}, key), label));
    element("shortcuts", HTMLElement).append(make("h3", {}, title), make("ul", {}, ...items));
  }

  const all = groups.flatMap(([, shortcuts]) => shortcuts);
  return ({ key, code, repeat }) => {
    const find = (/** @type {string} */ wanted) => all.find(([own]) => own === wanted);
    // Some layouts need Shift for a digit.
    const shortcut = find(key.toUpperCase()) ?? find(code.replace("Digit", ""));
    if (!repeat) shortcut?.[2]();
    return Boolean(shortcut);
  };
}
