/** @import { Layout, Row, Section, Train } from "./api.js" */
/** @import { Railway } from "./stream.js" */
import { html } from "./html.js";
import { SignalHead } from "./signal.js";
import { legend, sentence } from "./words.js";

/** From left to right. Trains keep to their own left, and Down trains run down the page. */
const DIRECTIONS = ["up", "down"];

/**
 * Each line of route from top to bottom: its stations, and the sections between them.
 * @param {{layout: Layout, railway: Railway}} props
 */
export function Lines({ layout, railway }) {
  return html`<div class="lines">
    ${layout.lines.map(
      ({ rows }) => html`<section aria-label=${`${rows.at(0)?.name} to ${rows.at(-1)?.name}`}>
        <div class="row heading"><h2>Up ↑</h2><span></span><h2>Down ↓</h2></div>
        ${rows.map((row) => html`<${row.name ? Station : Between} row=${row} railway=${railway} />`)}
      </section>`,
    )}
  </div>`;
}

/** @param {{row: Row, railway: Railway}} props */
function Station({ row, railway }) {
  const box = railway.boxes.find((each) => each.id === row.box);
  const [up, down] = DIRECTIONS.map(
    (direction) => html`<div class="limits ${direction}">
      ${row.signals.flatMap((id) => box?.signals.filter((signal) => signal.id === id && signal.direction === direction) ?? []).map(SignalHead)}
      ${railway.trains
        .filter((train) => row.tracks.includes(train.track) && train.direction === direction)
        .map((train) => html`<span class="headcode">${train.train}</span>`)}
    </div>`,
  );
  const silent = box?.online === false;
  return html`<div class="row box" data-box=${row.box}>
    ${up}
    <div class="nameboard ${silent ? "silent" : ""}">
      <strong>${row.name}</strong><small>${silent ? "Not answering" : (box?.signaller ?? row.mileage)}</small>
    </div>
    ${down}
  </div>`;
}

/** @param {{row: Row, railway: Railway}} props */
function Between({ row, railway }) {
  const sections = row.sections.flatMap((id) => railway.sections.filter((section) => section.id === id));
  /** @param {string} direction */
  const running = (direction) => sections.filter((section) => section.direction === direction);
  const single = running("both").length > 0;
  return html`<div class="row between">
    ${single ? html`<p class="method">${sentence(sections[0].method)}</p>` : html`<div>${running("up").map(Block)}</div>`}
    <div class="tracks">
      ${[...DIRECTIONS, "both"].map(
        (direction) =>
          html`<span class="rail ${direction}">${running(direction).map((section) => html`<span class=${section.state}></span>`)}</span>`,
      )}
      ${railway.trains
        .filter((train) => train.section && row.sections.includes(train.section))
        .map(
          (train) => html`<span key=${train.train} class="headcode running ${single ? "both" : train.direction}"
            style=${{ top: `${share(train, row.miles) * 100}%` }}>${train.train}${single && (train.direction === "up" ? "↑" : "↓")}</span>`,
        )}
    </div>
    <div>${running(single ? "both" : "down").map(Block)}</div>
  </div>`;
}

/**
 * How far a train is from one station to the next, kept clear of both nameboards.
 * @param {Train} train
 * @param {number[]} miles
 */
function share(train, [near, far]) {
  if (train.miles === undefined || near === undefined) {
    return 0.5;
  }
  return 0.2 + 0.6 * Math.min(1, Math.max(0, (train.miles - near) / (far - near)));
}

/** @param {Section} section */
function Block({ id, direction, state, movement, trains }) {
  const train = movement && (movement.train ?? (movement.code ? `Code ${movement.code}` : "A train"));
  return html`<div class="block ${direction}" data-section=${id} title=${id}>
    <span class="indication ${state}">${legend(state)}</span>
    <span class="movement">${movement ? `${train} · ${sentence(movement.stage)}` : trains.join(", ")}</span>
  </div>`;
}
