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
  select.addEventListener("change", () => set("season", select.value));
  // Keys would otherwise go on choosing seasons, and not fly.
  select.addEventListener("pointerdown", () =>
    select.addEventListener("change", focusView, { once: true }),
  );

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
