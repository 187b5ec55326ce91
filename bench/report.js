// Turns frames into rows of a table.

/** @import { Frame } from "./instruments.js" */

const BYTES_PER_MB = 2 ** 20;

/** The least value that a share of them do not exceed. @type {(values: number[], share: number) => number} */
const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

/** @param {number} value */
export const rounded = (value) => Number(value.toPrecision(3));
/** @param {number} bytes */
export const megabytes = (bytes) => Number((bytes / BYTES_PER_MB).toFixed(1));

/** @param {Frame[]} frames */
export function frameTimes(frames) {
  const times = frames.map((frame) => frame.ms);
  const [median, slow] = [0.5, 0.99].map((share) => percentile(times, share));
  return {
    "median ms": rounded(median),
    "p99 ms": rounded(slow),
    "p99 / median": rounded(slow / median),
  };
}

/** The most of any frame, and the median time on the CPU. @param {Frame[]} frames */
export function countedWork(frames) {
  const all = frames.flatMap((frame) => frame.stats ?? []);
  const most = (/** @type {"triangles" | "drawCalls" | "tiles" | "gpuBytes"} */ key) =>
    Math.max(...all.map((stats) => stats[key]));
  const cpuTimes = all.map((stats) => stats.cpuMs);
  return {
    triangles: most("triangles"),
    "draw calls": most("drawCalls"),
    tiles: most("tiles"),
    "GPU MB": megabytes(most("gpuBytes")),
    "CPU ms": rounded(percentile(cpuTimes, 0.5)),
  };
}

/** The mean of each pass. @param {Frame[]} frames */
export function passTimes(frames) {
  const names = new Set(frames.flatMap((frame) => Object.keys(frame.passesMs)));
  const mean = (/** @type {string} */ name) =>
    frames.reduce((sum, frame) => sum + (frame.passesMs[name] ?? 0), 0) / frames.length;
  return Object.fromEntries([...names].map((name) => [name, rounded(mean(name))]));
}
