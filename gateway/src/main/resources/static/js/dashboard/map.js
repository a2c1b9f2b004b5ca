/** @import { Alarm, Section, Spot, Train } from "../types.js" */
import { useEffect, useMemo } from "preact/hooks";
import { fitScale } from "../diagram/view.js";
import { Overview, useViewport, ZoomButtons } from "../diagram/viewport.js";
import { html, typed } from "../html.js";
import { useLive } from "../live.js";
import { FarLayer, linesOn, NamedLayer, TrackLayer } from "./layers.js";
import { CELL } from "./plan.js";

/** How wide a station's cell must be on the screen for its name to be written, and for its track to be drawn. */
const NAMED_PIXELS = 96;
const TRACK_PIXELS = 620;
const MOST_SCALE = 5;

/** The scale at which one station's track fills a window. @param {number} width */
function trackScale(width) {
  return Math.max(TRACK_PIXELS / CELL.width + 0.01, Math.min(1, width / CELL.width));
}

/**
 * The whole railway. From far out it is lines of boxes, then it has their names and trains, and close to it is their track.
 * @param {{plan: import("./plan.js").Plan, sections: Map<string, Section>, trains: Train[], alarms: Alarm[], sought?: {box: string}}} props
 */
export function RailwayMap({ plan, sections, trains, alarms, sought }) {
  const { boxes } = useLive();
  const viewport = useViewport(
    plan,
    (window) =>
      plan.stations.length === 1
        ? { ...plan.stations[0], scale: trackScale(window.width) }
        : { x: 0, y: 0, scale: fitScale(plan, window) },
    MOST_SCALE,
  );
  const { view, size } = viewport;
  /** @param {Spot | undefined} station */
  const show = (station) => station && viewport.centre(station, Math.max(view.scale, trackScale(size.width)));
  useEffect(() => void show(sought && plan.stations.find(({ box }) => box === sought.box)), [sought]);
  const cell = CELL.width * view.scale;
  const layer = cell >= TRACK_PIXELS ? TrackLayer : cell >= NAMED_PIXELS ? NamedLayer : FarLayer;
  /** @param {Spot} spot */
  const isNear = ({ x, y }) =>
    Math.abs(x - view.x) < size.width / view.scale / 2 + (layer === TrackLayer ? CELL.width / 2 : CELL.width) &&
    Math.abs(y - view.y) < (size.height / view.scale + CELL.height) / 2;
  const inView =
    layer === FarLayer ? plan : { ...plan, stations: plan.stations.filter(isNear), links: plan.links.filter(isNear) };
  const alarmed = new Set(alarms.filter(({ acknowledgedBy }) => !acknowledgedBy).map(({ box }) => box));
  const silent = new Set(boxes.filter(({ online }) => !online).map(({ id }) => id));
  const miniature = useMemo(() => html`<path d=${linesOn(plan)} />`, [plan]);
  const choices = useMemo(
    () =>
      [...new Map(plan.stations.map(({ name }, index) => [name, index]))]
        .sort(([one], [other]) => one.localeCompare(other))
        .map(([name, index]) => html`<option value=${index}>${name}</option>`),
    [plan],
  );
  const shift = `translate(${size.width / 2 - view.x * view.scale} ${size.height / 2 - view.y * view.scale}) scale(${view.scale})`;
  return html`<section class="panel map" aria-label="Map">
    <div class="window" role="group" aria-label="Map of the railway. Arrow keys move it, and plus and minus zoom" ...${viewport.attributes}>
      <svg><g transform=${shift}>
        <${layer} plan=${inView} whole=${plan} scale=${view.scale} sections=${sections} trains=${trains} alarmed=${alarmed} silent=${silent} />
      </g></svg>
    </div>
    <div class="diagram-tools">
      <${Overview} viewport=${viewport} drawing=${plan}>${miniature}<//><${ZoomButtons} viewport=${viewport} />
      <select aria-label="Find a station" value="" onChange=${typed((index) => show(plan.stations[Number(index)]))}>
        <option value="">Find…</option>${choices}
      </select>
      <ul class="key">
        ${[
          ["occupied", "Train in section, and for how long"],
          ["given", "Train accepted, or route set"],
          ["unknown", "Unknown"],
        ].map(
          ([state, words]) =>
            html`<li><svg viewBox="0 -6 24 12" aria-hidden="true"><path class=${`indication ${state}`} d="M0 0h24" /></svg>${words}</li>`,
        )}
      </ul>
    </div>
  </section>`;
}
