// Moves the map by mouse, touch and keys.

import { EASING_MS } from "./viewport.js";

/** @import { Viewport } from "./viewport.js" */

export const ZOOM_STEP = 2;
/** A pointer that moves further is dragging, and not clicking. */
const CLICK_SLOP_PX = 6;
/** A drag that has rested this long before its end does not glide on. */
const RESTED_MS = 80;
/** The wheel's travel that doubles the scale, for each `deltaMode`, and for a pinch on a touchpad. */
const WHEEL_DOUBLING = [240, 8, 1];
const TOUCHPAD_DOUBLING = 70;
const KEY_STEP_PX = 48;
const FINE_KEY_STEP_PX = 6;
/** @type {Record<string, number[] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * @param {HTMLElement} surface
 * @param {Viewport} viewport
 * @param {{choose: (x: number, z: number) => void, home: () => void, isCalm: () => boolean}} map
 */
export function listenToGestures(surface, viewport, { choose, home, isCalm }) {
  /** @type {Map<number, number[]>} */
  const pointers = new Map();
  let start = [0, 0];
  let isDragging = false;
  let glide = { velocity: [0, 0], timeMs: 0 };

  /** @param {MouseEvent} event */
  function placeOf({ clientX, clientY }) {
    const { left, top } = surface.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  /** The middle of the first two pointers, and the distance between them. */
  function grip() {
    const [first, second = first] = pointers.values();
    const middle = first.map((part, axis) => (part + second[axis]) / 2);
    return { middle, span: Math.hypot(first[0] - second[0], first[1] - second[1]) };
  }

  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    start = placeOf(event);
    pointers.set(event.pointerId, start);
    isDragging = pointers.size > 1;
    glide = { velocity: [0, 0], timeMs: event.timeStamp };
    viewport.stop();
  });

  surface.addEventListener("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return;
    const place = placeOf(event);
    isDragging ||= Math.hypot(place[0] - start[0], place[1] - start[1]) > CLICK_SLOP_PX;
    if (!isDragging) return;
    viewport.isHeld = true;
    const before = grip();
    pointers.set(event.pointerId, place);
    const { middle, span } = grip();
    const moved = before.middle.map((part, axis) => part - middle[axis]);
    viewport.pan(moved[0], moved[1]);
    if (span > 0 && before.span > 0) viewport.zoom(span / before.span, middle[0], middle[1]);
    viewport.arrive();
    const elapsedMs = Math.max(event.timeStamp - glide.timeMs, 1);
    const velocity = moved.map((part, axis) => (glide.velocity[axis] + part / elapsedMs) / 2);
    glide = { velocity: pointers.size > 1 ? [0, 0] : velocity, timeMs: event.timeStamp };
  });

  surface.addEventListener("pointerup", (event) => {
    if (!pointers.delete(event.pointerId) || pointers.size > 0 || !isDragging) return;
    if (isCalm() || event.timeStamp - glide.timeMs > RESTED_MS) return;
    viewport.pan(glide.velocity[0] * EASING_MS, glide.velocity[1] * EASING_MS);
  });
  surface.addEventListener("lostpointercapture", ({ pointerId }) => {
    pointers.delete(pointerId);
    viewport.isHeld &&= pointers.size > 0;
  });

  // On `pointerup`, a tap would close the map and then click whatever lies under it.
  surface.addEventListener("click", (event) => {
    const [left, top] = placeOf(event);
    if (!isDragging) choose(...viewport.toWorld(left, top));
  });

  surface.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const doubling = event.ctrlKey ? TOUCHPAD_DOUBLING : WHEEL_DOUBLING[event.deltaMode];
      const [left, top] = placeOf(event);
      viewport.zoom(2 ** (-event.deltaY / doubling), left, top);
    },
    { passive: false },
  );

  surface.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const way = ARROWS[event.key];
    const stepPx = event.shiftKey ? FINE_KEY_STEP_PX : KEY_STEP_PX;
    if (way) viewport.pan(way[0] * stepPx, way[1] * stepPx);
    else if (event.key === "Enter") choose(viewport.goal.x, viewport.goal.z);
    else if (event.key === "+" || event.key === "=") viewport.zoom(ZOOM_STEP);
    else if (event.key === "-") viewport.zoom(1 / ZOOM_STEP);
    else if (event.key === "Home") home();
    else return;
    event.preventDefault();
  });
}
