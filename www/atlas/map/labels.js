// Chooses the map's labels, greedily by rank, and draws them. None overlaps another.

import { drawGlyphs, Room } from "./lettering.js";

/** @import { Scene } from "./chart.js" */
/** @import { Lettering } from "./lettering.js" */

/**
 * @typedef {Lettering & {x: number, z: number}} Placing
 * @typedef {{name: string, rank: number, placings: () => Iterable<Placing>}} Feature The lowest rank
 *   is placed first, at the first of its placings that is free.
 */

export const RANKS = {
  wonder: 0,
  continent: 1,
  sea: 2,
  greatRiver: 3,
  greatWater: 4,
  peak: 5,
  water: 6,
  river: 7,
};

/** While the map moves, labels keep to their points, and are chosen again only this often. */
const CHOICE_INTERVAL_MS = 300;
/** A label stays in its place until the scale has changed by this factor. */
const STEADY_ZOOM = 1.2;

export class Labels {
  /** @type {Map<string, {placing: Placing, scale: number}>} */
  #chosen = new Map();
  #chosenMs = -Infinity;
  #timer = 0;

  /** The names on the map, the most prominent first. */
  get names() {
    return [...this.#chosen.keys()];
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Scene} scene
   * @param {() => Feature[]} features
   */
  draw(context, scene, features) {
    const { viewport } = scene;
    const waitMs = this.#chosenMs + CHOICE_INTERVAL_MS - performance.now();
    clearTimeout(this.#timer);
    if (waitMs > 0) this.#timer = setTimeout(scene.drawAgain, waitMs);
    else this.#choose(scene, features());
    const room = new Room(viewport, scene.obstacles);
    for (const { placing } of this.#chosen.values()) {
      const origin = viewport.toScreen(placing.x, placing.z);
      if (room.take(placing.boxes, origin)) drawGlyphs(context, placing.glyphs, origin);
    }
  }

  /**
   * @param {Scene} scene
   * @param {Feature[]} features
   */
  #choose({ viewport, obstacles }, features) {
    const room = new Room(viewport, obstacles);
    const fits = (/** @type {Placing} */ { boxes, x, z }) =>
      room.take(boxes, viewport.toScreen(x, z));
    const before = this.#chosen;
    this.#chosen = new Map();
    for (const { name, placings } of features.sort((a, b) => a.rank - b.rank)) {
      if (this.#chosen.has(name)) continue;
      const kept = before.get(name);
      const isSteady =
        kept && Math.abs(Math.log(kept.scale / viewport.scale)) < Math.log(STEADY_ZOOM);
      if (isSteady && fits(kept.placing)) {
        this.#chosen.set(name, kept);
        continue;
      }
      for (const placing of placings()) {
        if (!fits(placing)) continue;
        this.#chosen.set(name, { placing, scale: viewport.scale });
        break;
      }
    }
    this.#chosenMs = performance.now();
  }
}
