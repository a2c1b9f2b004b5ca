import { html } from "../html.js";
import { useLive } from "../live.js";
import { Scrolling, Unavailable } from "../parts.js";
import { toTheMinute } from "../times.js";
import { capitalised, lateness, placeName } from "../words.js";
import { usePost } from "./post.js";

/** @param {{error?: string}} props */
export function TrainsDue({ error }) {
  const { layout } = useLive();
  const { due } = usePost();
  const platforms = due.some(({ platform }) => platform);
  const headings = ["Train", "Line", "Due", "Away", "At", ...(platforms ? ["Platform"] : []), "For", "Running"];
  return html`<section class="card due">
    <h2>Trains due</h2>
    <${Unavailable} error=${error} />
    ${
      due.length === 0
        ? !error && html`<p class="note">No train is booked here in the next three hours.</p>`
        : html`<${Scrolling} label="Trains due"><table>
            <thead><tr>${headings.map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>
            <tbody>
              ${due.map(
                (train) => html`<tr>
                  <th scope="row" class="headcode">${train.train}</th>
                  <td>${capitalised(train.direction)} ${train.line}</td>
                  <td>${toTheMinute(train.time)}</td>
                  <td>${train.depart ? toTheMinute(train.depart) : "passes"}</td>
                  <td>${train.place}</td>
                  ${platforms && html`<td>${train.platform}</td>`}
                  <td>${placeName(layout, train.destination)}</td>
                  <td>${train.running || train.lateSeconds >= 60 ? lateness(train.lateSeconds) : ""}</td>
                </tr>`,
              )}
            </tbody>
          </table><//>`
    }
  </section>`;
}
