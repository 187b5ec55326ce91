// The overview map.

import { button, drawingOn, element } from "../dom.js";

/** @import { Shell } from "./shell.js" */
/** @import { Terrain } from "../wasm.js" */

/** Three jobs of the GPU's each way. */
const SIZE = 385;
const SPACINGS_M = [8, 16, 32, 64, 128, 256, 512, 1024];
const ARRIVAL_HEIGHT_M = 250;
/** Relief is lit from the north-west, and more strongly on a coarse map, whose slopes are gentler. */
const RELIEF = 0.3;
const RELIEF_POWER = 0.3;
const BRIGHTNESS = 1.3;
const RIVER_COLOUR = [96, 168, 214];
const RIVER_BOLDNESS = 3;
const KEY_STEP_PX = 12;
/** @type {Record<string, number[] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * @param {Terrain} terrain
 * @param {number} spacing
 */
function shaded({ heights, colours }, spacing) {
  const picture = new ImageData(new Uint8ClampedArray(colours.buffer.slice(0)), SIZE);
  heights.forEach((height, index) => {
    const rise = (height - (heights[index - SIZE - 1] ?? height)) * Math.sign(index % SIZE);
    const wet = picture.data[4 * index + 3] / 255;
    // A river fills little of a pixel, and is drawn bolder than it is.
    const ink = wet < 1 ? Math.min(Math.sqrt(RIVER_BOLDNESS * wet), 1) : 0;
    const tilt = Math.tanh(((1 - wet) * RELIEF * spacing ** RELIEF_POWER * rise) / spacing);
    for (let channel = 0; channel < 3; channel++) {
      const lit = picture.data[4 * index + channel] * BRIGHTNESS * (1 + tilt / 2);
      picture.data[4 * index + channel] = lit + ink * (RIVER_COLOUR[channel] - lit);
    }
    picture.data[4 * index + 3] = 255;
  });
  return picture;
}

/** @param {Shell} shell */
export function connectMap({ api, open, engine, value, settings }) {
  const dialog = element("map", HTMLDialogElement);
  const context = drawingOn("map-picture");
  const { canvas } = context;
  const cursor = element("map-cursor", HTMLElement);
  const caption = element("map-scale", HTMLElement);
  const middle = (SIZE - 1) / 2;
  let zoom = SPACINGS_M.indexOf(64);
  let spot = [middle, middle];
  /** @type {{x: number, z: number, spacing: number} | undefined} What the canvas shows. */
  let area;
  let isDrawing = false;
  canvas.width = canvas.height = SIZE;

  async function draw() {
    if (isDrawing) return;
    isDrawing = true;
    caption.textContent = "Drawing…";
    try {
      // A zoom that comes meanwhile is drawn next.
      while (area?.spacing !== SPACINGS_M[zoom]) {
        const next = { x: Number(value("x")), z: Number(value("z")), spacing: SPACINGS_M[zoom] };
        const terrain = await engine.queryTerrain(
          (landscape) => landscape.overview(next.x, next.z, SIZE, next.spacing),
          "when",
        );
        context.putImageData(shaded(terrain, next.spacing), 0, 0);
        area = next;
      }
      caption.textContent = `${Math.round(((SIZE - 1) * SPACINGS_M[zoom]) / 1000)} km across`;
    } finally {
      isDrawing = false;
    }
  }

  /** @param {number} steps Positive is closer. */
  function zoomBy(steps) {
    zoom = Math.min(Math.max(zoom - steps, 0), SPACINGS_M.length - 1);
    draw();
  }

  /** @param {number[]} to */
  function point(to) {
    spot = to.map((part) => Math.min(Math.max(part, 0), SIZE - 1));
    [cursor.style.left, cursor.style.top] = spot.map((part) => `${(100 * part) / (SIZE - 1)}%`);
  }

  async function travel() {
    if (!area) return;
    const { x, z, spacing } = area;
    const limit = (/** @type {number} */ m) =>
      Math.min(Math.max(m, Number(settings.x.min)), Number(settings.x.max));
    const [toX, toZ] = [x, z].map((from, axis) => limit(from + (spot[axis] - middle) * spacing));
    dialog.close();
    const { height, water } = await api.probe(toX, toZ);
    open(`x=${toX}&z=${toZ}&y=${(water ?? height) + ARRIVAL_HEIGHT_M}`);
  }

  canvas.addEventListener("click", ({ offsetX, offsetY }) => {
    point([offsetX, offsetY].map((offset) => (offset / canvas.clientWidth) * (SIZE - 1)));
    travel();
  });
  canvas.addEventListener("wheel", ({ deltaY }) => isDrawing || zoomBy(-Math.sign(deltaY)), {
    passive: true,
  });
  canvas.addEventListener("keydown", (event) => {
    const way = ARROWS[event.key];
    if (way) point(spot.map((part, axis) => part + KEY_STEP_PX * way[axis]));
    else if (event.key === "Enter") travel();
    else if (["+", "=", "-"].includes(event.key)) zoomBy(event.key === "-" ? -1 : 1);
    else return;
    event.preventDefault();
  });
  button("map-closer").addEventListener("click", () => zoomBy(1));
  button("map-further").addEventListener("click", () => zoomBy(-1));
  button("show-map").addEventListener("click", () => {
    area = undefined;
    context.clearRect(0, 0, SIZE, SIZE);
    point([middle, middle]);
    element("map-camera", HTMLElement).style.rotate = `${value("yaw")}deg`;
    dialog.showModal();
    draw();
  });
}
