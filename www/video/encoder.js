// Encodes a canvas's pictures with WebCodecs, into an MP4 or a WebM file.

import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  WebMOutputFormat,
} from "./muxer.js";

/**
 * @typedef {object} Format
 * @property {"mp4" | "webm"} container
 * @property {number} width
 * @property {number} height
 * @property {number} rate Frames a second.
 */

/** Foliage in motion needs more than most films. */
const BITS_PER_PIXEL = 0.14;
/** @type {Record<Format["container"], import("mediabunny").VideoCodec[]>} Those that most players open come first. */
const CODECS = { mp4: ["avc", "vp9", "av1"], webm: ["vp9", "vp8", "av1"] };

/**
 * Gives a codec and a bit rate, or rejects with the cause if this browser cannot encode the format.
 * @param {Format} format
 */
export async function requireEncoder({ container, width, height, rate }) {
  if (!globalThis.VideoEncoder) throw new Error("this browser has no video encoder (WebCodecs)");
  const bitrate = Math.round(BITS_PER_PIXEL * width * height * rate);
  const codec = await getFirstEncodableVideoCodec(CODECS[container], { width, height, bitrate });
  if (!codec) {
    const name = container === "mp4" ? "MP4" : "WebM";
    throw new Error(
      `this browser cannot encode ${name} at ${width} × ${height}. Try the other format, or a smaller size`,
    );
  }
  return { codec, bitrate };
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Format} format
 */
export async function openEncoder(canvas, format) {
  const { container, rate } = format;
  const encoding = await requireEncoder(format);
  const target = new BufferTarget();
  const output = new Output({
    format: container === "mp4" ? new Mp4OutputFormat() : new WebMOutputFormat(),
    target,
  });
  const source = new CanvasSource(canvas, encoding);
  output.addVideoTrack(source, { frameRate: rate });
  await output.start();
  return {
    /** Takes the picture at once, and resolves when the encoder has room for the next. */
    add: (/** @type {number} */ frame) => source.add(frame / rate, 1 / rate),
    cancel: () => output.cancel(),
    async finish() {
      await output.finalize();
      return new Uint8Array(/** @type {ArrayBuffer} */ (target.buffer));
    },
  };
}
