/** @import { Command } from "../types.js" */
import { command } from "../api.js";
import { useEntries, useOutcome } from "../fetching.js";
import { filledIn, html, submitted } from "../html.js";
import { useLive } from "../live.js";
import { Choice, Outcome } from "../parts.js";
import { legend } from "../words.js";

const TRAIN_FAULTS = [
  ["fails", "Fails"],
  ["mended", "Is mended"],
  ["divides", "Divides"],
  ["leaves-portion", "Leaves a portion behind"],
  ["loses-lamp", "Loses its tail lamp"],
  ["lamp-goes-out", "Has its tail lamp go out"],
  ["overruns", "Overruns the next red signal"],
  ["runs-away", "Runs away"],
  ["runs-away-backwards", "Runs away backwards"],
  ["removed", "Is taken away by the breakdown gang"],
];
const SECTION_FAULTS = ["obstruction", "instruments", "bells", "describer", "telephone"];
const EVER = "1970-01-01T00:00:00";

/** The world's commands may be given at any box. */
function useWorld() {
  const { layout } = useLive();
  const { outcome, attempt } = useOutcome();
  /** @param {Command} given @param {string} done */
  const cause = (given, done) => attempt(command(layout.boxes[0].id, given), done);
  return { outcome, cause };
}

/** @param {{id: string}[]} things */
function byId(things) {
  return things.map(({ id }) => [id, id]);
}

export function TrainFaults() {
  const { trains } = useLive().railway;
  const { outcome, cause } = useWorld();
  const headcodes = trains
    .map(({ train, trainId, section, track }) =>
      trains.filter((other) => other.train === train).length > 1
        ? [`${train} ${trainId}`, `${train} at ${section ?? track}`]
        : [train, train],
    )
    .sort();
  const submit = submitted((fields, form) => {
    const [train, id] = String(fields.get("train")).split(" ");
    const which = id ? { train, trainId: Number(id) } : { train };
    return cause({ ...filledIn(form), ...which, type: "train-fault" }, `It has happened to ${train}.`);
  });
  return html`<section class="card">
    <h2>Trouble with a train</h2>
    <form class="row" onSubmit=${submit}>
      <${Choice} label="Train" name="train" options=${headcodes} />
      <${Choice} label="What happens" name="fault" options=${TRAIN_FAULTS} />
      <button type="submit" disabled=${trains.length === 0}>Make it happen</button>
    </form>
    <${Outcome} outcome=${outcome} />
  </section>`;
}

export function EquipmentFaults() {
  const { boxes, sections } = useLive().railway;
  const { outcome, cause } = useWorld();
  /** @param {string} type @param {unknown} fields */
  const form = (type, fields) => {
    const submit = (/** @type {SubmitEvent} */ event) => {
      event.preventDefault();
      const fault = /** @type {HTMLButtonElement} */ (event.submitter).value;
      const failed = fault !== "repaired";
      const state = type === "track-circuit-fault" ? { fault } : { failed };
      cause(
        { ...filledIn(/** @type {HTMLFormElement} */ (event.currentTarget)), ...state, type },
        failed ? "It has failed." : "It is repaired.",
      );
    };
    return html`<form class="row" onSubmit=${submit}>
      ${fields}<button type="submit" value="occupied">Fail</button>
      ${type === "track-circuit-fault" && html`<button type="submit" value="clear">Lose trains</button>`}
      <button type="submit" value="repaired" class="quiet">Repair</button>
    </form>`;
  };
  const signals = boxes
    .flatMap((box) => box.signals)
    .filter(({ kind, form }) => kind !== "distant" && !form.endsWith("marker"));
  return html`<section class="card">
    <h2>Trouble with the line</h2>
    ${form(
      "section-fault",
      html`<${Choice} label="Section" name="section" options=${byId(sections)} />
        <${Choice} label="Fault" name="fault" options=${SECTION_FAULTS.map((fault) => [fault, legend(fault)])} />`,
    )}
    ${form("signal-fault", html`<${Choice} label="Signal" name="signal" options=${byId(signals)} />`)}
    ${form("points-fault", html`<${Choice} label="Points" name="points" options=${byId(boxes.flatMap((box) => box.points))} />`)}
    ${form("track-circuit-fault", html`<${Choice} label="Track circuit" name="trackCircuit" options=${byId(boxes.flatMap((box) => box.trackCircuits))} />`)}
    <${Outcome} outcome=${outcome} />
  </section>`;
}

export function Conditions() {
  const { weather } = useLive().railway.boxes[0];
  const { outcome, cause } = useWorld();
  const perDay = useEntries({ box: "world", type: "failure-rate", from: EVER }).entries.at(-1)?.event.perDay ?? 0;
  return html`<section class="card">
    <h2>Weather and luck</h2>
    <div class="row" role="group" aria-label="Weather">
      <button type="button" aria-pressed=${weather.fog} onClick=${() => cause({ type: "weather", fog: !weather.fog }, "")}>Fog</button>
      <button type="button" aria-pressed=${weather.dark} onClick=${() => cause({ type: "weather", dark: !weather.dark }, "")}>Darkness</button>
    </div>
    <form class="row" onSubmit=${submitted((_, form) => cause({ ...filledIn(form), type: "failure-rate" }, ""))}>
      <label class="field">Failures a day <input name="perDay" type="number" min="0" max="10000" required /></label>
      <button type="submit">Set the rate</button>
    </form>
    <p class="note">${perDay === 0 ? "Nothing fails by itself." : `Trains and equipment fail by themselves about ${perDay} times a day.`}</p>
    <${Outcome} outcome=${outcome} />
  </section>`;
}
