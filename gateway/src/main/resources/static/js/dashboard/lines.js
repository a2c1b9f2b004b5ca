/** @import { Box, Row, Section, Train } from "../types.js" */
import { html } from "../html.js";
import { useLive } from "../live.js";
import { seconds } from "../times.js";
import { legend, occupancy } from "../words.js";

const ARROWS = /** @type {Record<string, string>} */ ({ down: "→", up: "←", both: "↔" });

/** Each line as a strip that wraps like text, so that a long railway needs more rows and not smaller print. */
export function Lines() {
  const { layout, railway } = useLive();
  const sections = new Map(railway.sections.map((section) => [section.id, section]));
  const boxes = new Map(railway.boxes.map((box) => [box.id, box]));
  return layout.lines.map(({ id, rows }) => {
    const stations = rows.filter(({ name }) => name);
    return html`<section key=${id} class="strip">
      <h2>${stations[0].name} to ${stations.at(-1)?.name}</h2>
      <ol>
        ${rows.map(
          (row, index) =>
            row.name &&
            html`<li>
              <${Station} row=${row} box=${boxes.get(row.box ?? "")} trains=${railway.trains} />
              <${Link} sections=${(rows[index + 1]?.sections ?? []).flatMap((section) => sections.get(section) ?? [])} />
            </li>`,
        )}
      </ol>
    </section>`;
  });
}

/** @param {{row: Row, box?: Box, trains: Train[]}} props */
function Station({ row, box, trains }) {
  const here = trains.filter(({ track }) => row.tracks.includes(track)).map(({ train }) => train);
  return html`<div class=${box && !box.online ? "station silent" : "station"} data-box=${box?.id}>
    ${box ? html`<a href=${`#/box/${box.id}`}>${row.name}</a>` : html`<span>${row.name}</span>`}
    <small>${box && !box.online ? "Silent" : box?.signaller}</small>
    <b class="headcode">${here.join(" ")}</b>
  </div>`;
}

/** @param {{sections: Section[]}} props those between two stations */
function Link({ sections }) {
  return (
    sections.length > 0 &&
    html`<div class="link">
      ${Object.keys(ARROWS).map((direction) => {
        const line = sections.filter((section) => section.direction === direction);
        return (
          line.length > 0 &&
          html`<div>${line.map((section) => html`<${Indication} key=${section.id} section=${section} />`)}</div>`
        );
      })}
    </div>`
  );
}

/** @param {{section: Section}} props */
function Indication({ section }) {
  const { clock, trains } = useLive().railway;
  const { id, state, direction, movement, occupiedSince } = section;
  const shows = occupancy(state);
  const train = section.trains[0] ?? movement?.train ?? trains.find((each) => each.section === id)?.train;
  const minutes = occupiedSince && Math.max(0, Math.floor((seconds(clock.time) - seconds(occupiedSince)) / 60));
  return html`<p class=${`indication ${shows}`} data-section=${id} data-state=${state} title=${id}>
    <span>${ARROWS[direction]} ${legend(state)}</span>
    ${shows !== "clear" && shows !== "unknown" && html`<span><b class="headcode">${train}</b>${occupiedSince && ` ${minutes} min`}</span>`}
  </p>`;
}
