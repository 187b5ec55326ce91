// The list of seasons beside the clock.

import { element } from "../dom.js";

/** @import { Shell } from "./shell.js" */

const MONTH = new Intl.DateTimeFormat("en", { month: "long", timeZone: "UTC" });

/** @param {Shell} shell */
export function connectSeason({ settings, set, value, focusView }) {
  const select = element("season", HTMLSelectElement);
  const names = Object.keys(settings.season.names ?? {});
  // A link or the panel can give any month, which is then shown by its name.
  const month = Object.assign(new Option(), { hidden: true });
  select.append(...names.map((name) => new Option(name, name)), month);
  let wasClicked = false;
  select.addEventListener("pointerdown", () => (wasClicked = true));
  select.addEventListener("blur", () => (wasClicked = false));
  select.addEventListener("change", () => {
    set("season", select.value);
    if (wasClicked) focusView();
  });
  // After a click, a letter is meant to fly, and would otherwise choose the season that starts with it.
  select.addEventListener("keydown", ({ key }) => wasClicked && key.length === 1 && focusView());

  /** @type {string | undefined} */
  let shown;
  return () => {
    const season = value("season") ?? "";
    if (season === shown) return;
    if (!names.includes(season)) {
      month.value = season;
      month.text = MONTH.format(Date.UTC(2000, Math.floor(Number(season))));
    }
    select.value = shown = season;
  };
}
