/**
 * @typedef {{width: number, height: number}} Size
 * @typedef {{x: number, y: number, scale: number}} View the spot in the middle of the window, and the pixels to one unit
 */

/**
 * The scale at which all of a drawing is in the window.
 * @param {Size} drawing
 * @param {Size} window
 */
export function fitScale(drawing, window) {
  return Math.min(window.width / Math.max(1, drawing.width), window.height / Math.max(1, drawing.height));
}

/**
 * The nearest view that leaves no empty margin. A drawing that is smaller than the window goes in its middle.
 * @param {View} view
 * @param {Size} drawing
 * @param {Size} window
 * @returns {View}
 */
export function keptWithin({ x, y, scale }, drawing, window) {
  /** @param {number} middle @param {number} length @param {number} pixels */
  const along = (middle, length, pixels) => {
    const half = pixels / scale / 2;
    return 2 * half >= length ? length / 2 : Math.min(Math.max(middle, half), length - half);
  };
  return { x: along(x, drawing.width, window.width), y: along(y, drawing.height, window.height), scale };
}

/**
 * Changes the scale, and keeps what is under the pointer where it is.
 * @param {View} view
 * @param {number} scale
 * @param {{x: number, y: number}} pointer in pixels from the middle of the window
 * @returns {View}
 */
export function zoomed(view, scale, pointer) {
  const shift = 1 / view.scale - 1 / scale;
  return { x: view.x + pointer.x * shift, y: view.y + pointer.y * shift, scale };
}

/**
 * @param {View} view
 * @param {Size} window
 * @param {{x: number, y: number}} spot
 * @param {number} [margin] in pixels, that it must be inside the edge
 */
export function isInView(view, window, spot, margin = 0) {
  return (
    Math.abs(spot.x - view.x) * view.scale <= window.width / 2 - margin &&
    Math.abs(spot.y - view.y) * view.scale <= window.height / 2 - margin
  );
}
