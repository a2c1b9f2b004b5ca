/** @import { DrawnSignal } from "../types.js" */
import { html } from "../html.js";

/** A colour light also has a bar, which turns as a semaphore would, for those who cannot tell the colours apart. */
const BAR_DEGREES = /** @type {Record<string, number>} */ ({
  danger: 0,
  caution: -45,
  "preliminary-caution": -45,
  clear: -90,
});

/**
 * A signal lies on its back, as on a signalling plan: on the driver's left, with its top the way that he is going.
 * So a semaphore's arm points away from the track. Each head is drawn for a train running left to right.
 * @param {DrawnSignal} signal
 * @param {string} aspect
 * @param {boolean} off
 */
export function head({ form, kind }, aspect, off) {
  if (form.endsWith("marker")) {
    return html`<g><rect class="board" x="-34" y="-31" width="17" height="17" /><path class="yellow-part" d="M-32-29h13l-6.500 13Z" /></g>`;
  }
  if (aspect === "unknown") {
    return html`<circle class="lamp unknown" cx="-13" cy="-19" r="8" />`;
  }
  const turned = { rotate: off ? "45deg" : "0deg" };
  if (kind === "shunt") {
    return form === "semaphore"
      ? html`<g transform="translate(-14 -19)"><g class="disc" style=${turned}><circle class="white-part" r="8" /><path class="red-part" d="M-2.500-8h5v16h-5Z" /></g></g>`
      : html`<g class="position-light">
          <path class="black-part" d="M-22-11v-19h6q12 5 12 19Z" /><circle class="white-part" cx="-17" cy="-15" r="2.800" /><circle class=${off ? "white-part" : "red-part"} cx=${off ? -10 : -17} cy=${off ? -21 : -25} r="2.800" />
        </g>`;
  }
  if (form === "semaphore") {
    return html`<g transform="translate(-16 -17)"><g class=${`arm ${kind}`} style=${turned}>
      <path d=${kind === "distant" ? "M-4 0v-22l4 5 4-5V0Z" : "M-4 0v-22h8V0Z"} /><path class="stripe" d="M-4-15h8v3h-8Z" />
    </g></g>`;
  }
  const lamp = (/** @type {number} */ x, /** @type {number} */ size) =>
    html`<g transform=${`translate(${x} -19) rotate(${BAR_DEGREES[aspect]})`}>
      <circle class=${`lamp ${aspect}`} r=${size} /><path class="bar" d=${`M${2 - size} 0H${size - 2}`} />
    </g>`;
  return aspect === "preliminary-caution" ? [lamp(-20, 6), lamp(-7, 6)] : lamp(-13, 8);
}

/**
 * A block marker never changes. Beside it is an arrow: hollow while its route is open, and solid once a train may pass.
 * @param {boolean} open
 * @param {boolean} given
 */
export function authority(open, given) {
  return (
    (open || given) && html`<path class=${given ? "authority given" : "authority"} d="M-13-30l11 7.500-11 7.500Z" />`
  );
}
