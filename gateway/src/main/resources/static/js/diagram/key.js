/** @import { Diagram } from "../types.js" */
import { html } from "../html.js";

/** What each kind of line means, in the words of the box's own methods of working. @param {{diagram: Diagram}} props */
export function Key({ diagram }) {
  const methods = diagram.sections.map(({ method }) => method);
  const belled = methods.filter((method) => method === "absolute-block" || method === "tokenless-block").length;
  const beyondHome =
    belled === 0 ? "Overlap" : belled === methods.length ? "Clearing point" : "Overlap or clearing point";
  const block = diagram.tracks.some(({ circuit }) => !circuit);
  return html`<ul class="key">
    ${[
      ["occupied", "Track occupied"],
      ["route", "Route locked"],
      ["held", beyondHome],
      ...(block
        ? [
            ["given undetected", "Block: train accepted"],
            ["blocked undetected", "Block: train in section"],
          ]
        : []),
      ["unknown", "Unknown"],
    ].map(
      ([state, words]) => html`<li><svg viewBox="0 -6 24 12" aria-hidden="true">
        <g class=${`track ${state}`}><path d="M0 0h24" /><path class="lamps" d="M0 0h24" /></g></svg>${words}</li>`,
    )}
  </ul>`;
}
