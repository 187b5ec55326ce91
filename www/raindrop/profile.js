// Draws a path's long profile: its height against its distance from the drop.

/** @import { Journey } from "./trace.js" */

const GROUND = "rgb(120 190 240 / 22%)";
const WATER = "#6cc4ff";
const CONFLUENCE = "rgb(255 255 255 / 45%)";
const MARK = "#ffd89a";
/** In CSS pixels. */
const MARGIN = 5;
const LINE_WIDTH = 2;
const MARK_RADIUS = 4;

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Journey} journey
 * @param {number} [marked] The index of the point that a ride has reached.
 */
export function drawProfile(context, { path, along, length, fall, waters }, marked) {
  const { canvas } = context;
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  context.scale(devicePixelRatio, devicePixelRatio);
  /** @type {(point: number) => [number, number]} */
  const place = (point) => [
    MARGIN + ((width - 2 * MARGIN) * along[point]) / (length || 1),
    MARGIN + ((height - 2 * MARGIN) * (path[1] - path[3 * point + 1])) / (fall || 1),
  ];

  const line = new Path2D();
  let lastX = -Infinity;
  for (let point = 0; point < along.length; point++) {
    const [x, y] = place(point);
    if (x - lastX < 1 / devicePixelRatio && point < along.length - 1) continue;
    line.lineTo(x, y);
    lastX = x;
  }
  const ground = new Path2D(line);
  ground.lineTo(lastX, height);
  ground.lineTo(MARGIN, height);
  context.fillStyle = GROUND;
  context.fill(ground);
  context.fillStyle = CONFLUENCE;
  for (const { from } of waters) context.fillRect(...place(from), 1, height);
  Object.assign(context, { strokeStyle: WATER, lineWidth: LINE_WIDTH, lineJoin: "round" });
  context.stroke(line);
  if (marked === undefined) return;
  context.fillStyle = MARK;
  context.arc(...place(marked), MARK_RADIUS, 0, 2 * Math.PI);
  context.fill();
}
