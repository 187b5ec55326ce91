// Starts the page, and joins its parts.

import { checkLink, followView, linkInAddress } from "./address.js";
import { createApi } from "./api.js";
import { fetchShaderOnDemand } from "./deferred-shader.js";
import { element } from "./dom.js";
import { driftUntilUsed } from "./drift.js";
import { Engine } from "./engine.js";
import { showFailure } from "./failure.js";
import { listenToKeyboard } from "./keyboard.js";
import { listenToPointer } from "./pointer.js";
import { hideKeyHint } from "./shell/key-hint.js";
import { leaveNotes, showNotes, showRefusal } from "./shell/notes.js";
import { connectShell, createShell } from "./shell/shell.js";
import { listenToSticks } from "./sticks.js";
import { loadWasm } from "./wasm.js";
import { requireWebGpu } from "./webgpu.js";

const canvas = element("view", HTMLCanvasElement);
const engine = new Engine(canvas, showFailure, () =>
  leaveNotes([
    "The graphics device failed, so the view and its screenshots have less detail until the page is reloaded.",
  ]),
);
const api = createApi(engine, showNotes, async () => {
  canvas.classList.add("shown");
  await Promise.allSettled(canvas.getAnimations().map((fade) => fade.finished));
});
Object.assign(window, { watershed: driftUntilUsed(engine, api, linkInAddress() === "") });

async function start() {
  const [wasm] = await Promise.all([loadWasm(), requireWebGpu()]);
  const link = linkInAddress();
  const notes = checkLink(wasm, link);
  const parts = createShell(api, engine, wasm.settings);
  const shell = connectShell(parts, notes);
  const readSticks = listenToSticks();
  const showAddress = followView(wasm);
  const fetchShader = fetchShaderOnDemand(wasm, (failure) => engine.fail(failure));

  listenToKeyboard(engine, hideKeyHint, shell.onShortcut);
  element("stick", HTMLElement).addEventListener("pointerdown", hideKeyHint);
  listenToPointer(canvas, engine);
  // A link that is pasted with `#` for `?` does not load the page again.
  addEventListener("hashchange", ({ newURL }) => api.open(new URL(newURL).hash).catch(showRefusal));

  addEventListener("popstate", () => location.hash || parts.openWhole(location.search));

  // The link's own keys come last, and so have the last word.
  const calm = matchMedia("(prefers-reduced-motion: reduce)");
  await engine.run(wasm, calm.matches ? `still=1&${link.slice(1)}` : link, (landscape) => {
    landscape.reduceMotion(calm.matches);
    readSticks(landscape);
    shell.show(landscape);
    showAddress(landscape);
    fetchShader(landscape);
  });
}

start().catch((error) => engine.fail(error));
