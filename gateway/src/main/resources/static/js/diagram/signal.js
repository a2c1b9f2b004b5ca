/** @import { DrawnSignal, Signal } from "../types.js" */
/** @import { Working } from "./drawing.js" */
import { html } from "../html.js";
import { asideAt, LABEL_BEHIND, sizesAt } from "./labels.js";
import { authority, head } from "./signal-heads.js";
import { Lines, placed, pressable } from "./text.js";

/**
 * @param {{signal: DrawnSignal, state?: Signal, lines?: string[], scale: number, mark: string, collared: boolean,
 *   mayPass?: string, working?: Working}} props `mayPass` is the train whose movement authority goes past it
 */
export function SignalPost({ signal, state, lines, scale, mark, collared, mayPass, working }) {
  const { id, label, kind, form, at } = signal;
  const { aspect = "unknown", position = "unknown", automatic, failed } = state ?? {};
  const shows = aspect === "none" ? (position === "off" ? "open" : position === "on" ? "closed" : position) : aspect;
  const notes = [
    shows.replace("-", " "),
    mayPass && `${mayPass} may pass`,
    failed && "failed",
    automatic && "automatic",
    collared && "collar on",
  ];
  const words = `${label}: ${notes.filter(Boolean).join(", ")}`;
  const side = signal.direction === "down" ? -1 : 1;
  const { text, symbol } = sizesAt(scale);
  const button = pressable(working && kind !== "distant" ? () => working.press(id) : undefined);
  const isExit = working?.routes.some(({ exit }) => exit === id);
  const isMarker = form.endsWith("marker");
  return html`<g class=${`signal ${mark}${isExit ? " exit" : ""}`} data-signal=${id} data-shows=${shows} role="img" aria-label=${words} ...${button}
    aria-pressed=${button && working?.entrance === id} onFocusIn=${() => working?.focused(at)}
    onContextMenu=${button && ((/** @type {MouseEvent} */ event) => working?.cancel(id, event))}>
    <title>${words}</title>
    <g transform=${`${placed(at, symbol, scale)} rotate(${side < 0 ? 0 : 180})`}>
      <rect class="target" x="-39" y="-40" width="39" height="33" rx="4" />
      <path class="post" d=${isMarker ? "M-25.500-4v-10" : form === "semaphore" && kind !== "shunt" ? "M-35-4v-13h27" : "M-35-4v-15h15"} />
      ${head(signal, aspect, position === "off")}${isMarker && authority(position === "off", Boolean(mayPass))}
      ${automatic && !isMarker && html`<path class="automatic" d="M-34-36h9v12h-9Zm1 6h7" />`}
      ${failed && html`<path class="failed" d="M-24-31l22 22m0-22l-22 22" />`}
      ${collared && html`<rect class="collar" x="-37" y="-38" width="35" height="29" rx="14" />`}
    </g>
    ${
      lines &&
      html`<${Lines} lines=${lines} transform=${placed(at, text, scale)} x=${(side * LABEL_BEHIND * symbol) / text}
        y=${(side * asideAt(scale, lines)) / text} text-anchor=${side < 0 ? "end" : "start"} />`
    }
  </g>`;
}
