/** @import { Entry } from "../types.js" */
/** @import { Across, TrainRow } from "./rows.js" */
import { html } from "../html.js";
import { Scrolling } from "../parts.js";
import { toTheMinute } from "../times.js";
import { capitalised } from "../words.js";
import { stationsAndRemarks } from "./rows.js";

const SECTION = { offered: "Off’d", accepted: "Acc.", entering: "Ent.", out: "Out" };
const COLUMNS = [
  ...Object.keys(SECTION).map((step) => `rear ${step}`),
  "arrived",
  "departed",
  ...Object.keys(SECTION).map((step) => `advance ${step}`),
];

/** @typedef {{trains: TrainRow[], across: Across[], search: string, choose: (entry: Entry) => void}} Contents */

/**
 * The book lying open, with Down trains on the left and Up trains on the right.
 * @param {Contents} props
 */
export function Book(props) {
  return html`<div class="book"><${Page} direction="down" ...${props} /><${Page} direction="up" ...${props} /></div>`;
}

/** @param {Contents & {direction: string}} props */
function Page({ direction, trains, across, search, choose }) {
  const corrected = new Set(
    across
      .filter(({ entry }) => entry.type === "correction")
      .map(({ entry }) => `${entry.event.node} ${entry.event.sequence}`),
  );
  const matches = (/** @type {string} */ text) => text.toLowerCase().includes(search.trim().toLowerCase());
  const lines = [
    ...trains.filter((row) => row.direction === direction && matches(`${row.train} ${stationsAndRemarks(row)}`)),
    ...across.filter((remark) => (remark.direction || direction) === direction && matches(remark.words)),
  ].sort((one, other) => one.time.localeCompare(other.time));
  /** @param {Entry | undefined} entry @param {string} what */
  const time = (entry, what) => {
    if (!entry) {
      return "";
    }
    const minute = toTheMinute(entry.time);
    return html`<button type="button" aria-label=${`${what} ${minute}`} onClick=${() => choose(entry)}>
      ${corrected.has(`${entry.node} ${entry.sequence}`) ? html`<del>${minute}</del>` : minute}
    </button>`;
  };
  const steps = Object.entries(SECTION).map(
    ([step, short]) => html`<th scope="col"><abbr title=${step}>${short}</abbr></th>`,
  );
  return html`<${Scrolling} label=${`${capitalised(direction)} page`}><table data-page=${direction}>
    <caption>${capitalised(direction)} line</caption>
    <thead>
      <tr>
        <th scope="col" rowspan="2">Train</th><th scope="colgroup" colspan="4">Section in rear</th>
        <th scope="col" rowspan="2"><abbr title="arrived">Arr.</abbr></th><th scope="col" rowspan="2"><abbr title="departed or passed">Dep.</abbr></th>
        <th scope="colgroup" colspan="4">Section in advance</th><th scope="col" rowspan="2">Station and remarks</th>
      </tr>
      <tr>${steps}${steps}</tr>
    </thead>
    <tbody>
      ${lines.map((line) =>
        "words" in line
          ? html`<tr class=${line.entry.type === "refused" ? "across refused" : "across"}><td>${time(line.entry, "Entered")}</td><td colspan="11">${line.words}</td></tr>`
          : html`<tr>
              <th scope="row">${line.train ?? "?"}</th>
              ${COLUMNS.map((column) => html`<td>${time(line.cells[column], `${line.train ?? "Train"} ${column}`)}</td>`)}
              <td class="remarks">${stationsAndRemarks(line)}</td>
            </tr>`,
      )}
      ${lines.length === 0 && html`<tr class="across"><td colspan="12">No entries.</td></tr>`}
    </tbody>
  </table><//>`;
}
