// Rain: single drops nearby, over the hiss of all the others.

import { Noise } from "./noise.js";
import { between, eventsInBlock, logBetween } from "./random.js";
import { Resonators } from "./resonators.js";

/** @import { Voice } from "./mixer.js" */

const DROPS = { perS: 1500, hz: [1100, 9000], amplitude: 8 };
/** The nearest drops land at this fraction of the distance of the furthest. */
const NEAREST = 0.12;
/** Some drops fall into puddles, and trap a bubble. */
const PUDDLES = { share: 0.03, radiusM: [0.0007, 0.0025], amplitude: 0.4 };
const HISS = { hz: 3400, q: 0.6, rms: 0.5 };
/** A downpour also drums on the ground. */
const DRUMMING = { hz: 650, rms: 0.4 };

/** @type {Voice} */
export function rain(rateHz) {
  const drops = new Resonators(rateHz);
  const hiss = new Noise("band", rateHz, HISS.q);
  const drumming = new Noise("low", rateHz);
  return (block, { rainfall, gust }) => {
    for (let n = eventsInBlock(DROPS.perS * rainfall * gust, rateHz); n > 0; n--) {
      // Drops land evenly over a disc, so most are far and faint.
      const amplitude = (DROPS.amplitude * NEAREST) / Math.sqrt(between(NEAREST ** 2, 1));
      drops.impact(logBetween(DROPS.hz[0], DROPS.hz[1]), amplitude);
      if (Math.random() > PUDDLES.share) continue;
      const radiusM = logBetween(PUDDLES.radiusM[0], PUDDLES.radiusM[1]);
      drops.bubble(radiusM, PUDDLES.amplitude * amplitude);
    }
    drops.addTo(block);
    hiss.addTo(block, HISS.hz, HISS.rms * Math.sqrt(rainfall * gust));
    drumming.addTo(block, DRUMMING.hz, DRUMMING.rms * rainfall * gust);
  };
}
