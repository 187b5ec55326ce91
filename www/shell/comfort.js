// The controls for the sensitivity of looking, and for inverting it.

import { element, make } from "../dom.js";
import {
  loadLookSettings,
  lookSettings,
  saveLookSettings,
  SENSITIVITY_STOPS,
} from "../look-settings.js";
import { showNotes } from "./notes.js";

const STEP_STOPS = 0.25;

/** @type {(shell: import("./shell.js").Shell) => void} */
export const connectComfort = () => {
  const slider = make("input", {
    type: "range",
    id: "sensitivity",
    min: -SENSITIVITY_STOPS,
    max: SENSITIVITY_STOPS,
    step: STEP_STOPS,
    oninput: change,
  });
  const factor = make("span");
  const box = make("input", { type: "checkbox", onchange: change });

  function show() {
    slider.valueAsNumber = Math.log2(lookSettings.sensitivity);
    slider.ariaValueText = factor.textContent = `${lookSettings.sensitivity.toFixed(2)}×`;
    box.checked = lookSettings.inverted;
  }

  function change() {
    lookSettings.sensitivity = 2 ** slider.valueAsNumber;
    lookSettings.inverted = box.checked;
    show();
    try {
      saveLookSettings();
    } catch (error) {
      showNotes([`This holds for this visit only: ${/** @type {Error} */ (error).message}`]);
    }
  }

  const label = make("label", { htmlFor: slider.id }, "Look sensitivity");
  element("section-explore", HTMLElement).append(
    make("div", { className: "row" }, label, slider, factor),
    make("label", { className: "tick" }, box, "Invert looking up and down"),
  );
  loadLookSettings();
  show();
};
