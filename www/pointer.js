// Looking around by pointer lock or by dragging, and setting the speed by wheel.

import { lookSettings } from "./look-settings.js";

/** @import { Engine } from "./engine.js" */

/** A press that travels further than this is a drag, and no click. */
const CLICK_TRAVEL_PX = 4;
/** The camera ignores a longer movement as a glitch: see src/camera/input.rs. */
const MAX_LOOK_PX = 400;
/** By `deltaMode`: pixels, lines and pages. */
const WHEEL_UNITS_PER_NOTCH = [100, 3, 1];

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Engine} engine
 */
export function listenToPointer(canvas, engine) {
  /** @type {{pointerId: number, x: number, y: number, travel: number} | undefined} */
  let drag;
  const isLocked = () => document.pointerLockElement === canvas;

  /**
   * A glitch is told by the hand's own movement, whatever the sensitivity. A slow frame gathers many
   * real movements into one event, and sensitivity lengthens them, so they are handed over in parts.
   * @param {PointerEvent} event
   * @param {number} dx
   * @param {number} dy
   */
  function look(event, dx, dy) {
    const moves = event.getCoalescedEvents?.().length || 1;
    if (Math.hypot(dx, dy) > moves * MAX_LOOK_PX) return;
    const { sensitivity, inverted } = lookSettings;
    const parts = moves * Math.ceil(sensitivity);
    const [right, down] = [dx, inverted ? -dy : dy].map((px) => (px * sensitivity) / parts);
    for (let part = 0; part < parts; part++) engine.landscape?.look(right, down);
  }

  canvas.addEventListener("pointerdown", ({ button, pointerId, clientX, clientY }) => {
    if (button !== 0 || drag || isLocked()) return;
    drag = { pointerId, x: clientX, y: clientY, travel: 0 };
    canvas.setPointerCapture(pointerId);
  });

  canvas.addEventListener("pointermove", (event) => {
    if (isLocked()) {
      look(event, event.movementX, event.movementY);
    } else if (drag?.pointerId === event.pointerId) {
      const [dx, dy] = [event.clientX - drag.x, event.clientY - drag.y];
      Object.assign(drag, { x: event.clientX, y: event.clientY });
      drag.travel += Math.hypot(dx, dy);
      look(event, dx, dy);
    }
  });

  canvas.addEventListener("pointerup", ({ pointerType }) => {
    if (pointerType === "mouse" && drag && drag.travel <= CLICK_TRAVEL_PX) {
      // Where the lock is absent or refused, dragging still looks around.
      canvas.requestPointerLock?.()?.catch(() => {});
    }
  });
  canvas.addEventListener("lostpointercapture", () => (drag = undefined));

  canvas.addEventListener(
    "wheel",
    (event) => {
      if (event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      // With Shift held for the boost, some systems turn the wheel sideways.
      const delta = event.deltaY || (event.shiftKey ? event.deltaX : 0);
      engine.landscape?.wheel(-delta / WHEEL_UNITS_PER_NOTCH[event.deltaMode]);
    },
    { passive: false },
  );
}
