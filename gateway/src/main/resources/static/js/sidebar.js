/** @import { Entry, Layout, Train } from "./api.js" */
import { html } from "./html.js";
import { lateness, sentence, timeOfDay } from "./words.js";

/** @param {{trains: Train[]}} props */
export function Trains({ trains }) {
  return html`<section class="card">
    <h2>Trains</h2>
    ${
      trains.length === 0
        ? html`<p class="empty">No simulated train is on the line.</p>`
        : html`<table>
          <thead><tr><th>Train</th><th>For</th><th class="number">mph</th><th>Running</th></tr></thead>
          <tbody>
            ${trains.map(
              (train) => html`<tr data-train=${train.train}>
                <td><span class="headcode">${train.train}</span></td>
                <td>${train.destination}</td>
                <td class="number">${train.mph}</td>
                <td>${lateness(train.lateSeconds)}</td>
              </tr>`,
            )}
          </tbody>
        </table>`
    }
  </section>`;
}

/** @param {{entries: Entry[], layout: Layout}} props */
export function Messages({ entries, layout }) {
  return html`<section class="card">
    <h2>New in the register</h2>
    ${
      entries.length === 0
        ? html`<p class="empty">Block messages appear here as they are entered.</p>`
        : html`<table>
          <thead><tr><th>Time</th><th>Box</th><th>Entry</th></tr></thead>
          <tbody>
            ${entries.map(
              (entry) => html`<tr key=${`${entry.node}/${entry.sequence}`}>
                <td class="time">${timeOfDay(entry.time)}</td>
                <td>${layout.boxes.find((box) => box.id === entry.box)?.name}</td>
                <td>${entry.train} ${sentence(entry.type)}${entry.event.refusal && `: ${entry.event.refusal.detail}`}</td>
              </tr>`,
            )}
          </tbody>
        </table>`
    }
  </section>`;
}
