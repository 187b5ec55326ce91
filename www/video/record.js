// Renders a film frame by frame, each with all its detail, however long that takes.

import { element } from "../dom.js";
import { openEncoder } from "./encoder.js";

/** @import { Shell } from "../shell/shell.js" */
/** @import { Format } from "./encoder.js" */
/** @import { FlightLog } from "./flight-log.js" */

/**
 * @typedef {object} Take
 * @property {string} link Opened on top of the current view, before the first frame.
 * @property {number} [durationS] A ride has its own.
 * @property {FlightLog} [log] Moves the camera.
 */

/**
 * Gives the file. The view stays where the film ends.
 * @param {Shell} shell
 * @param {Take} take
 * @param {Format} format
 * @param {AbortSignal} signal
 * @param {(done: number, frames: number) => void} onProgress
 */
export async function recordFilm({ api, engine, value }, take, format, signal, onProgress) {
  const canvas = element("view", HTMLCanvasElement);
  const encoder = await openEncoder(canvas, format);
  const before = ["quality", "scale", "still"].map((key) => `${key}=${value(key)}`).join("&");
  const { landscape } = engine;
  if (!landscape) throw new Error("the graphics device is starting again");

  /**
   * Does `action` right after the first frame of which `condition` holds.
   * @template T
   * @param {() => boolean} condition
   * @param {() => T} action
   */
  const when = (condition, action) =>
    engine.when(
      (now) => signal.aborted || now !== landscape || condition(),
      (now) => {
        signal.throwIfAborted();
        if (now !== landscape) throw new Error("the graphics device failed");
        return action();
      },
    );

  try {
    engine.fixedSize = [format.width, format.height];
    const quality = value("quality") === "auto" ? "medium" : value("quality");
    await api.open(`${take.link}&quality=${quality}&scale=1&still=0`);
    // Its clock stands until the view is there.
    landscape.film(0);
    const isReady = () => canvas.width === format.width && landscape.isSettled();
    await when(isReady, () => landscape.seekRide(0));
    await when(isReady, () => {});
    const durationS = take.durationS ?? landscape.rideTimes()?.[1] ?? 0;
    const frames = Math.max(Math.round(durationS * format.rate), 1);
    landscape.film(1 / format.rate);
    for (let frame = 0; frame < frames; frame++) {
      if (take.log) landscape.moveCamera(...take.log.poseAt(frame / format.rate));
      const drawn = landscape.stats().frames;
      engine.isPaused = false;
      // A WebGPU canvas keeps its picture only until the end of the task that drew it.
      await when(
        () => landscape.stats().frames > drawn,
        () => ((engine.isPaused = true), encoder.add(frame)),
      );
      if (engine.landscape !== landscape) throw new Error("the graphics device failed");
      onProgress(frame + 1, frames);
    }
    return await encoder.finish();
  } catch (error) {
    await encoder.cancel();
    throw error;
  } finally {
    engine.isPaused = false;
    engine.fixedSize = undefined;
    engine.landscape?.film(undefined);
    // The page shows its own failure.
    api.open(`${before}&mode=fly`).catch(() => {});
  }
}
