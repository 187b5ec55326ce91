// Starts the page, and joins its parts.

import { checkLink, followView, linkInAddress } from "./address.js";
import { createApi } from "./api.js";
import { element } from "./dom.js";
import { Engine } from "./engine.js";
import { showFailure } from "./failure.js";
import { listenToKeyboard } from "./keyboard.js";
import { listenToPointer } from "./pointer.js";
import { connectKeyHint } from "./shell/key-hint.js";
import { showNotes, showRefusal } from "./shell/notes.js";
import { connectShell } from "./shell/shell.js";
import { loadWasm } from "./wasm.js";
import { requireWebGpu } from "./webgpu.js";

const canvas = element("view", HTMLCanvasElement);
const engine = new Engine(canvas, showFailure);
const api = createApi(engine, showNotes);
Object.assign(window, { watershed: api });

async function start() {
  const [wasm] = await Promise.all([loadWasm(), requireWebGpu()]);
  const link = linkInAddress();
  const notes = checkLink(wasm, link);
  const showShell = connectShell(api, canvas, wasm.settings, notes);
  const showAddress = followView(wasm);

  listenToKeyboard(engine, connectKeyHint());
  listenToPointer(canvas, engine);
  // A link that is pasted with `#` for `?` does not load the page again.
  addEventListener("hashchange", ({ newURL }) => api.open(new URL(newURL).hash).catch(showRefusal));

  await engine.run(wasm, link, (landscape) => {
    showShell(landscape);
    showAddress(landscape);
  });
}

start().catch((error) => engine.fail(error));
