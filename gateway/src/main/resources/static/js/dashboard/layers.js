/** @import { Diagram, Section, Train } from "../types.js" */
/** @import { Link, Plan, Station } from "./plan.js" */
import { Drawing } from "../diagram/drawing.js";
import { linesOf } from "../diagram/labels.js";
import { Lines, placed } from "../diagram/text.js";
import { ofBox, useFeed } from "../feeds.js";
import { useKept } from "../fetching.js";
import { html } from "../html.js";
import { timeNow, useClock, useLive } from "../live.js";
import { seconds } from "../times.js";
import { legend, occupancy } from "../words.js";
import { CELL } from "./plan.js";

/**
 * @typedef {object} Layer
 * @property {Plan} plan the part of it that is in view
 * @property {Plan} whole
 * @property {number} scale
 * @property {Map<string, Section>} sections
 * @property {Train[]} trains
 * @property {Set<string | undefined>} alarmed the boxes with an alarm that nobody has acknowledged
 * @property {Set<string | undefined>} silent
 */

/** How many pixels above or below the middle of a row each kind of line is. @type {Record<string, number>} */
const SIDES = { down: -1, both: 0, up: 1 };
const STATION_PIXELS = 12;
const HEADCODE_PIXELS = 40;

/** @param {Plan} plan */
export function linesOn({ links }) {
  return links.map(({ x, y }) => `M${x} ${y}h${CELL.width}`).join("");
}

/** @param {{plan: Plan}} props */
function Joins({ plan }) {
  return html`<path class="join" d=${plan.joins.map(([from, to]) => `M${from.x} ${from.y}L${to.x} ${to.y}`).join("")} />`;
}

/**
 * Where each of a link's sections is drawn: the Down lines above the Up, and each cut into as many pieces as it has.
 * @param {Link} link
 * @param {Map<string, Section>} sections
 * @param {number} inset from each station
 * @param {number} apart from the middle of the row
 */
function piecesOf({ x, y, sections: ids, lanes }, sections, inset, apart) {
  const all = ids.flatMap((id, index) => {
    const section = sections.get(id);
    return section ? [{ section, lane: lanes?.[index] ?? 0 }] : [];
  });
  return all.map((piece) => {
    const { section, lane } = piece;
    const line = all.filter((other) => other.section.direction === section.direction && other.lane === lane);
    const length = (CELL.width - 2 * inset) / line.length;
    const across = SIDES[section.direction] + (SIDES[section.direction] || 1) * 2 * lane;
    return { section, length, lane, x: x + inset + line.indexOf(piece) * length, y: y + across * apart };
  });
}

/** A few long paths are far cheaper to draw than thousands of short ones. @param {Layer} props */
export function FarLayer({ plan, scale, sections, alarmed, silent }) {
  /** @type {Record<string, string>} */
  const paths = { clear: "", given: "", unknown: "", occupied: "" };
  for (const link of plan.links) {
    for (const { section, x, y, length } of piecesOf(link, sections, 0, 2 / scale)) {
      paths[occupancy(section.state)] += `M${x | 0} ${y | 0}h${length | 0}`;
    }
  }
  const dots = (/** @type {Station[]} */ stations) => stations.map(({ x, y }) => `M${x} ${y}h1`).join("");
  return html`<g class="far" role="img" aria-label="Every line of boxes. Zoom in for their names and trains">
    <${Joins} plan=${plan} />
    ${Object.entries(paths).map(([state, d]) => html`<path class=${`indication ${state}`} d=${d} />`)}
    <path class="dots alarmed" d=${dots(plan.stations.filter(({ box }) => box && (alarmed.has(box) || silent.has(box))))} />
    <path class="dots" d=${dots(plan.stations)} />
  </g>`;
}

