// Everything that lies over the landscape.

import { button, element } from "../dom.js";
import { wholeLink } from "../links.js";
import { connectBenchmark } from "./benchmark.js";
import { connectClock } from "./clock.js";
import { connectComfort } from "./comfort.js";
import { connectCompass } from "./compass.js";
import { connectFiles } from "./files.js";
import { connectLegend } from "./legend.js";
import { connectMap } from "./map.js";
import { leaveNotes, showNotes, showRefusal } from "./notes.js";
import { connectPanel } from "./panel.js";
import { connectRaindrop } from "./raindrop.js";
import { connectSavedPlaces } from "./saved-places.js";
import { connectSeason } from "./season.js";
import { connectSeed } from "./seed.js";
import { connectSharing } from "./sharing.js";
import { connectShortcuts } from "./shortcuts.js";
import { connectSound } from "./sound.js";
import { connectStatistics } from "./statistics.js";

/** @import { Api } from "../api.js" */
/** @import { Engine } from "../engine.js" */
/** @import { Landscape, Setting } from "../wasm.js" */
/** @typedef {ReturnType<typeof createShell>} Shell */

const IMPORT_WARNING = "A link cannot carry your heightmap: it opens the generated land.";

/**
 * What the shell's parts work with.
 * @param {Api} api
 * @param {Engine} engine
 * @param {Record<string, Setting>} settings
 */
export function createShell(api, engine, settings) {
  const open = (/** @type {string} */ query) => api.open(query).then(() => {}, showRefusal);
  return {
    api,
    engine,
    settings,
    open,
    openWhole: (/** @type {string} */ query) => open(wholeLink(settings, query)),
    set: (/** @type {string} */ key, /** @type {string} */ to) => open(`${key}=${to}`),
    value: (/** @type {string} */ key) => engine.landscape?.value(key) ?? settings[key].default,
    focusView: () => element("view", HTMLElement).focus({ preventScroll: true }),
    warnOfImport: () => (engine.landscape?.isImported() ? [IMPORT_WARNING] : []),
  };
}

/** @param {Shell} shell */
function connectCommands(shell) {
  const flip = (/** @type {string} */ key) => () =>
    shell.set(key, shell.value(key) === "1" ? "0" : "1");
  const press = (/** @type {string} */ id) => () => button(id).click();
  button("show-help").addEventListener("click", () =>
    element("help", HTMLDialogElement).showModal(),
  );
  button("hide-shell").addEventListener("click", flip("ui"));
  // Without a keyboard, this is the way back.
  element("view", HTMLElement).addEventListener("dblclick", () => {
    if (matchMedia("(pointer: coarse)").matches) shell.set("ui", "1");
  });
  button("full-screen").hidden = !document.fullscreenEnabled;
  button("full-screen").addEventListener("click", () => {
    const change = document.fullscreenElement
      ? document.exitFullscreen()
      : document.documentElement.requestFullscreen();
    change.catch(() => showNotes(["The browser refused full screen."]));
  });
  return connectShortcuts(shell, [
    ["?", "this help", press("show-help")],
    ["P", "panel", press("show-panel")],
    ["O", "overview map", press("show-map")],
    ["9", "raindrop", press("raindrop")],
    ["Q", "sound", () => element("sound", HTMLInputElement).click()],
    ["H", "hide controls", flip("ui")],
    ["K", "screenshot", press("screenshot")],
    ["I", "statistics", flip("stats")],
    ["X", "freeze tiles", flip("freeze")],
  ]);
}

/**
 * @param {Shell} parts
 * @param {string[]} notes On the link that the page was opened with.
 */
export function connectShell(parts, notes) {
  const { api, settings, focusView } = parts;
  const shell = element("shell", HTMLElement);
  const canvas = element("view", HTMLCanvasElement);
  const progress = element("progress", HTMLProgressElement);

  // A clicked control lets go of the keyboard, or Space would press it again instead of climbing.
  shell.addEventListener(
    "click",
    ({ detail: clicks, target }) => {
      if (
        clicks > 0 &&
        target instanceof Element &&
        target.closest("button, summary, [type=range], [type=checkbox]")
      ) {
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

  for (const connect of [connectSharing, connectMap, connectSavedPlaces, connectFiles])
    connect(parts);
  const showSeed = connectSeed(parts);
  const followBenchmark = connectBenchmark(parts);
  const displays = [
    connectClock(api, settings),
    connectSeason(parts),
    connectPanel(parts),
    connectLegend(parts),
    connectCompass(parts),
    connectRaindrop(parts),
    connectStatistics(),
  ];
  const playSound = connectSound(parts);
  connectComfort(parts);

  /** @param {Landscape} landscape Brings the shell up to date; for every frame. */
  function show(landscape) {
    shell.toggleAttribute("hidden", landscape.value("ui") === "0");
    shell.classList.toggle("has-picture", landscape.hasPicture());
    progress.toggleAttribute("hidden", landscape.progress() >= 1 && landscape.hasPicture());
    progress.value = landscape.progress();
    element("imported", HTMLElement).toggleAttribute("hidden", !landscape.isImported());
    showSeed(landscape);
    followBenchmark(landscape);
    if (!landscape.hasPicture()) return;
    playSound(landscape);
    if (!shell.hidden) displays.forEach((display) => display(landscape));
    const news = [...notes.splice(0), ...landscape.takeNotes()];
    if (news.length > 0) leaveNotes(news);
  }
  return { show, onShortcut: connectCommands(parts) };
}
