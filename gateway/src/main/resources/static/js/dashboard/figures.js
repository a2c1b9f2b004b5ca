/** @import { ComponentChildren } from "preact" */
/** @import { DelaySource, Occupancy, Punctuality, Train } from "../types.js" */
import { useFetch, useNames, usePlaceName } from "../fetching.js";
import { html } from "../html.js";
import { useIsLarge } from "../live.js";
import { Scrolling, Unavailable } from "../parts.js";
import { toTheMinute } from "../times.js";
import { capitalised, lateness, whereabouts } from "../words.js";

const MOST_ROWS = 12;
const MOST_TRAINS = 40;

/** @template T @param {string} path @returns {{value?: T, error?: string}} */
function useSlowly(path) {
  return useFetch(path, { everyMs: useIsLarge() ? 30_000 : 5000 });
}

/**
 * @param {{name: string, title: string, headings: string[], rows: ComponentChildren[][], error?: string, note?: string | false}} props
 */
function Table({ name, title, headings, rows, error, note }) {
  return html`<section class=${`card figure-table ${name}`}>
    <h2>${title}</h2><${Unavailable} error=${error} />
    ${
      rows.length === 0
        ? html`<p class="note">Nothing yet.</p>`
        : html`<${Scrolling} label=${title}><table>
            <thead><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
            <tbody>${rows.map(([first, ...rest]) => html`<tr><th scope="row">${first}</th>${rest.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
          </table><//>`
    }
    ${note && html`<p class="note">${note}</p>`}
  </section>`;
}

/** @param {number} percent */
function bar(percent) {
  return html`<span class="bar-and-figure"><span class="bar-track"><span style=${{ width: `${percent}%` }}></span></span>${percent}%</span>`;
}

export function PunctualityByHour() {
  /** @type {{value?: Punctuality[], error?: string}} */
  const { value: hours = [], error } = useSlowly("/punctuality");
  const rows = hours.map(({ hour, trains, onTime, withinFive, meanDelaySeconds }) => [
    toTheMinute(hour),
    trains,
    `${Math.round((100 * onTime) / trains)}%`,
    bar(Math.round((100 * withinFive) / trains)),
    `${(meanDelaySeconds / 60).toFixed(1)} min`,
  ]);
  return html`<${Table} name="punctuality" title="Punctuality today" headings=${["From", "Trains", "On time", "Within 5 min", "Mean delay"]} rows=${rows} error=${error} note="A train is counted when it has finished its journey." />`;
}

export function BusiestSections() {
  const names = useNames();
  /** @type {{value?: Occupancy[], error?: string}} */
  const { value: sections = [], error } = useSlowly("/occupancy");
  const rows = sections
    .filter(({ trains }) => names && trains > 0)
    .sort((one, other) => other.seconds - one.seconds)
    .slice(0, MOST_ROWS)
    .map(({ section, trains, percent }) => [capitalised(names?.get(section) ?? ""), trains, bar(percent)]);
  return html`<${Table} name="occupancy" title="Occupancy by section" headings=${["Section", "Trains", "Time occupied"]} rows=${rows} error=${error}
    note=${rows.length > 0 && `The busiest, since ${toTheMinute(sections[0].since)}.`} />`;
}

export function WhereDelayArose() {
  const placeName = usePlaceName();
  /** @type {{value?: DelaySource[], error?: string}} */
  const { value: sources = [], error } = useSlowly("/delays");
  const rows = sources
    .slice(0, MOST_ROWS)
    .map(({ from, to, trains, seconds }) => [
      !from
        ? `Before ${placeName(to)}`
        : from === to
          ? `At ${placeName(to)}`
          : `${placeName(from)} to ${placeName(to)}`,
      trains,
      `${(seconds / 60).toFixed(1)} min`,
    ]);
  return html`<${Table} name="delays" title="Where delay arose today" headings=${["Where", "Trains", "Time lost"]} rows=${rows} error=${error} note="A train that is still held is counted when it is next timed." />`;
}

/** @param {{trains: Train[]}} props */
export function Trains({ trains }) {
  const placeName = usePlaceName();
  const rows = [...trains]
    .sort((one, other) => other.lateSeconds - one.lateSeconds)
    .slice(0, MOST_TRAINS)
    .map((train) => [
      html`<span class="headcode">${train.train}</span>`,
      `${capitalised(train.direction)}, ${whereabouts(train)}`,
      train.mph,
      placeName(train.destination),
      lateness(train.lateSeconds),
    ]);
  return html`<${Table} name="trains" title="Trains, latest first" headings=${["Train", "Where", "mph", "For", "Running"]} rows=${rows}
    note=${trains.length > MOST_TRAINS && `There are ${trains.length - MOST_TRAINS} more.`} />`;
}
