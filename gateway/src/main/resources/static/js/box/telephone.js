import { useState } from "preact/hooks";
import { callers, spoken } from "../calls.js";
import { useEntries, useFetch } from "../fetching.js";
import { html, submitted, typed } from "../html.js";
import { useClock, useLive } from "../live.js";
import { Unavailable } from "../parts.js";
import { hoursBefore, toTheMinute } from "../times.js";
import { usePost } from "./post.js";

const REMEMBERED_HOURS = 12;

export function Telephone() {
  const { boxes } = useLive();
  const { box, diagram, names, give, workable, tab } = usePost();
  const from = useClock(({ time }) => hoursBefore(time, REMEMBERED_HOURS));
  const { entries, error } = useEntries({ box: box.id, type: "telephone,reason-given", from });
  /** @type {{value?: import("../types.js").Train[]}} */
  const { value: running = [] } = useFetch(workable && tab === "telephone" ? "/trains" : null, { everyMs: 3000 });
  const [who, setWho] = useState("");
  const isNeighbour = (/** @type {string} */ id) => Number(diagram.sections.some(({ neighbour }) => neighbour === id));
  const others = boxes
    .filter(({ id }) => id !== box.id)
    .sort((one, other) => isNeighbour(other.id) - isNeighbour(one.id));
  const choices = [
    ...others.map(({ id, name, signaller }) => [`to ${id}`, `${name} (${signaller ?? "automatic"})`]),
    ...[...new Set(running.map(({ train }) => train))].sort().map((train) => [`train ${train}`, `Driver of ${train}`]),
  ];
  const speak = submitted(async (fields, form) => {
    const [kind, called] = String(fields.get("who")).split(" ");
    if (await give({ type: "telephone", [kind]: called, text: fields.get("text") })) {
      /** @type {HTMLInputElement} */ (form.elements.namedItem("text")).value = "";
    }
  });
  return html`<section class="telephone" aria-label="Telephone">
    ${box.calls.map(({ from, train }) => {
      const answer = () => {
        setWho(from ? `to ${from}` : `train ${train}`);
        give({ type: "answer-call", from, train });
      };
      return html`<button key=${from ?? train} type="button" class="ringing" onClick=${answer}>Answer ${from ? names.get(from) : `the driver of ${train}`}</button>`;
    })}
    ${
      workable &&
      html`<form class="row" onSubmit=${speak}>
        <label class="field">Call
          <select name="who" required value=${choices.find(([value]) => value === who)?.[0] ?? choices[0]?.[0]} onChange=${typed(setWho)}>
            ${choices.map(([value, words]) => html`<option key=${value} value=${value}>${words}</option>`)}
          </select>
        </label>
        <label class="field grow">Message <input name="text" required maxlength="1000" autocomplete="off" /></label>
        <button type="submit">Speak</button>
      </form>`
    }
    <${Unavailable} error=${error} />
    <div role="log">
      ${[...entries]
        .reverse()
        .map(
          (entry) =>
            html`<p key=${entry.sequence}><time>${toTheMinute(entry.time)}</time> <b>${callers(entry, names)}:</b> ${spoken(entry, names)}</p>`,
        )}
    </div>
    ${entries.length === 0 && html`<p class="note">No calls yet.</p>`}
  </section>`;
}
