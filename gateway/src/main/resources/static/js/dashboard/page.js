import { html } from "../html.js";
import { useLive } from "../live.js";
import { Scrolling } from "../parts.js";
import { boxName, capitalised, lateness, occupancy, placeName } from "../words.js";
import { Alarms } from "./alarms.js";
import { Graph } from "./graph.js";
import { Lines } from "./lines.js";

export function Dashboard() {
  const { trains, sections, boxes } = useLive().railway;
  const delay = trains.reduce((sum, train) => sum + Math.max(0, train.lateSeconds), 0) / Math.max(1, trains.length);
  const figures = [
    ["Trains", trains.length],
    ["Mean delay", `${(delay / 60).toFixed(1)} min`],
    [
      "Sections occupied",
      `${sections.filter(({ state }) => occupancy(state) === "occupied").length} of ${sections.length}`,
    ],
    ["Boxes manned", `${boxes.filter(({ signaller }) => signaller).length} of ${boxes.length}`],
    ["Boxes silent", boxes.filter(({ online }) => !online).length],
  ];
  return html`<h1>Dashboard</h1>
    <dl class="figures">${figures.map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>
    <${Alarms} /><div class="strips"><${Lines} /></div>
    <div class="cards"><${Graph} /><${Trains} /></div>`;
}

function Trains() {
  const { layout, railway } = useLive();
  const sections = new Map(railway.sections.map((section) => [section.id, section]));
  const latestFirst = [...railway.trains].sort((one, other) => other.lateSeconds - one.lateSeconds);
  return html`<section class="card trains">
    <h2>Trains, latest first</h2>
    <${Scrolling} label="Trains"><table>
      <thead><tr>${["Train", "Where", "mph", "For", "Running"].map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>
      <tbody>
        ${latestFirst.map((train) => {
          const section = sections.get(train.section ?? "");
          const ends = [...new Set(section ? [section.from, section.to] : [train.box])].map((box) =>
            boxName(layout, box),
          );
          return html`<tr>
            <th scope="row" class="headcode">${train.train}</th>
            <td>${capitalised(train.direction)}, ${ends.join(" – ")}${train.platform && `, platform ${train.platform}`}</td>
            <td>${train.mph}</td>
            <td>${placeName(layout, train.destination)}</td>
            <td>${lateness(train.lateSeconds)}</td>
          </tr>`;
        })}
      </tbody>
    </table><//>
  </section>`;
}
