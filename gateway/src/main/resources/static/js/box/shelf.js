/** @import { BlockEnd } from "../types.js" */
import { html } from "../html.js";
import { BlockInstrument } from "./block-instrument.js";
import { usePost } from "./post.js";
import { Authorities, Slot } from "./signalled-lines.js";
import { OneTrain, Tokenless } from "./single-lines.js";

/**
 * The instruments for the lines that leave the box in one direction, which stand at that end of the frame.
 * @param {{towards: string}} props
 */
export function Shelf({ towards }) {
  const { diagram } = usePost();
  const ends = diagram.sections.filter((end) => (end.sends ? end.sends === towards : end.receives !== towards));
  const absolute = ends.filter((end) => end.method === "absolute-block");
  const neighbours = [...new Set(absolute.map((end) => end.neighbour))];
  return html`${neighbours.map(
    (neighbour) =>
      html`<${BlockInstrument} key=${neighbour} ends=${absolute.filter((end) => end.neighbour === neighbour)} />`,
  )}
    ${ends.map(equipment)}
    ${towards === "down" && diagram.signals.some(({ form }) => form.endsWith("marker")) && html`<${Authorities} />`}`;
}

/** @param {BlockEnd} end */
function equipment(end) {
  const Instrument =
    { "tokenless-block": Tokenless, "one-train-working": OneTrain }[end.method] ?? (end.slotted && Slot);
  return Instrument && html`<${Instrument} key=${end.id} end=${end} />`;
}
