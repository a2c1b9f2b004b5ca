/** @import { DrawnSignal, Signal } from "../types.js" */
/** @import { Working } from "./diagram.js" */
import { html } from "../html.js";
import { legend } from "../words.js";

/** A colour light also has a bar, which turns as a semaphore would, for those who cannot tell the colours apart. */
const BAR_DEGREES = /** @type {Record<string, number>} */ ({
  danger: 0,
  caution: -45,
  "preliminary-caution": -45,
  clear: -90,
});

/**
 * Drawn for a train running left to right, and mirrored for the other way.
 * @param {DrawnSignal} signal
 * @param {string} aspect
 * @param {boolean} off
 */
function head({ form, kind }, aspect, off) {
  if (form.endsWith("marker")) {
    return html`<rect class="marker" x="-24" y="-33" width="18" height="18" /><path class="arrow" d=${off ? "M-22-31l14 7-14 7Z" : "M-22-26h14v4h-14Z"} />`;
  }
  if (aspect === "unknown") {
    return html`<circle class="lamp unknown" cx="-15" cy="-24" r="8" />`;
  }
  if (form === "semaphore") {
    return html`<g transform="translate(-28 -25)"><g class=${`arm ${kind}`} style=${{ rotate: off ? "-42deg" : "0deg" }}>
      <path d=${kind === "distant" ? "M0-4h24l-5 4 5 4H0Z" : "M0-4h24v8H0Z"} /><path class="stripe" d="M13-4h3v8h-3Z" />
    </g></g>`;
  }
  const lamp = (/** @type {number} */ x, /** @type {number} */ size) =>
    html`<g transform=${`translate(${x} -24) rotate(${BAR_DEGREES[aspect]})`}>
      <circle class=${`lamp ${aspect}`} r=${size} /><path class="bar" d=${`M${2 - size} 0H${size - 2}`} />
    </g>`;
  return aspect === "preliminary-caution" ? [lamp(-21, 6), lamp(-8, 6)] : lamp(-16, 9);
}

/** @param {{signal: DrawnSignal, state?: Signal, mark: string, working?: Working}} props */
export function SignalPost({ signal, state, mark, working }) {
  const { id, number, name, kind, at } = signal;
  const { aspect = "unknown", position = "unknown", automatic, failed } = state ?? {};
  const shows = aspect === "none" ? (position === "off" ? "open" : position === "on" ? "closed" : position) : aspect;
  const down = signal.direction === "down";
  const press = kind === "distant" ? undefined : working?.press;
  const isExit = working?.routes.some(({ exit }) => exit === id);
  /** @param {KeyboardEvent} event */
  const key = (event) => {
    if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      press?.(id);
    }
  };
  const button = press && {
    role: "button",
    tabindex: 0,
    "aria-pressed": working?.entrance === id,
    onClick: () => press(id),
    onKeyDown: key,
  };
  return html`<g class=${`signal ${mark}${isExit ? " exit" : ""}`} transform=${`translate(${at.x} ${at.y + (down ? 0 : 48)})`} data-signal=${id}
    data-shows=${shows} role="img" aria-label=${`${number} ${name}: ${shows}`} ...${button}>
    <title>${name}: ${shows}</title>
    <g transform=${down ? undefined : "scale(-1 1)"}>
      <rect class="target" x="-101" y="-42" width="100" height="34" rx="4" />
      <path class="post" d=${down ? "M-28-6v-24" : "M-28-42v24"} />${head(signal, aspect, position === "off")}
    </g>
    <text x=${down ? -34 : 34} y="-20" text-anchor=${down ? "end" : "start"}>
      <tspan class="number">${number}</tspan> ${failed ? "Failed" : automatic ? "Auto" : kind === "intermediate" ? "Signal" : legend(kind)}
    </text>
  </g>`;
}
