// The dialog that records a video.

import { element, make, setText } from "../dom.js";
import { download } from "../files/client.js";
import { wholeLink } from "../links.js";
import { showNotes } from "../shell/notes.js";
import { requireEncoder } from "./encoder.js";
import { FlightLog } from "./flight-log.js";
import { recordFilm } from "./record.js";

/** @import { Shell } from "../shell/shell.js" */
/** @import { Format } from "./encoder.js" */
/** @import { Take } from "./record.js" */

/** The file is held in memory, and at this length can come to 600 MB. */
const LONGEST_S = 300;

/**
 * @param {string} name
 * @param {Record<string, string>} labels By value. The first is chosen.
 */
const choice = (name, labels) =>
  make("select", { name }, ...Object.entries(labels).map(([id, label]) => new Option(label, id)));
/** @type {(label: string, control: HTMLElement) => HTMLElement} */
const row = (label, control) => make("label", { className: "row" }, label, control);

/**
 * Notes the flight until its button is pressed.
 * @param {Shell} shell
 * @returns {Promise<Take>}
 */
async function logFlight({ api, engine, settings, focusView }) {
  const link = `${wholeLink(settings, new URL(api.link()).search)}&mode=fly`;
  // The link would also put the generator back in the place of a user's heightmap.
  const start = link.replace(/(^|&)(land|seed|v)=[^&]*/g, "");
  const log = new FlightLog();
  let isOver = false;
  const stop = make("button", {
    id: "end-flight",
    className: "card",
    onclick: () => (isOver = true),
  });
  element("bar", HTMLElement).before(stop);
  focusView();
  await engine
    .when(
      (landscape) => {
        log.note(landscape, Number(document.timeline.currentTime));
        setText(stop, `End the flight and film it (${Math.floor(log.durationS)} s)`);
        return isOver || log.durationS >= LONGEST_S;
      },
      () => document.exitPointerLock?.(),
    )
    .finally(() => stop.remove());
  return { link: start, durationS: log.durationS, log };
}

/** @param {Shell} shell */
function createDialog(shell) {
  const subject = choice("subject", {
    tour: "the tour",
    ride: "the raindrop's ride",
    flight: "a flight of my own",
  });
  const seconds = make("input", {
    type: "number",
    min: 1,
    max: LONGEST_S,
    value: 60,
    required: true,
  });
  const size = choice("size", {
    "1920x1080": "1920 × 1080",
    "1280x720": "1280 × 720",
    "1080x1920": "1080 × 1920, upright",
    "640x360": "640 × 360",
  });
  const rate = make("select", { name: "rate" }, new Option("60"), new Option("30"));
  const container = choice("container", { mp4: "MP4", webm: "WebM" });
  const lengthRow = row("Seconds", seconds);
  const form = make(
    "form",
    {},
    row("Film", subject),
    lengthRow,
    row("Size", size),
    row("Frames a second", rate),
    row("Format", container),
    make(
      "p",
      {},
      "Every frame is drawn in full, which may take longer than the film. Keep this tab in view.",
    ),
    make("button", {}, "Record"),
  );
  const progress = make("progress", { ariaLabel: "Recording", hidden: true });
  const status = make("p");
  const problem = make("p", { id: "video-problem", ariaLive: "assertive" });
  const title = make("h2", { id: "video-title" }, "Video");
  const heading = make(
    "form",
    { method: "dialog", className: "title" },
    title,
    make("button", {}, "Cancel"),
  );
  const dialog = make(
    "dialog",
    { id: "video", className: "card sheet" },
    heading,
    form,
    progress,
    status,
    problem,
  );
  dialog.setAttribute("aria-labelledby", title.id);
  document.querySelector("main")?.append(dialog);
  subject.addEventListener(
    "change",
    () => (lengthRow.hidden = seconds.disabled = subject.value !== "tour"),
  );

  /** @returns {Promise<Take>} */
  async function chosenTake() {
    if (subject.value === "tour") return { link: "mode=tour", durationS: seconds.valueAsNumber };
    if (subject.value === "ride") return { link: "mode=ride" };
    dialog.close();
    return logFlight(shell).finally(() => dialog.showModal());
  }

  async function record() {
    const [width, height] = size.value.split("x").map(Number);
    const format = /** @type {Format} */ ({
      container: container.value,
      width,
      height,
      rate: Number(rate.value),
    });
    const cancel = new AbortController();
    problem.textContent = "";
    try {
      // A flight would be lost if the cause came to light only after it.
      await requireEncoder(format);
      const take = await chosenTake();
      dialog.onclose = () => cancel.abort();
      [form.hidden, progress.hidden, status.textContent] = [
        true,
        false,
        "Loading the first frame…",
      ];
      progress.removeAttribute("value");
      const file = await recordFilm(shell, take, format, cancel.signal, (done, frames) => {
        progress.value = done / frames;
        status.textContent = `Frame ${done} of ${frames}`;
      });
      download(file, shell.value("seed"), `.${format.container}`);
      dialog.close();
      showNotes(["Video saved."]);
    } catch (error) {
      if (cancel.signal.aborted) showNotes(["The video was cancelled."]);
      else problem.textContent = `No video was saved: ${/** @type {Error} */ (error).message}.`;
    } finally {
      [dialog.onclose, form.hidden, progress.hidden, status.textContent] = [null, false, true, ""];
    }
  }
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    record();
  });
  return dialog;
}

/** @type {HTMLDialogElement | undefined} */
let dialog;

/** @param {Shell} shell */
export function showVideoDialog(shell) {
  if (!document.getElementById("end-flight")) (dialog ??= createDialog(shell)).showModal();
}
