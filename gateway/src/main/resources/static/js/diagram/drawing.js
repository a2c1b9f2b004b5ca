/** @import { Box, Diagram, DrawnRoute, Section, Spot } from "../types.js" */
import { useMemo } from "preact/hooks";
import { html } from "../html.js";
import { trainsOn } from "./berths.js";
import { labelsAt, linesOf, plateWidth, sizesAt } from "./labels.js";
import { SignalPost } from "./signal.js";
import { Lines, placed, pressable, widthOf } from "./text.js";
import { Trackwork, trackStates } from "./trackwork.js";

/**
 * @typedef {object} Working how a signaller is using the diagram
 * @property {string} entrance the signal that has been pressed
 * @property {DrawnRoute[]} routes those from the entrance
 * @property {(signalOrPoints: string) => void} press
 * @property {(route: DrawnRoute) => void} set
 * @property {(signal: string, event: MouseEvent) => void} cancel
 * @property {(at: Spot) => void} focused
 *
 * @typedef {object} Marks
 * @property {Set<string>} [holding] what the last refusal blamed
 * @property {string} [hinted] the signal or points that the hint is about
 * @property {string} [found] a train that has been looked for
 * @property {boolean} [numberPoints] even where they lie close together
 */

/**
 * All that is on a box's diagram, in the diagram's own units. Text and signals allow for the `scale` that it is shown at.
 * @param {{diagram: Diagram, box: Box, sections: Map<string, Section>, scale: number, marks?: Marks, working?: Working,
 *   pressTrain?: (train: string) => void}} props
 */
export function Drawing({ diagram, box, sections, scale, marks = {}, working, pressTrain }) {
  const { holding = new Set(), hinted, found, numberPoints } = marks;
  const labels = useMemo(() => labelsAt(diagram, scale, widthOf), [diagram, scale]);
  const at = (/** @type {Spot} */ spot) => placed(spot, sizesAt(scale).text, scale);
  const markOf = (/** @type {string} */ id) => (holding.has(id) ? "holding" : hinted === id ? "hinted" : "");
  const signals = new Map(box.signals.map((signal) => [signal.id, signal]));
  const collared = new Set(
    box.collars.map(
      ({ signal, points, route }) => signal ?? points ?? diagram.routes.find(({ id }) => id === route)?.entry,
    ),
  );
  return html`<${Trackwork} diagram=${diagram} box=${box} states=${trackStates(diagram, box, sections)} holding=${holding} scale=${scale}
      cancel=${working?.cancel} />
    ${diagram.captions
      .filter((caption) => labels.shown.has(caption))
      .map(
        ({ text, at: spot, station }) =>
          html`<${Lines} class=${station ? "caption station" : "caption"} transform=${at(spot)} lines=${station ? [text] : linesOf(text)} />`,
      )}
    ${labels.platforms.map(
      (platform) => html`<g class="platform" transform=${at(platform)}><title>Platform ${platform.name}</title>
          <rect x=${-plateWidth(platform.name) / 2} y="-8" width=${plateWidth(platform.name)} height="16" /><text y="4">${platform.name}</text>
        </g>`,
    )}
    ${diagram.points.flatMap(({ id, name, number, ends }) =>
      ends
        .filter((end) => labels.shown.has(end) || numberPoints || markOf(id) || collared.has(id))
        .map(({ plate }) => {
          const words = `${name} (${number}): ${box.points.find((points) => points.id === id)?.detected}${collared.has(id) ? ", collar on" : ""}`;
          return html`<g class=${`points ${markOf(id)}${collared.has(id) ? " collared" : ""}`} transform=${at(plate)} data-points=${id}
            role="img" aria-label=${words} ...${pressable(working && (() => working.press(id)))} tabindex="-1">
            <title>${words}</title><circle r="12" /><text y="4">${number}</text>
          </g>`;
        }),
    )}
    ${diagram.signals.map(
      (
        signal,
      ) => html`<${SignalPost} key=${signal.id} signal=${signal} state=${signals.get(signal.id)} lines=${labels.signals.get(signal.id)}
        scale=${scale} working=${working} mark=${markOf(signal.id)} collared=${collared.has(signal.id)}
        mayPass=${box.authorities.find(({ mayPass }) => mayPass.includes(signal.id))?.train} />`,
    )}
    ${trainsOn(diagram, box, sections).map(({ train, at: spot, row, expected }) => {
      const look = ["berth", expected && "expected", found === train && "found", holding.has(train) && "holding"];
      return html`<g key=${`${train} ${spot.x} ${spot.y}`} class=${look.filter(Boolean).join(" ")} data-train=${train}
        transform=${`${at(spot)} translate(${Math.ceil(row / 2) * (row % 2 ? -48 : 48)} 0)`} ...${pressable(pressTrain && (() => pressTrain(train)))}
        onFocusIn=${() => working?.focused(spot)}>
        <rect x="-23" y="-12" width="46" height="24" rx="2" /><text y="5">${train}</text>
      </g>`;
    })}
    ${working?.routes
      .filter(({ exit }) => !exit)
      .map(
        (
          route,
        ) => html`<g class="exit" transform=${at(route.end)} data-route=${route.id} aria-hidden="true" onClick=${() => working.set(route)}>
          <title>Route to ${route.to}</title><circle class="exit-mark" r="13" />
        </g>`,
      )}`;
}
