/** @import { Box, BoxPlace, Layout, Section, Train } from "./api.js" */
/** @import { Railway } from "./stream.js" */
import { html } from "./html.js";
import { legend, sentence } from "./words.js";

/** From left to right. Trains keep to their own left, and Down trains run down the page. */
const DIRECTIONS = ["up", "down"];

/**
 * The line from top to bottom: each box, and under it the sections to the boxes after it.
 * @param {{layout: Layout, railway: Railway}} props
 */
export function Line({ layout, railway }) {
  return html`<section class="line" aria-label="Occupancy">
    <div class="row heading"><h2>Up ↑</h2><span></span><h2>Down ↓</h2></div>
    ${layout.boxes.map((place, index) => {
      const box = railway.boxes.find((each) => each.id === place.id);
      return html`${box && html`<${BoxRow} place=${place} box=${box} trains=${railway.trains} />`}
      ${layout.boxes.slice(index + 1).map((next) => html`<${Between} near=${place} far=${next} railway=${railway} />`)}`;
    })}
  </section>`;
}

/** @param {{place: BoxPlace, box: Box, trains: Train[]}} props */
function BoxRow({ place, box, trains }) {
  const [up, down] = DIRECTIONS.map(
    (direction) => html`<div class="limits ${direction}">
      ${box.signals.filter((signal) => signal.direction === direction && signal.kind !== "shunt").map((signal) => Arm(signal))}
      ${trains
        .filter((train) => train.box === box.id && !train.section && train.direction === direction)
        .map((train) => html`<span class="headcode">${train.train}</span>`)}
    </div>`,
  );
  const duty = box.online ? (box.signaller ?? place.mileage) : "Not answering";
  return html`<div class="row box" data-box=${box.id}>
    ${up}
    <div class="nameboard ${box.online ? "" : "silent"}"><strong>${box.name}</strong><small>${duty}</small></div>
    ${down}
  </div>`;
}

/**
 * A semaphore arm: raised when it is off, so that colour is not the only sign.
 * @param {Box["signals"][number]} signal
 */
function Arm({ id, kind, position }) {
  const arm = kind === "distant" ? "M8 11h16l-3 3 3 3H8z" : "M8 11h16v6H8z";
  return html`<svg class="signal ${kind} ${position}" viewBox="0 0 26 28" role="img">
    <title>${id}: ${position}</title>
    <path class="post" d="M5 8h3v20H5z" /><path class="arm" d=${arm} />
  </svg>`;
}

/** @param {{near: BoxPlace, far: BoxPlace, railway: Railway}} props */
function Between({ near, far, railway }) {
  const ends = [near.id, far.id];
  const sections = railway.sections.filter((section) => ends.includes(section.from) && ends.includes(section.to));
  if (sections.length === 0) {
    return null;
  }
  const [up, down] = DIRECTIONS.map(
    (direction) =>
      html`<div>${sections.filter((section) => section.direction === direction).map((section) => html`<${Block} section=${section} />`)}</div>`,
  );
  const inside = railway.trains.filter((train) => sections.some((section) => section.id === train.section));
  return html`<div class="row between">
    ${up}
    <div class="tracks">
      ${sections.map((section) => html`<span class="rail ${section.direction} ${section.state}"></span>`)}
      ${inside.map(
        (train) =>
          html`<span key=${train.train} class="headcode running ${train.direction}" style=${{ top: `${share(train, near, far) * 100}%` }}>${train.train}</span>`,
      )}
    </div>
    ${down}
  </div>`;
}

/**
 * How far a train is from one box to the other, kept clear of both nameboards.
 * @param {Train} train
 * @param {BoxPlace} near
 * @param {BoxPlace} far
 */
function share(train, near, far) {
  if (train.miles === undefined || near.miles === undefined || far.miles === undefined || near.miles === far.miles) {
    return 0.5;
  }
  return 0.2 + 0.6 * Math.min(1, Math.max(0, (train.miles - near.miles) / (far.miles - near.miles)));
}

/** @param {{section: Section}} props */
function Block({ section }) {
  const { movement } = section;
  const train = movement && (movement.train ?? `Code ${movement.code}`);
  return html`<div class="block ${section.direction}" data-section=${section.id} title=${section.id}>
    <span class="indication ${section.state}">${legend(section.state)}</span>
    <span class="movement">${movement && `${train} · ${sentence(movement.stage)}`}</span>
  </div>`;
}
