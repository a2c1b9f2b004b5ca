/** @import { Diagram, Entry } from "../types.js" */
import { useMemo, useState } from "preact/hooks";
import { command, download } from "../api.js";
import { useEntries, useFetch, useOutcome } from "../fetching.js";
import { html, submitted, typed } from "../html.js";
import { isOnDuty, mayWork, useLive } from "../live.js";
import { Outcome, Unavailable } from "../parts.js";
import { HOUR, railwayTime, seconds, timeOfDay } from "../times.js";
import { boxName, legend } from "../words.js";
import { Book } from "./book.js";
import { Replay } from "./replay.js";
import { BOOK_TYPES, bookOf } from "./rows.js";

/** @param {{id?: string}} props */
export function RegisterPage({ id }) {
  const { layout, holder, railway } = useLive();
  const [box] = useState(id ?? railway.boxes.find((box) => isOnDuty(holder, box))?.id ?? layout.boxes[0].id);
  const now = railway.clock.time;
  const [day, setDay] = useState(now.slice(0, 10));
  const [search, setSearch] = useState("");
  const [at, setAt] = useState(now);
  const [chosen, setChosen] = useState(/** @type {Entry | undefined} */ (undefined));
  const { outcome, attempt } = useOutcome();
  const from = `${day}T00:00:00`;
  const to = railwayTime(seconds(from) + 24 * HOUR);
  /** @type {{value?: Diagram}} */
  const { value: diagram } = useFetch(`/boxes/${box}/diagram`);
  const { entries, error } = useEntries({ box, type: BOOK_TYPES, from, to });
  const timings = useEntries({ box: "world", type: "train-timed", from, to }).entries;
  const lines = useMemo(
    () => diagram && bookOf(entries, timings, diagram, layout),
    [entries, timings, diagram, layout],
  );
  const book = useMemo(() => {
    /** @param {Entry} entry */
    const choose = (entry) => {
      setChosen(entry);
      setAt(entry.time);
    };
    return lines && html`<${Book} ...${lines} search=${search} choose=${choose} />`;
  }, [lines, search]);
  const last = [now, railwayTime(seconds(to) - 1)].sort()[0];
  const first = [
    entries[0] ? railwayTime(Math.max(seconds(from), seconds(entries[0].time) - 60)) : from,
    last,
  ].sort()[0];
  const save = () =>
    attempt(download(`/register.csv?${new URLSearchParams({ box, from, to })}`, `register-${box}-${day}.csv`));
  return html`<h1>Train Register <span class="note">${boxName(layout, box)}, ${day}</span></h1>
    <div class="row tools">
      <label class="field">Box
        <select value=${box} onChange=${typed((other) => location.assign(`#/register/${other}`))}>
          ${layout.boxes.map((each) => html`<option value=${each.id}>${each.name}</option>`)}
        </select>
      </label>
      <label class="field">Day
        <input type="date" value=${day} max=${now.slice(0, 10)} onInput=${typed((value) => /^[12]\d{3}-/.test(value) && setDay(value))} />
      </label>
      <label class="field grow">Search for a train, a name or a word <input type="search" value=${search} onInput=${typed(setSearch)} /></label>
      <button type="button" onClick=${() => print()}>Print</button>
      <button type="button" onClick=${save}>Export CSV</button>
    </div>
    <${Outcome} outcome=${outcome} /><${Chain} /><${Unavailable} error=${error} />
    ${diagram && html`<${Replay} diagram=${diagram} first=${first} last=${last} at=${[first, at, last].sort()[1]} moveTo=${setAt} />`}
    ${book}
    <div class="chosen" role="status">
      ${chosen && html`<${ChosenEntry} key=${`${chosen.node} ${chosen.sequence}`} entry=${chosen} close=${() => setChosen(undefined)} />`}
    </div>`;
}

function Chain() {
  /** @type {{value?: {intact: boolean, entries: number, nodes: number, checked: string, problems: {node: string, found: string}[]}, error?: string}} */
  const { value: chain, error } = useFetch("/register/status", { everyMs: 60_000 });
  if (!chain) {
    return html`<p class="chain note">${error ? "The chain has not been checked yet. Trying again…" : "Checking the chain…"}</p>`;
  }
  return html`<div class=${chain.intact ? "chain" : "chain outcome failed"}>
    <b>${chain.intact ? "✓ The chain is intact" : "✗ The chain is damaged"}:</b>
    ${` ${chain.entries.toLocaleString("en-GB")} entries in ${chain.nodes} chains, checked at ${new Date(chain.checked).toLocaleTimeString("en-GB")}.`}
    ${chain.problems.map(({ node, found }) => html`<p>${node}: ${found}</p>`)}
  </div>`;
}

/** @param {{entry: Entry, close: () => void}} props */
function ChosenEntry({ entry, close }) {
  const { outcome, attempt } = useOutcome();
  const { box, node, sequence, rules } = entry;
  const correct = submitted(async (fields) => {
    if (await attempt(command(box, { type: "correct", node, sequence, text: fields.get("text") }))) {
      close();
    }
  });
  return html`<div class="card row">
    <p class="grow">
      <b>${legend(entry.type)} ${entry.train}</b> at ${timeOfDay(entry.time)}, by ${entry.actor}. ${rules.length > 0 && `Rules ${rules.join(", ")}.`}
      <small>${node} entry ${sequence}${entry.hash && `, hash ${entry.hash}`}</small>
    </p>
    ${
      box !== "world" &&
      mayWork(useLive().holder, box) &&
      html`<form class="row" onSubmit=${correct}>
        <label class="field">Correction <input name="text" required maxlength="1000" /></label>
        <button type="submit">Strike through</button>
      </form>`
    }
    <button type="button" class="quiet" onClick=${close}>Close</button><${Outcome} outcome=${outcome} />
  </div>`;
}
