import { useEffect, useRef, useState } from "preact/hooks";
import { html } from "../html.js";
import { useRevealed } from "./controls.js";
import { click } from "./sound.js";

/** A code is sent once the tapper has been still for this long. */
const FINISHED_MS = 1400;

/** A gap is a pause between groups if it is this much longer than the quickest, and long enough to be meant. */
const PAUSE_RATIO = 1.7;
const LEAST_PAUSE_MS = 380;

/**
 * The code in a rhythm. It adapts to the tapper's own pace.
 * @param {number[]} beats when each was struck, in milliseconds
 */
export function decode(beats) {
  const gaps = beats.slice(1).map((beat, index) => beat - beats[index]);
  const pause = Math.max(LEAST_PAUSE_MS, PAUSE_RATIO * Math.min(...gaps));
  const groups = [1];
  for (const gap of gaps) {
    if (gap >= pause) {
      groups.push(1);
    } else {
      groups[groups.length - 1]++;
    }
  }
  return groups.join("-");
}

/** @param {{name: string, hinted: boolean, ring: (code: string) => void}} props */
export function Tapper({ name, hinted, ring }) {
  const [beats, setBeats] = useState(/** @type {number[]} */ ([]));
  const latest = useRef(ring);
  latest.current = ring;
  useEffect(() => {
    if (beats.length > 0) {
      const timer = setTimeout(() => {
        setBeats([]);
        latest.current(decode(beats));
      }, FINISHED_MS);
      return () => clearTimeout(timer);
    }
  }, [beats]);
  /** @param {Event} event */
  const beat = (event) => {
    click();
    setBeats((earlier) => [...earlier, event.timeStamp]);
  };
  /** @param {KeyboardEvent} event */
  const key = (event) => {
    if (event.key === " " || event.key === "Enter") {
      event.preventDefault();
      if (event.type === "keydown" && !event.repeat) {
        beat(event);
      }
    } else if (event.key === "Escape") {
      setBeats([]);
    }
  };
  // A beat is the press and not the release. A screen reader sends neither, only a click with no pointer.
  return html`<button type="button" ref=${useRevealed(hinted)} class=${hinted ? "tapper hinted" : "tapper"} aria-label=${`Tapper to ${name}`}
    onPointerDown=${(/** @type {PointerEvent} */ event) => event.button === 0 && !(/** @type {Element} */ (event.currentTarget).matches(":disabled")) && beat(event)}
    onClick=${(/** @type {MouseEvent} */ event) => event.detail === 0 && beat(event)} onKeyDown=${key} onKeyUp=${key}>
    ${beats.length > 0 ? decode(beats) : "Tapper"}
  </button>`;
}
