// Decides how loud each voice is at the camera, and from where it comes.

/** @import { Kind } from "./emitters.js" */
/** @import { Point, Survey } from "./survey.js" */
/** @import { VoiceName } from "./synth/mixer.js" */

/**
 * @typedef {Point & {yaw: number, heightM: number, velocity: number[]}} Listener
 *   The yaw is in radians, and the height is above the ground or water.
 * @typedef {{wind: number, rainfall: number, waveHeight: number, leafFraction: number, depth: number}} Weather
 *
 * @typedef {object} Placement
 * @property {number} level The RMS at full volume.
 * @property {number} right With `ahead`, the mean direction. It is 0 for a sound from all sides.
 * @property {number} ahead
 * @property {number} distanceM
 *
 * @typedef {object} Scene
 * @property {Record<VoiceName, Placement>} voices
 * @property {number} yaw
 * @property {number} airspeedMS
 * @property {number} rainfall
 * @property {number} waveHeightM
 * @property {number} depthM
 */

/** Each voice's level at its loudest, and the intensity at which it has half that power. */
const SOURCES = {
  brook: { level: 0.075, intensity: 3 },
  river: { level: 0.06, intensity: 6 },
  fall: { level: 0.13, intensity: 8 },
  surf: { level: 0.13, intensity: 3 },
  leaves: { level: 0.05, intensity: 8 },
  needles: { level: 0.03, intensity: 8 },
};
const LEVEL = { wind: 0.095, rain: 0.06, underwater: 0.035 };
/** Air and ground absorb all but 1/e over this distance. Deep sounds carry furthest. */
const ABSORPTION_M = {
  brook: 90,
  river: 250,
  fall: 600,
  surf: 450,
  broadleaf: 200,
  rainforest: 200,
  needles: 250,
};
/** The logarithmic wind profile: the roughness of open country, and the height of the stated wind. */
const PROFILE_M = { roughness: 0.1, reference: 10, lowest: 1.5, highest: 1000 };
/** The camera flies far faster than any wind, so the airspeed that is heard levels off here. */
const TOP_AIRSPEED_M_S = 70;
const AIRSPEED_EXPONENT = 0.7;
/** How much the wind seems to come from one side. */
const WIND_FOCUS = 0.4;
/** The wind and the waves at which plants and surf have the levels above. */
const TYPICAL = { windMS: 9, waveHeightM: 1.5 };
const MAX_WEATHER_GAIN = 1.3;
/** Bare twigs against needles. */
const TWIGS_POWER = 0.4;
/** Rain is mostly heard where it lands, but some always falls on the listener. */
const RAIN_ALOFT = { halfM: 60, share: 0.25 };
/** What is left of the sounds of the air at the water's surface, and the depth that halves it. */
const SUBMERGED = { gain: 0.6, halfM: 6 };

/** @param {number} level */
const ambient = (level) => ({ level, right: 0, ahead: 0, distanceM: 0 });

/**
 * Sums the intensities of the emitters, which are incoherent, by the inverse square law.
 * @param {Survey["layers"]} layers
 * @param {Point} listener
 * @param {Record<Kind, [keyof typeof SOURCES, number][]>} shares The voices that each kind feeds.
 */
function gather(layers, listener, shares) {
  const sums = Object.fromEntries(
    Object.keys(SOURCES).map((name) => [name, { intensity: 0, east: 0, south: 0, distanceM: 0 }]),
  );
  for (const { emitters, spacing } of layers) {
    for (const { kind, x, y, z, power } of emitters) {
      const [eastM, upM, southM] = [x - listener.x, y - listener.y, z - listener.z];
      // An emitter fills its cell, so one never comes closer to it than this.
      const distanceM = Math.sqrt(eastM ** 2 + upM ** 2 + southM ** 2 + (spacing / 2) ** 2);
      const intensity = (power * Math.exp(-distanceM / ABSORPTION_M[kind])) / distanceM ** 2;
      for (const [name, share] of shares[kind]) {
        const sum = sums[name];
        sum.intensity += share * intensity;
        sum.east += (share * intensity * eastM) / distanceM;
        sum.south += (share * intensity * southM) / distanceM;
        sum.distanceM += share * intensity * distanceM;
      }
    }
  }
  return sums;
}

/**
 * The air's velocity past the listener, reversed, so that it points to where the air comes from.
 * @param {Listener} listener
 * @param {number} windMS It is westerly.
 */
function headwind({ heightM, velocity: [east, up, south] }, windMS) {
  const { roughness, reference, lowest, highest } = PROFILE_M;
  const withinM = Math.min(Math.max(heightM, lowest), highest);
  const aloftMS = (windMS * Math.log(withinM / roughness)) / Math.log(reference / roughness);
  return [east - aloftMS, up, south];
}

/**
 * @param {Listener} listener
 * @param {Weather} weather
 * @param {Survey["layers"]} layers
 * @returns {Scene}
 */
export function describeScene(listener, weather, layers) {
  const { wind, rainfall, waveHeight, leafFraction, depth } = weather;
  const [sin, cos] = [Math.sin(listener.yaw), Math.cos(listener.yaw)];
  const facing = (/** @type {number} */ east, /** @type {number} */ south) => ({
    right: east * cos + south * sin,
    ahead: east * sin - south * cos,
  });
  const fromAir = depth > 0 ? SUBMERGED.gain / (1 + depth / SUBMERGED.halfM) : 1;

  const sums = gather(layers, listener, {
    brook: [["brook", 1]],
    river: [["river", 1]],
    fall: [["fall", 1]],
    surf: [["surf", 1]],
    needles: [["needles", 1]],
    rainforest: [["leaves", 1]],
    broadleaf: [
      ["leaves", leafFraction],
      ["needles", TWIGS_POWER * (1 - leafFraction)],
    ],
  });
  /** @type {(name: keyof typeof SOURCES, gain?: number) => Placement} */
  function placed(name, gain = 1) {
    const { intensity, east, south, distanceM } = sums[name];
    if (intensity === 0) return ambient(0);
    const loudness = Math.sqrt(intensity / (intensity + SOURCES[name].intensity));
    return {
      level: SOURCES[name].level * loudness * Math.min(gain, MAX_WEATHER_GAIN) * fromAir,
      ...facing(east / intensity, south / intensity),
      distanceM: distanceM / intensity,
    };
  }

  const air = headwind(listener, wind);
  const speedMS = Math.hypot(...air);
  const fastness = speedMS / (speedMS + TOP_AIRSPEED_M_S);
  const focus = WIND_FOCUS / Math.max(speedMS, 1);
  const landing =
    RAIN_ALOFT.share + (1 - RAIN_ALOFT.share) / (1 + listener.heightM / RAIN_ALOFT.halfM);
  return {
    voices: {
      wind: {
        ...ambient(depth > 0 ? 0 : LEVEL.wind * fastness ** AIRSPEED_EXPONENT),
        ...facing(focus * air[0], focus * air[2]),
      },
      leaves: placed("leaves", wind / TYPICAL.windMS),
      needles: placed("needles", wind / TYPICAL.windMS),
      brook: placed("brook"),
      river: placed("river"),
      fall: placed("fall"),
      surf: placed("surf", Math.sqrt(waveHeight / TYPICAL.waveHeightM)),
      rain: ambient(LEVEL.rain * Math.sqrt(rainfall) * landing * fromAir),
      underwater: ambient(depth > 0 ? LEVEL.underwater : 0),
    },
    yaw: listener.yaw,
    airspeedMS: TOP_AIRSPEED_M_S * fastness,
    rainfall,
    waveHeightM: waveHeight,
    depthM: depth,
  };
}
