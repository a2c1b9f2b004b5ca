/** @import { Diagram, DrawnSignal, Spot } from "../types.js" */

const ONE_LINE = 9;

/** A line of text has this many pixels with no ink above and below it. */
const SLACK = 4;
const SLIDES = [0, -8, -16, -24, -32, 8, 16, 24, 32, -40, -48];
export const LINE_HEIGHT = 13;

/** How far behind a signal its label ends, when the signal is drawn at full size. */
export const LABEL_BEHIND = 39;

/** @typedef {{left: number, top: number, right: number, bottom: number}} Area in pixels */

/**
 * A longer text is broken in two, at whichever space leaves it narrowest. The gateway leaves room for it so.
 * @param {string} text
 */
export function linesOf(text) {
  const breaks = [...text.matchAll(/ /g)].map(({ index }) => [text.slice(0, index), text.slice(index + 1)]);
  const letters = (/** @type {string[]} */ lines) => Math.max(...lines.map((line) => line.length));
  return text.length <= ONE_LINE ? [text] : (breaks.sort((one, other) => letters(one) - letters(other))[0] ?? [text]);
}

/**
 * How large text and signals are on the screen. Text is never smaller than 12 px, and a signal is large enough to press
 * until the diagram is zoomed a long way out.
 * @param {number} scale
 */
export function sizesAt(scale) {
  return {
    text: Math.max(1, Math.min(scale, 1.5)),
    symbol: scale < 0.5 ? 1.5 * scale : Math.max(0.75, Math.min(scale, 1.5)),
  };
}

/**
 * Chooses what there is room to write at a scale. At full size that is everything. Further out, a signal keeps only its
 * number, and then the less important labels go.
 * @param {Diagram} diagram
 * @param {number} scale
 * @param {(text: string, bold?: boolean) => number} widthOf a text of 12 px
 * @returns {{signals: Map<string, string[]>, platforms: Diagram["platforms"], shown: Set<object>}} each signal's
 *   lines, where the platforms' names go, and the captions and ends of points that have room
 */
export function labelsAt(diagram, scale, widthOf) {
  const { symbol } = sizesAt(scale);
  /** @type {Map<object, Area>} */
  const taken = new Map();
  /** @param {Spot} at @param {number} width @param {number} height @returns {Area} */
  const around = ({ x, y }, width, height, right = 0, down = 0) => ({
    left: x * scale + right - width / 2,
    right: x * scale + right + width / 2,
    top: y * scale + down - height / 2,
    bottom: y * scale + down + height / 2,
  });
  /** @param {object} owner @param {Area} area */
  const take = (owner, area) => {
    const free =
      scale >= 1 ||
      (area.left >= 0 &&
        area.top >= -SLACK &&
        area.bottom <= diagram.height * scale + SLACK &&
        area.right <= diagram.width * scale &&
        [...taken].every(([other, each]) => other === owner || !overlap(area, each)));
    if (free) {
      taken.set(owner, area);
    }
    return free;
  };
  /** @param {string[]} lines */
  const widest = (lines) => Math.max(...lines.map((line) => widthOf(line))) + 2;
  const side = (/** @type {DrawnSignal} */ { direction }) => (direction === "down" ? -1 : 1);
  for (const berth of diagram.berths) {
    taken.set(berth, around(berth.at, 46, 24));
  }
  for (const signal of diagram.signals) {
    taken.set(
      signal.at,
      around(signal.at, 34 * symbol, 20 * symbol, side(signal) * 19 * symbol, side(signal) * 21 * symbol),
    );
  }
  // A headcode does not shrink with its track, so a platform's name may have to slide along to keep clear of it.
  const platforms = diagram.platforms.flatMap((platform) => {
    const slide = SLIDES.find((right) => take(platform, around(platform, plateWidth(platform.name), 16, right)));
    return slide === undefined ? [] : [{ ...platform, x: platform.x + slide / scale }];
  });
  /** @type {Map<string, string[]>} */
  const signals = new Map();
  /** @param {DrawnSignal} signal @param {string[]} lines */
  const label = (signal, lines) => {
    const right = side(signal) * (LABEL_BEHIND * symbol + widest(lines) / 2);
    const down = side(signal) * asideAt(scale, lines);
    if (take(signal, around(signal.at, widest(lines), lines.length * LINE_HEIGHT + 1, right, down))) {
      signals.set(signal.id, lines);
    }
  };
  for (const signal of diagram.signals) {
    label(signal, signal.label.endsWith(`(${signal.number})`) ? [`${signal.number}`] : linesOf(signal.label));
  }
  for (const caption of diagram.captions.filter(({ station }) => station)) {
    take(caption, around(caption.at, widthOf(caption.text, true), LINE_HEIGHT + 2));
  }
  for (const end of diagram.points.flatMap(({ ends }) => ends)) {
    // In a layout's own drawing, points lie too close together for their numbers to be shown all the time.
    if (end.plate.x !== end.joint.x) {
      take(end, around(end.plate, 24, 24));
    }
  }
  for (const signal of diagram.signals) {
    label(signal, linesOf(signal.label));
  }
  for (const caption of diagram.captions.filter(({ station }) => !station)) {
    take(caption, around(caption.at, widest(linesOf(caption.text)), linesOf(caption.text).length * LINE_HEIGHT + 1));
  }
  return { signals, platforms, shown: new Set(taken.keys()) };
}

/**
 * How far from the track the middle of a signal's label is, in pixels. It keeps clear of a headcode on the track.
 * @param {number} scale
 * @param {string[]} lines
 */
export function asideAt(scale, lines) {
  return (13 + (lines.length * LINE_HEIGHT) / 2) * sizesAt(scale).text;
}

/** @param {string} name of a platform */
export function plateWidth(name) {
  return 10 + 8 * name.length;
}

/** @param {Area} one @param {Area} other */
function overlap(one, other) {
  return one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;
}
