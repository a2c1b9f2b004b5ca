/** @import { BlockEnd, Diagram } from "../types.js" */
import { html } from "../html.js";
import { BlockInstrument } from "./block-instrument.js";
import { Authorities, Slot } from "./signalled-lines.js";
import { OneTrain, Tokenless } from "./single-lines.js";

/**
 * @typedef {object} Instrument
 * @property {string} id
 * @property {string} label
 * @property {string} towards the way that its line leaves the box, which is the end of the frame that it stands at
 * @property {string} [neighbour] whose bell it has
 * @property {unknown} content
 */

/**
 * @param {Diagram} diagram
 * @returns {Instrument[]}
 */
export function instrumentsOf(diagram) {
  const towards = (/** @type {BlockEnd} */ end) => end.sends ?? (end.receives === "up" ? "down" : "up");
  const absolute = diagram.sections.filter(({ method }) => method === "absolute-block");
  const belled = [...new Map(absolute.map((end) => [`${end.neighbour}-${towards(end)}`, end]))].map(([id, end]) => ({
    id: `bell-${id}`,
    label: end.name,
    towards: towards(end),
    neighbour: end.neighbour,
    content: html`<${BlockInstrument} key=${id} ends=${absolute.filter((each) => each.neighbour === end.neighbour && towards(each) === towards(end))} />`,
  }));
  const others = diagram.sections.flatMap((end) => {
    const kind = { "tokenless-block": Tokenless, "one-train-working": OneTrain }[end.method] ?? (end.slotted && Slot);
    const content = kind && html`<${kind} key=${end.id} end=${end} />`;
    return content ? [{ id: `line-${end.id}`, label: end.name, towards: towards(end), content }] : [];
  });
  const authorities = diagram.signals.some(({ form }) => form.endsWith("marker"))
    ? [
        {
          id: "authorities",
          label: "Authorities",
          towards: "down",
          content: html`<${Authorities} key="authorities" />`,
        },
      ]
    : [];
  return [...belled, ...others, ...authorities].sort((one, other) => other.towards.localeCompare(one.towards));
}
