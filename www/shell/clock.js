// The time slider and its pause button.

import { element } from "../dom.js";

/** @import { Api } from "../api.js" */
/** @import { Landscape, Setting } from "../wasm.js" */

/**
 * @param {Api} api
 * @param {Record<string, Setting>} settings
 * @returns {(landscape: Landscape) => void} Shows the current time.
 */
export function connectClock(api, settings) {
  const slider = element("time", HTMLInputElement);
  const readout = element("time-text", HTMLElement);
  const pause = element("pause", HTMLButtonElement);
  let runningDay = settings.day.default;

  slider.min = String(settings.time.min);
  // A step short of midnight, which would send the thumb back to the start.
  slider.max = String(Number(settings.time.max) - Number(slider.step));
  slider.addEventListener("input", () => api.open(`time=${slider.value}`));
  pause.addEventListener("click", () => {
    const resume = pause.ariaPressed === "true";
    api.open(resume ? `day=${runningDay}&still=0` : "day=0");
    pause.ariaPressed = String(!resume);
  });

  return (landscape) => {
    const day = Number(landscape.value("day"));
    if (day > 0) runningDay = String(day);
    const paused = String(day === 0 || landscape.value("still") === "1");
    if (pause.ariaPressed !== paused) pause.ariaPressed = paused;

    const hours = Number(landscape.value("time"));
    const text = clockText(hours);
    if (text === readout.textContent) return;
    readout.textContent = slider.ariaValueText = text;
    slider.valueAsNumber = hours;
  };
}

/** @param {number} hours */
function clockText(hours) {
  return new Date(Math.round(hours * 60) * 60_000).toISOString().slice(11, 16);
}
