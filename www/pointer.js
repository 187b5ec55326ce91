// Looking around by pointer lock or by dragging, and setting the speed by wheel.

/** @import { Engine } from "./engine.js" */

/** A press that travels further than this is a drag, and no click. */
const CLICK_TRAVEL_PX = 4;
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
   * The camera ignores one huge movement as a glitch. A slow frame gathers many real movements
   * into one event, so those are handed over apart.
   * @param {PointerEvent} event
   * @param {number} dx
   * @param {number} dy
   */
  function look(event, dx, dy) {
    const moves = event.getCoalescedEvents?.().length || 1;
    for (let move = 0; move < moves; move++) engine.landscape?.look(dx / moves, dy / moves);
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
