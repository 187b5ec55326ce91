// What the visitor adds to the map: the camera, and a raindrop's way.

import { MARK, PAPER } from "./palette.js";

/** @import { Viewport } from "./viewport.js" */

export const CAMERA_PX = 11;
const ARROW = [
  [0, -1],
  [0.72, 0.9],
  [0, 0.45],
  [-0.72, 0.9],
];
const WAY_PX = 2.5;
const CASING_PX = 3;
const END_PX = 4.5;

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Viewport} viewport
 * @param {{x: number, z: number, yaw: number}} camera
 */
export function drawCamera(context, viewport, { x, z, yaw }) {
  context.save();
  context.translate(...viewport.toScreen(x, z));
  context.rotate((yaw * Math.PI) / 180);
  context.beginPath();
  for (const [left, top] of ARROW) context.lineTo(left * CAMERA_PX, top * CAMERA_PX);
  context.closePath();
  context.lineJoin = "round";
  fillCased(context, MARK, PAPER);
  context.restore();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Viewport} viewport
 * @param {Float64Array} path
 */
export function drawWay(context, viewport, path) {
  const pointAt = (/** @type {number} */ at) => viewport.toScreen(path[at], path[at + 2]);
  const ends = [pointAt(0), pointAt(path.length - 3)];
  context.beginPath();
  let last = ends[0];
  context.moveTo(...last);
  for (let at = 3; at < path.length; at += 3) {
    const point = pointAt(at);
    if (Math.abs(point[0] - last[0]) + Math.abs(point[1] - last[1]) < 1) continue;
    context.lineTo(...(last = point));
  }
  context.lineCap = context.lineJoin = "round";
  [context.strokeStyle, context.lineWidth] = [PAPER, WAY_PX + CASING_PX];
  context.stroke();
  [context.strokeStyle, context.lineWidth] = [MARK, WAY_PX];
  context.stroke();
  ends.forEach(([left, top], end) => {
    context.beginPath();
    context.arc(left, top, END_PX, 0, 2 * Math.PI);
    if (end === 0) fillCased(context, MARK, PAPER);
    else fillCased(context, PAPER, MARK);
  });
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {string} fill
 * @param {string} casing
 */
function fillCased(context, fill, casing) {
  [context.fillStyle, context.strokeStyle, context.lineWidth] = [fill, casing, CASING_PX];
  context.stroke();
  context.fill();
}