/** @param {Layer} props */
export function NamedLayer({ plan, scale, sections, trains, alarmed, silent }) {
  const { boxes } = useLive();
  useClock(({ time }) => time.slice(0, 16));
  const inSection = new Map(trains.map(({ section, train }) => [section, train]));
  const pieces = plan.links.flatMap((link) => piecesOf(link, sections, STATION_PIXELS / scale, 5 / scale));
  const hasLanes = new Set(plan.links.flatMap((link) => (link.lanes ? link.sections : [])));
  // A section is occupied before the train has left the station behind it, and until it is well inside the next.
  const written = new Set(
    pieces
      .filter(({ section, length }) => length * scale >= HEADCODE_PIXELS && occupancy(section.state) === "occupied")
      .map(({ section }) => section.trains[0] ?? section.movement?.train),
  );
  return html`<${Joins} plan=${plan} />
    ${pieces.map(({ section, x, y, length, lane }) => {
      const { id, state, direction, movement, occupiedSince } = section;
      const shows = occupancy(state);
      const train = shows === "occupied" && (section.trains[0] ?? movement?.train ?? inSection.get(id));
      const accepted = shows === "given" && movement?.train;
      const minutes =
        occupiedSince && `${Math.max(0, Math.floor((seconds(timeNow()) - seconds(occupiedSince)) / 60))} min`;
      const room = length * scale;
      // An inner line's headcode goes beyond that of the line outside it.
      const outward = lane === 0 && hasLanes.has(id) ? 23 : 0;
      const words =
        train && room >= HEADCODE_PIXELS && [train, room >= 2.2 * HEADCODE_PIXELS && minutes].filter(Boolean).join(" ");
      return html`<g key=${id} data-section=${id} data-state=${state}>
        <title>${[legend(state), train || accepted, minutes].filter(Boolean).join(", ")}</title>
        <rect class="spacer" x=${x} y=${y - 4 / scale} width=${length} height=${8 / scale} />
        <path class=${`indication ${shows}`} d=${`M${x + 1 / scale} ${y}h${length - 2 / scale}`} />
        ${words && html`<text class="running" transform=${placed({ x: x + length / 2, y }, 1, scale)} y=${direction === "up" ? 17 + outward : -8 - outward}>${words}</text>`}
      </g>`;
    })}
    ${plan.stations.map(({ x, y, name, box, tracks }) => {
      const here = trains
        .filter(({ track, train }) => tracks.includes(track) && !written.has(train))
        .map(({ train }) => train);
      const signaller = boxes.find(({ id }) => id === box)?.signaller;
      const look = [
        "station",
        silent.has(box) && "silent",
        box && alarmed.has(box) && "alarmed",
        signaller && "manned",
      ];
      const words = `${name}${box ? `: ${silent.has(box) ? "not answering" : (signaller ?? "automatic")}` : ""}`;
      const lines = CELL.width * scale > 9 * name.length ? [name] : linesOf(name);
      return html`<g key=${`${x} ${y}`} class=${look.filter(Boolean).join(" ")} data-box=${box} transform=${placed({ x, y }, 1, scale)}>
        <a href=${box && `#/box/${box}`} aria-label=${box && words}><title>${words}</title><circle class="target" r="12" /><circle r="7" /></a>
        <${Lines} class="name" lines=${lines} y=${-26 - 6 * lines.length} />
        ${here.length > 0 && html`<text class="running" y="36">${here.length > 2 ? `${here[0]} +${here.length - 1}` : here.join(" ")}</text>`}
      </g>`;
    })}`;
}

/** @param {Layer} props */
export function TrackLayer({ plan, whole, scale }) {
  return html`<${Joins} plan=${plan} /><path class="join" d=${linesOn(plan)} />
    ${plan.stations.map((station) =>
      station.box
        ? html`<${StationTrack} key=${`${station.x} ${station.y}`} station=${station} box=${station.box} scale=${scale}
            shared=${whole.stations.some(({ box, name }) => box === station.box && name !== station.name)} />`
        : html`<text class="running" transform=${placed(station, 1, scale)} y="-10">${station.name}</text>`,
    )}`;
}

/**
 * A box's own diagram, which is followed only while it is in view. If the box is `shared` by several stations, each has its own part.
 * @param {{station: Station, box: string, shared: boolean, scale: number}} props
 */
function StationTrack({ station, box, shared, scale }) {
  /** @type {{value?: Diagram}} */
  const { value: diagram } = useKept(`/boxes/${box}/diagram`);
  const { railway } = useFeed(ofBox(box), 100);
  const detail = railway.boxes.get(box);
  if (!diagram || !detail) {
    return null;
  }
  const room = CELL.width - 60;
  const own = shared
    ? diagram.tracks.filter(({ id }) => station.tracks.includes(id)).flatMap(({ line }) => line.map(({ x }) => x))
    : [];
  const across =
    own.length > 0 ? Math.min(diagram.width, Math.max(room, Math.max(...own) - Math.min(...own))) : diagram.width;
  const left =
    own.length > 0
      ? Math.max(0, Math.min((Math.max(...own) + Math.min(...own) - across) / 2, diagram.width - across))
      : 0;
  const shrink = Math.min(1.3, room / across, (CELL.height - 200) / diagram.height);
  const [width, height] = [across * shrink, diagram.height * shrink];
  const corner = { x: station.x - width / 2, y: station.y - height / 2 };
  return html`<g class="diagram" data-box=${box}>
    <rect class="backing" ...${corner} width=${width} height=${height} />
    <svg ...${corner} width=${width} height=${height} viewBox=${`${left} 0 ${across} ${diagram.height}`}>
      <${Drawing} diagram=${diagram} box=${detail} sections=${railway.sections} scale=${scale * shrink} />
    </svg>
    <a href=${`#/box/${box}`}><text class="box-name" transform=${placed(corner, 1, scale)} y="-8">${detail.name} box</text></a>
  </g>`;
}
