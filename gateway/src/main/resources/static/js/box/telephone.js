/** @import { Entry, Layout } from "../types.js" */
import { useEntries } from "../fetching.js";
import { html, submitted } from "../html.js";
import { useLive } from "../live.js";
import { Scrolling, Unavailable } from "../parts.js";
import { hoursBefore, toTheMinute } from "../times.js";
import { boxName } from "../words.js";
import { usePost } from "./post.js";

const REMEMBERED_HOURS = 12;

/**
 * Who spoke to whom, as the box whose entry it is would put it.
 * @param {Entry} entry
 * @param {Layout} layout
 */
export function callers({ box, actor, type, event }, layout) {
  if (type === "reason-given") {
    return `${boxName(layout, event.movement?.from)} is not accepting`;
  }
  const driver = `driver of ${event.train}`;
  if (event.from === box) {
    return `To ${event.to ? boxName(layout, event.to) : driver}`;
  }
  return event.from ? `${actor} at ${boxName(layout, event.from)}` : `From ${driver}`;
}

/** @param {{workable: boolean}} props */
export function Telephone({ workable }) {
  const { layout, railway } = useLive();
  const { box, diagram, give } = usePost();
  const { entries, error } = useEntries({
    box: box.id,
    type: "telephone,reason-given",
    from: hoursBefore(railway.clock.time, REMEMBERED_HOURS),
  });
  const isNeighbour = (/** @type {string} */ id) => Number(diagram.sections.some(({ neighbour }) => neighbour === id));
  const others = railway.boxes
    .filter(({ id }) => id !== box.id)
    .sort((one, other) => isNeighbour(other.id) - isNeighbour(one.id));
  const trains = [...new Set(railway.trains.map(({ train }) => train))].sort();
  const speak = submitted(async (fields, form) => {
    const [kind, who] = String(fields.get("who")).split(" ");
    if (await give({ type: "telephone", [kind]: who, text: fields.get("text") })) {
      /** @type {HTMLInputElement} */ (form.elements.namedItem("text")).value = "";
    }
  });
  return html`<section class="card telephone">
    <h2>Telephone</h2>
    ${
      workable &&
      html`<form class="row" onSubmit=${speak}>
        <label class="field">Call
          <select name="who" required>
            ${others.map(({ id, name, signaller }) => html`<option key=${id} value=${`to ${id}`}>${name} (${signaller ?? "unmanned"})</option>`)}
            ${trains.map((train) => html`<option key=${train} value=${`train ${train}`}>Driver of ${train}</option>`)}
          </select>
        </label>
        <label class="field grow">Message <input name="text" required maxlength="1000" autocomplete="off" /></label>
        <button type="submit">Speak</button>
      </form>`
    }
    <${Unavailable} error=${error} />
    <${Scrolling} label="Calls">
      <div role="log">
        ${[...entries]
          .reverse()
          .map(
            (entry) =>
              html`<p key=${entry.sequence}><time>${toTheMinute(entry.time)}</time> <b>${callers(entry, layout)}:</b> ${entry.event.text}</p>`,
          )}
      </div>
      ${entries.length === 0 && html`<p class="note">No calls yet.</p>`}
    <//>
  </section>`;
}
