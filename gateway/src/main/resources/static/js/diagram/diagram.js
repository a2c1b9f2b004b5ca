/** @import { Box, Diagram, Section } from "../types.js" */
/** @import { Marks, Working } from "./drawing.js" */
/** @import { Size } from "./view.js" */
import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { html, typed } from "../html.js";
import { trainsOn } from "./berths.js";
import { Drawing } from "./drawing.js";
import { Key } from "./key.js";
import { path, trackStates } from "./trackwork.js";
import { fitScale } from "./view.js";
import { Overview, useViewport, ZoomButtons } from "./viewport.js";

/** Smaller than this, signals crowd each other. So a larger diagram opens on part of itself. */
const LEAST_OPENING_SCALE = 0.55;
const MOST_OPENING_SCALE = 1.4;
const MOST_SCALE = 3;
const EDGE_PIXELS = 40;
const FOUND_MS = 6000;

/**
 * All of it if that can be worked, and otherwise the part round the box's own station.
 * @param {Diagram} diagram
 * @param {string} name the box's
 * @param {Size} window
 */
function opening(diagram, name, window) {
  const stations = diagram.captions.filter(({ station }) => station);
  const fit = fitScale(diagram, window);
  const { platforms } = diagram;
  return {
    x: (stations.find(({ text }) => text === name)?.at ?? platforms[0] ?? stations[0]?.at)?.x ?? diagram.width / 2,
    y: diagram.height / 2,
    scale:
      fit >= LEAST_OPENING_SCALE
        ? Math.min(fit, MOST_OPENING_SCALE)
        : Math.max(LEAST_OPENING_SCALE, Math.min(1, window.height / diagram.height)),
  };
}

/**
 * @param {Diagram} diagram
 * @param {number} factor
 * @returns {Diagram}
 */
function stretched(diagram, factor) {
  return JSON.parse(JSON.stringify(diagram), (key, value) =>
    key === "x" || key === "width" ? Math.floor(value * factor) : value,
  );
}

/**
 * A box's diagram in a window that zooms and pans.
 * @param {{diagram: Diagram, box: Box, sections: Map<string, Section>, version?: unknown, marks?: Marks,
 *   working?: Omit<Working, "focused">, sought?: {train: string}, pressTrain?: (train: string) => void}} props
 *   `version` changes when the sections do, and each new `sought` is looked for
 */
export function TrackDiagram({ diagram: given, box, sections, version, marks = {}, working, sought, pressTrain }) {
  const [stretch, setStretch] = useState(1);
  const diagram = useMemo(() => stretched(given, stretch), [given, stretch]);
  const viewport = useViewport(diagram, (window) => opening(diagram, box.name, window), MOST_SCALE);
  const { view, size } = viewport;
  // A diagram that is shrunk to fit the window's height takes up the spare width, so that its labels keep their room.
  useLayoutEffect(() => {
    const tall = size.height / given.height;
    setStretch(tall < LEAST_OPENING_SCALE ? 1 : Math.max(1, Math.min(1, size.width / given.width) / tall));
  }, [given, size]);
  const [found, setFound] = useState("");
  const trains = trainsOn(diagram, box, sections);
  const stations = diagram.captions.filter(({ station }) => station).sort((one, other) => one.at.x - other.at.x);
  /** @param {string} name a headcode, or a station's */
  const find = (name) => {
    const spot = trains.find(({ train }) => train === name)?.at ?? stations.find(({ text }) => text === name)?.at;
    if (spot) {
      viewport.centre(spot, Math.max(view.scale, opening(diagram, box.name, size).scale));
      setFound(name);
    }
  };
  useEffect(() => sought && find(sought.train), [sought]);
  useEffect(() => {
    const timer = setTimeout(() => setFound(""), FOUND_MS);
    return () => clearTimeout(timer);
  }, [found]);
  const isWanted = (/** @type {{id: string}} */ { id }) => id === marks.hinted || marks.holding?.has(id);
  const wanted = diagram.signals.find(isWanted)?.at ?? diagram.points.find(isWanted)?.ends[0].plate;
  // The diagram stays still between the two presses that set a route.
  useEffect(
    () => void (wanted && !working?.entrance && viewport.reveal(wanted, EDGE_PIXELS)),
    [wanted, size.width > 1],
  );
  /** Only the keyboard can reach what is out of view. @type {Working["focused"]} */
  const focused = (at) => void (document.activeElement?.matches(":focus-visible") && viewport.reveal(at, EDGE_PIXELS));
  // Panning moves the drawing without drawing it again.
  const drawing = useMemo(
    () => html`<${Drawing} diagram=${diagram} box=${box} sections=${sections} scale=${view.scale} marks=${{ ...marks, found }}
      working=${working && { ...working, focused }} pressTrain=${pressTrain} />`,
    [diagram, box, sections, version, view.scale, size, marks, found, working, pressTrain],
  );
  const miniature = useMemo(() => {
    const states = trackStates(diagram, box, sections);
    const all = (/** @type {typeof diagram.tracks} */ tracks) => tracks.map(({ line }) => path(line)).join("");
    return html`<path d=${all(diagram.tracks)} /><path class="occupied" d=${all(diagram.tracks.filter(({ id }) => states.get(id) === "occupied"))} />`;
  }, [diagram, box]);
  const shift = `translate(${size.width / 2 - view.x * view.scale} ${size.height / 2 - view.y * view.scale}) scale(${view.scale})`;
  return html`<div class="diagram window" role="group" aria-label=${`Diagram of ${box.name}. Arrow keys move it, and plus and minus zoom`}
      ...${viewport.attributes}>
      <svg><g transform=${shift}>${drawing}</g></svg>
    </div>
    <div class="diagram-tools">
      <${Overview} viewport=${viewport} drawing=${diagram}>${miniature}<//><${ZoomButtons} viewport=${viewport} />
      <select aria-label="Find a train or a station" value="" onChange=${typed(find)}>
        <option value="">Find…</option>
        ${[...new Set(trains.map(({ train }) => train))].sort().map((train) => html`<option key=${train} value=${train}>${train}</option>`)}
        ${stations.map(({ text }) => html`<option key=${text} value=${text}>${text}</option>`)}
      </select>
      <${Key} diagram=${diagram} />
    </div>`;
}
