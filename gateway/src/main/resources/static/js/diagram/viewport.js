/** @import { Size, View } from "./view.js" */
/** @import { Spot } from "../types.js" */
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { html } from "../html.js";
import { fitScale, isInView, keptWithin, zoomed } from "./view.js";

const STEP = 1.4;
const KEY_PIXELS = 90;

/** A press that moves less than this is a click. */
const DRAG_PIXELS = 6;
const MIDDLE = { x: 0, y: 0 };

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @typedef {ReturnType<typeof useViewport>} Viewport */

/**
 * A window on a drawing, which is zoomed and panned by wheel, touch and keys. Its `attributes` go on the window's element.
 * @param {Size} drawing
 * @param {(window: Size) => View} opening the view until somebody moves it
 * @param {number} mostScale
 */
export function useViewport(drawing, opening, mostScale) {
  const element = useRef(/** @type {HTMLElement | null} */ (null));
  const [size, setSize] = useState({ width: 1, height: 1 });
  const [chosen, setChosen] = useState(/** @type {View | undefined} */ (undefined));
  useLayoutEffect(() => {
    const window = /** @type {HTMLElement} */ (element.current);
    const measure = () => window.clientWidth > 0 && setSize({ width: window.clientWidth, height: window.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(window);
    measure();
    return () => observer.disconnect();
  }, []);
  const view = keptWithin(chosen ?? opening(size), drawing, size);
  // Several events may come between two drawings.
  const latest = useRef(view);
  latest.current = view;
  const move = (/** @type {View} */ to) => {
    latest.current = keptWithin(to, drawing, size);
    setChosen(latest.current);
  };
  const leastScale = Math.min(fitScale(drawing, size), opening(size).scale);
  /** @param {number} factor @param {Spot} pointer */
  const zoom = (factor, pointer = MIDDLE) =>
    move(zoomed(latest.current, Math.min(mostScale, Math.max(leastScale, latest.current.scale * factor)), pointer));
  /** @param {number} right @param {number} down in pixels */
  const pan = (right, down) => {
    const { x, y, scale } = latest.current;
    move({ x: x + right / scale, y: y + down / scale, scale });
  };
  const whole = () => move({ ...view, scale: leastScale });
  return {
    view,
    size,
    zoom,
    whole,
    /** @param {Spot} spot @param {number} [scale] */
    centre: (spot, scale = latest.current.scale) => move({ x: spot.x, y: spot.y, scale }),
    /** Moves only if it must. @param {Spot} spot @param {number} margin */
    reveal: (spot, margin) => {
      if (size.width > 1 && !isInView(latest.current, size, spot, margin)) {
        move({ x: spot.x, y: spot.y, scale: latest.current.scale });
      }
    },
    attributes: { ref: element, tabindex: 0, ...useGestures(zoom, pan, whole, () => latest.current.scale) },
  };
}

/**
 * @param {(factor: number, pointer?: Spot) => void} zoom
 * @param {(right: number, down: number) => void} pan
 * @param {() => void} whole
 * @param {() => number} scale
 */
function useGestures(zoom, pan, whole, scale) {
  const pointers = useRef(/** @type {Map<number, Spot>} */ (new Map())).current;
  /** @param {MouseEvent} event */
  const at = (event) => {
    const { left, top, width, height } = /** @type {Element} */ (event.currentTarget).getBoundingClientRect();
    return { x: event.clientX - left - width / 2, y: event.clientY - top - height / 2 };
  };
  const lift = (/** @type {PointerEvent} */ event) => pointers.delete(event.pointerId);
  return {
    onPointerDown: (/** @type {PointerEvent} */ event) => {
      if (event.isPrimary) {
        pointers.clear();
      }
      if (event.button === 0) {
        pointers.set(event.pointerId, at(event));
      }
    },
    onPointerMove: (/** @type {PointerEvent} */ event) => {
      const window = /** @type {Element} */ (event.currentTarget);
      const [was, now] = [pointers.get(event.pointerId), at(event)];
      if (!was || event.buttons === 0) {
        return;
      }
      if (!window.hasPointerCapture(event.pointerId) && Math.hypot(now.x - was.x, now.y - was.y) < DRAG_PIXELS) {
        return;
      }
      // With the pointer captured, its click no longer reaches whatever the drag began on.
      window.setPointerCapture(event.pointerId);
      const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
      pointers.set(event.pointerId, now);
      if (other) {
        const apart = (/** @type {Spot} */ spot) => Math.max(1, Math.hypot(spot.x - other.x, spot.y - other.y));
        zoom(apart(now) / apart(was), other);
      } else {
        pan(was.x - now.x, was.y - now.y);
      }
    },
    onPointerUp: lift,
    onPointerCancel: lift,
    onWheel: (/** @type {WheelEvent} */ event) => {
      const before = scale();
      const sideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
      if (sideways) {
        pan(event.deltaX, 0);
      } else {
        zoom(STEP ** -Math.max(-1, Math.min(1, event.deltaMode === 0 ? event.deltaY / 120 : event.deltaY)), at(event));
      }
      // Once it can zoom out no further, the wheel scrolls the page.
      if (sideways || event.ctrlKey || event.deltaY < 0 || scale() !== before) {
        event.preventDefault();
      }
    },
    onKeyDown: (/** @type {KeyboardEvent} */ event) => {
      const [right, down] = ARROWS[event.key] ?? [];
      const factor = { "+": STEP, "=": STEP, "-": 1 / STEP }[event.key];
      if (event.ctrlKey || event.metaKey || event.altKey) {
        return;
      } else if (right !== undefined) {
        pan(right * KEY_PIXELS, down * KEY_PIXELS);
      } else if (factor) {
        zoom(factor);
      } else if (event.key === "0") {
        whole();
      } else {
        return;
      }
      event.preventDefault();
    },
  };
}

/** @param {{viewport: Viewport}} props */
export function ZoomButtons({ viewport }) {
  return html`<button type="button" class="quiet" aria-label="Zoom out" onClick=${() => viewport.zoom(1 / STEP)}>−</button>
    <button type="button" class="quiet" aria-label="Zoom in" onClick=${() => viewport.zoom(STEP)}>+</button>
    <button type="button" class="quiet" onClick=${viewport.whole}>Show all</button>`;
}

/**
 * The whole drawing in miniature, with a frame round the part that is in view. Pressing or dragging on it moves there.
 * @param {{viewport: Viewport, drawing: Size, children: import("preact").ComponentChildren}} props
 */
export function Overview({ viewport: { view, size, centre }, drawing, children }) {
  const [width, height] = [size.width / view.scale, size.height / view.scale];
  const go = (/** @type {PointerEvent} */ event) => {
    const miniature = /** @type {Element} */ (event.currentTarget);
    const { left, top, width, height } = miniature.getBoundingClientRect();
    if (event.buttons === 1) {
      miniature.setPointerCapture(event.pointerId);
      centre({
        x: ((event.clientX - left) / width) * drawing.width,
        y: ((event.clientY - top) / height) * drawing.height,
      });
    }
  };
  return html`<svg class="overview" viewBox=${`0 0 ${drawing.width} ${drawing.height}`} preserveAspectRatio="none" role="img"
    aria-label="Overview" onPointerDown=${go} onPointerMove=${go}>
    ${children}<rect x=${view.x - width / 2} y=${view.y - height / 2} width=${width} height=${height} />
  </svg>`;
}
