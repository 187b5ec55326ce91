// The card that tells where the raindrop goes, and runs its ride.

import { keyOf } from "../atlas/world.js";
import { element, make, setText } from "../dom.js";
import { showNotes } from "../shell/notes.js";
import { drawProfile } from "./profile.js";
import { describeTrace } from "./trace.js";

/** @import { Landscape } from "../wasm.js" */
/** @import { Shell } from "../shell/shell.js" */
/** @import { Journey } from "./trace.js" */

const figure = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 }).format;
const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 }).format;
const distanceText = (/** @type {number} */ m) =>
  m < 1000 ? `${whole(m)} m` : `${figure(m / 1000)} km`;
const clockText = (/** @type {number} */ s) =>
  `${Math.floor(s / 60)}:${String(Math.floor(s % 60)).padStart(2, "0")}`;

/**
 * The index of the path's point that is nearest to a place.
 * @param {Float64Array} path
 * @param {number} x
 * @param {number} z
 */
function nearestPoint(path, x, z) {
  let [nearest, least] = [0, Infinity];
  for (let at = 0; at < path.length; at += 3) {
    const squared = (path[at] - x) ** 2 + (path[at + 2] - z) ** 2;
    if (squared < least) [nearest, least] = [at / 3, squared];
  }
  return nearest;
}

/** @param {Shell} shell */
export function connectCard({ engine, open, set, value }) {
  const title = make("h2", { id: "journey-title", ariaLive: "polite" });
  const clear = make(
    "button",
    { ariaLabel: "Remove the raindrop", onclick: () => set("drop", "") },
    "×",
  );
  const figures = make("dl");
  const waters = make("p", { id: "waters" });
  const profile = make("canvas", { role: "img" });
  const ride = make("button", { id: "ride" });
  const scrub = make("input", { type: "range", step: "any", ariaLabel: "Time in the ride" });
  const clock = make("span", { ariaHidden: "true" });
  const details = make("div", {}, figures, waters, profile);
  const controls = make("div", { id: "ride-controls" }, ride, scrub, clock);
  const heading = make("div", { className: "title" }, title, clear);
  const card = make("section", { id: "journey", className: "card", ariaLabel: "Raindrop" });
  card.append(heading, details, controls);
  element("bar", HTMLElement).before(card);
  const context = /** @type {CanvasRenderingContext2D} */ (profile.getContext("2d"));

  /** @type {Journey | undefined} */
  let journey;
  let [asked, drawn] = ["", ""];

  /** @param {Journey} found */
  function describe(found) {
    const { length, fall, basinArea, destination } = (journey = found);
    setText(title, length > 0 ? `To ${destination}` : `It fell into ${destination}`);
    const rows = [
      ["Length", distanceText(length)],
      ["Fall", `${whole(fall)} m`],
      ["Basin", `${figure(basinArea)} km²`],
    ];
    figures.replaceChildren(
      ...rows.map(([name, text]) => make("div", {}, make("dt", {}, name), make("dd", {}, text))),
    );
    setText(waters, found.waters.map(({ name }) => name).join(" › "));
    profile.ariaLabel = `Profile: it falls ${rows[1][1]} in ${rows[0][1]}`;
  }

  /** @param {string} key */
  async function fetchJourney(key) {
    [asked, journey, drawn] = [key, undefined, ""];
    setText(title, "Following the water…");
    try {
      const [x, z] = value("drop").split(";").map(Number);
      await engine.when(
        (landscape) => !landscape.isTracing(),
        () => {},
      );
      if (asked !== key || !value("drop")) return;
      const trace = await engine.queryTerrain((landscape) => landscape.trace(x, z), "when");
      const found = await describeTrace(engine, trace);
      if (asked === key) describe(found);
    } catch (error) {
      showNotes([`The raindrop could not be followed: ${/** @type {Error} */ (error).message}`]);
    }
  }

  ride.addEventListener("click", () =>
    open(value("mode") === "ride" && value("still") === "0" ? "mode=fly" : "mode=ride&still=0"),
  );
  scrub.addEventListener("input", () => engine.landscape?.seekRide(scrub.valueAsNumber));
  let isScrubbing = false;
  scrub.addEventListener("pointerdown", () => (isScrubbing = true));
  for (const type of ["pointerup", "pointercancel"])
    addEventListener(type, () => (isScrubbing = false));

  /** @param {Landscape} landscape */
  return (landscape) => {
    card.hidden = !value("drop");
    const key = value("drop") + keyOf(landscape);
    if (key !== asked) fetchJourney(key);
    const times = landscape.rideTimes();
    card.classList.toggle("riding", Boolean(times));
    details.hidden = controls.hidden = !journey?.length;
    scrub.hidden = clock.hidden = !times;
    setText(ride, value("mode") === "ride" && value("still") === "0" ? "Stop" : "Ride it");
    if (card.hidden || !journey?.length) return;

    const reached = times && nearestPoint(journey.path, Number(value("x")), Number(value("z")));
    if (times) {
      const text = `${clockText(times[0])} / ${clockText(times[1])}`;
      setText(clock, text);
      Object.assign(scrub, { max: times[1], ariaValueText: text });
      if (!isScrubbing) scrub.valueAsNumber = times[0];
    }
    const water = journey.waters.findLast(({ from }) => from <= (reached ?? -1));
    setText(
      title,
      water ? `${water.name}, to ${journey.destination}` : `To ${journey.destination}`,
    );
    const picture = `${reached} ${profile.clientWidth}`;
    if (picture !== drawn) drawProfile(context, journey, reached);
    drawn = picture;
  };
}
