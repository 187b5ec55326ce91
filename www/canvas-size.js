/**
 * Follows the size that an element takes up on the screen.
 * @param {HTMLElement} canvas
 * @returns {() => [number, number]} Its width and height in device pixels; 0 while it is hidden.
 */
export function watchSize(canvas) {
  let box = new DOMRectReadOnly();
  new ResizeObserver(([entry]) => (box = entry.contentRect)).observe(canvas);
  // The ratio is read each time, as moving to another screen changes it and resizes nothing.
  return () => [
    Math.round(box.width * devicePixelRatio),
    Math.round(box.height * devicePixelRatio),
  ];
}
