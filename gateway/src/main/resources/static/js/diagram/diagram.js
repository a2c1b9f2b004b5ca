/** @import { Box, Diagram, DrawnRoute, Section } from "../types.js" */
import { useEffect, useRef } from "preact/hooks";
import { html } from "../html.js";
import { SignalPost } from "./signal.js";
import { Trackwork } from "./trackwork.js";

/** Smaller than this and the labels cannot be read, so it scrolls instead. */
const LEAST_SCALE = 0.8;
const MOST_SCALE = 1.05;

/**
 * @typedef {object} Working how the diagram is being used to set a route
 * @property {string} entrance
 * @property {DrawnRoute[]} routes those from the entrance
 * @property {(signal: string) => void} press
 * @property {(route: DrawnRoute) => void} set
 */

/** @param {{diagram: Diagram, box: Box, sections: Map<string, Section>, holding?: Set<string>, hinted?: string, working?: Working}} props */
export function TrackDiagram({ diagram, box, sections, holding = new Set(), hinted, working }) {
  const scroller = useRef(/** @type {HTMLElement | null} */ (null));
  /** @param {number} [x] */
  const show = (x) => {
    const view = scroller.current;
    if (view && x !== undefined) {
      view.scrollLeft = (x * view.scrollWidth) / diagram.width - view.clientWidth / 2;
    }
  };
  const stations = diagram.captions.filter(({ station }) => station).sort((one, other) => one.at.x - other.at.x);
  const wanted = diagram.signals.find(({ id }) => id === hinted || holding.has(id))?.at.x;
  useEffect(() => show(stations.find(({ text }) => text === box.name)?.at.x), []);
  useEffect(() => show(wanted), [wanted]);
  const signals = new Map(box.signals.map((signal) => [signal.id, signal]));
  const size = { minWidth: `${diagram.width * LEAST_SCALE}px`, maxWidth: `${diagram.width * MOST_SCALE}px` };
  return html`<div class="diagram" ref=${scroller} role="group" aria-label=${`Diagram of ${box.name}`} tabindex="0">
      <svg viewBox=${`0 0 ${diagram.width} ${diagram.height}`} style=${size}>
        <${Trackwork} diagram=${diagram} box=${box} sections=${sections} holding=${holding} />
        ${diagram.captions.map(({ text, at, station }) => html`<text class=${station ? "caption station" : "caption"} ...${at}>${text}</text>`)}
        ${diagram.berths.map(({ at, signal = "", section = "" }) => {
          const train = signals.get(signal)?.description ?? sections.get(section)?.trains[0];
          return html`<g class=${train ? "berth" : "berth empty"} transform=${`translate(${at.x} ${at.y})`}>
            <rect x="-25" y="-10" width="50" height="20" rx="2" /><text y="5">${train}</text>
          </g>`;
        })}
        ${diagram.signals.map(
          (
            signal,
          ) => html`<${SignalPost} key=${signal.id} signal=${signal} state=${signals.get(signal.id)} working=${working}
            mark=${holding.has(signal.id) ? "holding" : hinted === signal.id ? "hinted" : ""} />`,
        )}
        ${working?.routes
          .filter(({ exit }) => !exit)
          .map(
            (route) =>
              html`<circle class="exit" cx=${route.end.x} cy=${route.end.y} r="13" aria-hidden="true" onClick=${() => working.set(route)} />`,
          )}
      </svg>
    </div>
    <div class="key">
      ${stations.length > 2 && stations.map(({ text, at }) => html`<button type="button" class="quiet" onClick=${() => show(at.x)}>${text}</button>`)}
      ${[
        ["occupied", "Occupied"],
        ["route", "Route locked"],
        ["held", "Overrun held"],
        ["given", "Train accepted"],
        ["unknown", "Unknown"],
      ].map(
        ([state, words]) => html`<span><svg viewBox="0 -6 34 12" aria-hidden="true">
          <g class=${`track ${state}`}><path d="M0 0h34" /><path class="lamps" d="M0 0h34" /></g></svg>${words}</span>`,
      )}
    </div>`;
}
