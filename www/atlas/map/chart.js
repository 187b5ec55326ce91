// Draws the map of one world, and asks for what it lacks.

import { distanceFrom, widened } from "../geography/bounds.js";
import { siteCentre, sitesAround } from "../geography/lattice.js";
import { peakOf } from "../geography/peaks.js";
import { MASSIF_M } from "../geography/ranges.js";
import { Labels } from "./labels.js";
import { Loader } from "./loader.js";
import { drawCamera, drawWay } from "./marks.js";
import { placeFeatures } from "./place-labels.js";
import { riverFeatures } from "./river-labels.js";
import { RiverLines } from "./river-lines.js";
import { Tiles } from "./tiles.js";
import { waterFeatures } from "./water-labels.js";

/** @import { Continent } from "../geography/continent.js" */
/** @import { Peak } from "../geography/peaks.js" */
/** @import { Massif } from "../geography/ranges.js" */
/** @import { Wonder } from "../wonders.js" */
/** @import { World } from "../world.js" */
/** @import { Box } from "./lettering.js" */
/** @import { Viewport } from "./viewport.js" */

/**
 * @typedef {object} Request What the dialog wants drawn.
 * @property {Viewport} viewport
 * @property {number} pixelRatio
 * @property {boolean} showsBasins
 * @property {Box[]} obstacles Where no label may stand.
 * @property {Wonder[]} wonders
 * @property {{x: number, z: number, yaw: number}} camera
 * @property {Float64Array} [way]
 *
 * @typedef {object} Sources
 * @property {World} world
 * @property {Loader} loader
 * @property {Continent[]} continents Those around the view that have arrived.
 * @property {boolean} hasAllContinents
 * @property {() => void} drawAgain
 *
 * @typedef {Request & Sources} Scene
 */

/** No land lies further from its continent's place in the lattice. */
const CONTINENT_RADIUS_M = 1_020_000;
/** The map has room for about one peak in so many square pixels, and keeps them this far apart. */
const AREA_PER_PEAK = 60_000;
const PEAK_GAP_PX = 70;

export class Chart {
  /** @type {boolean | undefined} Unknown until the first answer. */
  hasContinents;
  labels = new Labels();
  #loader;
  #drawAgain;
  #tiles = new Tiles();
  #rivers = new RiverLines();
  /** @type {Map<string, Continent>} */
  #continents = new Map();
  /** @type {WeakMap<Massif, Peak | undefined>} */
  #peaks = new WeakMap();

  /**
   * @param {World} world
   * @param {() => void} drawAgain
   */
  constructor(world, drawAgain) {
    this.world = world;
    this.#drawAgain = drawAgain;
    this.#loader = new Loader(drawAgain);
  }

  idle() {
    return this.#loader.idle();
  }

  get isBusy() {
    return this.#loader.isBusy;
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Request} request
   */
  draw(context, request) {
    const { viewport, pixelRatio, camera, way } = request;
    this.#loader.startDrawing();
    /** @type {Scene} */
    const scene = {
      ...request,
      ...this.#continentsAround(viewport),
      world: this.world,
      loader: this.#loader,
      drawAgain: this.#drawAgain,
    };
    this.#tiles.request(scene, true);
    this.#rivers.request(scene);
    this.#tiles.request(scene, false);
    const peaks = this.#peaksIn(scene);

    context.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
    this.#tiles.draw(context, scene);
    this.#rivers.draw(context, scene);
    if (way) drawWay(context, viewport, way);
    this.labels.draw(context, scene, () => [
      ...placeFeatures(context, scene, peaks),
      ...waterFeatures(context, scene),
      ...riverFeatures(context, scene, this.#rivers.blocks(scene)),
    ]);
    drawCamera(context, viewport, camera);
    this.#loader.endDrawing();
  }

  /** @param {Viewport} viewport */
  #continentsAround(viewport) {
    if (this.hasContinents === false) return { continents: [], hasAllContinents: true };
    const { bounds } = viewport;
    const away = (/** @type {{x: number, z: number}} */ { x, z }) =>
      Math.hypot(x - viewport.x, z - viewport.z);
    const sites = sitesAround(widened(bounds, CONTINENT_RADIUS_M))
      .map((site) => ({ site, key: `continent ${site}`, ...siteCentre(site) }))
      .filter((centre) => distanceFrom(bounds, centre) < CONTINENT_RADIUS_M)
      .sort((a, b) => away(a) - away(b));

    const known = this.#continents;
    this.#continents = new Map();
    for (const { site, key } of sites) {
      const continent = known.get(key);
      if (continent) this.#continents.set(key, continent);
      else {
        this.#loader.want(key, async () => {
          const continent = await this.world.continent(site);
          this.hasContinents = continent !== undefined;
          if (continent) this.#continents.set(key, continent);
        });
      }
    }
    const continents = [...this.#continents.values()];
    return { continents, hasAllContinents: continents.length === sites.length };
  }

  /**
   * The surveyed ones of the highest peaks in view, highest first.
   * @param {Scene} scene
   */
  #peaksIn({ world, viewport, continents, loader }) {
    const around = widened(viewport.bounds, MASSIF_M / 2);
    const inView = continents
      .flatMap((continent) => continent.massifs.map((massif) => ({ continent, massif })))
      .filter(({ massif }) => distanceFrom(around, massif) === 0)
      .sort((a, b) => b.massif.estimateM - a.massif.estimateM);
    /** @type {Massif[]} */
    const chosen = [];
    for (const { continent, massif } of inView) {
      if (chosen.length > (viewport.width * viewport.height) / AREA_PER_PEAK) break;
      const isApart = (/** @type {Massif} */ { x, z }) =>
        Math.hypot(x - massif.x, z - massif.z) > PEAK_GAP_PX * viewport.scale;
      if (!chosen.every(isApart)) continue;
      chosen.push(massif);
      if (this.#peaks.has(massif)) continue;
      loader.want(`peak ${massif.x} ${massif.z}`, async () =>
        this.#peaks.set(massif, await peakOf(world, continent, massif)),
      );
    }
    return chosen
      .map((massif) => this.#peaks.get(massif))
      .filter((peak) => peak !== undefined)
      .sort((a, b) => b.y - a.y);
  }
}
