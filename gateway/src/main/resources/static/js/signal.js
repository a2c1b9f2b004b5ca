/** @import { Signal } from "./api.js" */
import { html } from "./html.js";

/** @type {Record<string, number[]>} where the lit lamps are: red at the bottom, as on the real thing */
const LAMPS = { danger: [21], caution: [14], "preliminary-caution": [7, 14], clear: [7] };

/**
 * A signal. Its position or its lamp's place tells the aspect, so that colour is not the only sign.
 * @param {Signal} signal
 */
export function SignalHead(signal) {
  const { id, kind, form, position, aspect } = signal;
  return html`<svg class="signal ${kind} ${position} ${aspect}" viewBox="0 0 26 28" role="img">
    <title>${id}: ${form.endsWith("marker") && position === "off" ? "route open" : aspect === "none" ? position : aspect}</title>
    ${shape(signal)}
  </svg>`;
}

/** @param {Signal} signal */
function shape({ kind, form, aspect }) {
  if (form === "semaphore") {
    const arm = kind === "distant" ? "M8 11h16l-3 3 3 3H8z" : "M8 11h16v6H8z";
    return html`<path class="post" d="M5 8h3v20H5z" /><path class="arm" d=${arm} />`;
  }
  if (form.endsWith("marker")) {
    return html`<path class="marker" d="M5 6h16v16H5z" /><path class="arrow" d="M18 9v10L7 14z" />`;
  }
  return html`<rect class="head" x="8" y="2" width="10" height="24" rx="5" />
    ${LAMPS[aspect]?.map((height) => html`<circle class="lamp" cx="13" cy=${height} r="3.2" />`)}`;
}
