/** @import { Names } from "../names.js" */
/** @import { BlockEnd, Diagram, Entry } from "../types.js" */
import { HOUR, seconds, toTheMinute } from "../times.js";
import { lineOf, REMARK_TYPES, remarkOn } from "./remarks.js";

/**
 * @typedef {object} TrainRow one train's line in the book
 * @property {string} time
 * @property {string} direction
 * @property {string} [train] its headcode, or failing that its bell code
 * @property {Record<string, Entry>} cells by column, such as "rear offered" or "arrived"
 * @property {string} [station] where it arrived and departed
 * @property {string[]} remarks
 * @property {{place: string, times: string[]}[]} [later] its other stops on this box's track
 *
 * @typedef {{time: string, entry: Entry, words: string, direction?: string}} Across something written across a page, or both
 * @typedef {{diagram: Diagram, names: Names, placeName: (tiploc?: string) => string}} Place
 */

/** The column that each type of entry fills. @type {Record<string, string>} */
const COLUMNS = {
  offer: "offered",
  accept: "accepted",
  "staff-handed": "accepted",
  "train-entering": "entering",
  release: "entering",
  "train-out-of-section": "out",
  "train-arrived": "out",
  "staff-taken": "out",
  cancelling: "cancelled",
};

export const BOOK_TYPES = [...Object.keys(COLUMNS), ...REMARK_TYPES, "description"].join(",");

/** A headcode that is seen again after longer than this is another train. */
const SAME_TRAIN_SECONDS = 3 * HOUR;

/**
 * Whether an entry is about the section in rear or the one in advance. Nothing, if another entry says the same.
 * @param {Entry} entry
 * @param {BlockEnd} end
 */
function sideOf({ type, node, box, event }, end) {
  if (end.method === "track-circuit-block" || end.method === "ertms-level-2") {
    return type === "train-entering" ? "rear" : event.stage === "used" ? "advance" : undefined;
  }
  if (!node.endsWith("/block")) {
    return undefined;
  }
  return (end.method === "tokenless-block" ? event.movement?.from === box : end.sends) ? "advance" : "rear";
}

/**
 * Gathers a box's entries into the book's lines.
 * @param {Entry[]} entries
 * @param {Entry[]} timings the world's, which give arrivals and departures
 * @param {Place} place
 * @returns {{trains: TrainRow[], across: Across[]}}
 */
export function bookOf(entries, timings, { diagram, names, placeName }) {
  /** @type {TrainRow[]} */
  const trains = [];
  /** @type {Map<string, TrainRow>} */
  const byMovement = new Map();
  /** @param {string} time @param {string} direction @param {(row: TrainRow) => boolean} fits */
  const rowFor = (time, direction, fits) =>
    trains
      .filter(
        (row) => row.direction === direction && seconds(time) - seconds(row.time) < SAME_TRAIN_SECONDS && fits(row),
      )
      .at(-1) ?? trains[trains.push({ time, direction, cells: {}, remarks: [] }) - 1];
  for (const entry of entries) {
    const { time, type, train, event } = entry;
    const end = diagram.sections.find(({ id }) => id === entry.section);
    const side = end && COLUMNS[type] && sideOf(entry, end);
    if (end && side) {
      const movement = `${end.id} ${side} ${event.movement?.number}`;
      const isFree = (/** @type {TrainRow} */ row) => !Object.keys(row.cells).some((column) => column.startsWith(side));
      const direction = (side === "rear" ? end.receives : end.sends) ?? "";
      const row =
        byMovement.get(movement) ??
        rowFor(time, direction, (each) => isFree(each) && (train ? each.train === train : side === "advance"));
      byMovement.set(movement, row);
      row.train = train ?? row.train ?? event.movement?.code;
      row.cells[`${side} ${COLUMNS[type]}`] ??= entry;
      if (type === "cancelling") {
        row.remarks.push(`Cancelled ${toTheMinute(time)}`);
      }
    }
  }
  // Under track circuit block a train may pass with no message at all, and only its description shows that it did.
  for (const { time, train, event } of entries.filter(({ type, event }) => type === "description" && event.from)) {
    const direction = directionAt(diagram, event.from) ?? directionAt(diagram, event.berth);
    if (direction && !nearest(trains, train, time)) {
      trains.push({ time, direction, train, cells: {}, remarks: [] });
    }
  }
  for (const timing of timings.filter(({ event }) => diagram.timingPoints.includes(event.tiploc ?? ""))) {
    enterTiming(trains, timing, placeName);
  }
  const findings = new Set();
  const across = entries.flatMap((entry) => {
    const words = remarkOn(entry, names);
    // What a driver says is entered under every incident that it bears on, and is written once.
    const finding = entry.type === "incident-finding" && `${entry.time} ${entry.section} ${words}`;
    if (finding && findings.has(finding)) {
      return [];
    }
    findings.add(finding);
    const direction = lineOf(entry, diagram) ?? (entry.train && nearest(trains, entry.train, entry.time)?.direction);
    return words ? [{ time: entry.time, entry, words, direction }] : [];
  });
  return { trains, across };
}

/**
 * The way that trains in a berth are facing, unless they could be facing either.
 * @param {Diagram} diagram
 * @param {string} [berth]
 */
function directionAt(diagram, berth) {
  const ways = new Set(diagram.signals.filter((signal) => signal.berth === berth).map(({ direction }) => direction));
  return ways.size === 1 ? [...ways][0] : undefined;
}

/**
 * @param {TrainRow[]} trains
 * @param {string | undefined} train
 * @param {string} time
 */
function nearest(trains, train, time) {
  const apart = (/** @type {TrainRow} */ row) => Math.abs(seconds(row.time) - seconds(time));
  return trains
    .filter((row) => row.train === train && apart(row) < SAME_TRAIN_SECONDS)
    .sort((one, other) => apart(one) - apart(other))
    .at(0);
}

/**
 * @param {TrainRow[]} trains
 * @param {Entry} timing
 * @param {Place["placeName"]} placeName
 */
function enterTiming(trains, timing, placeName) {
  const row = nearest(trains, timing.train, timing.time);
  if (!row) {
    return;
  }
  // A box may have several timing points. The columns have the train's first stop, or else where it first passed.
  const { arrived, departed } = row.cells;
  const hasLeftAStop = departed?.event.timing === "departed";
  if (timing.event.timing === "arrived" && !arrived && !hasLeftAStop) {
    row.cells.arrived = timing;
    delete row.cells.departed;
  } else if (
    timing.event.timing === "departed" &&
    (arrived ?? timing).event.tiploc === timing.event.tiploc &&
    !hasLeftAStop
  ) {
    row.cells.departed = timing;
  } else if (timing.event.timing === "passed" && !arrived) {
    row.cells.departed ??= timing;
  } else if (timing.event.timing !== "passed") {
    const place = placeName(timing.event.tiploc);
    row.later ??= [];
    if (row.later.at(-1)?.place !== place) {
      row.later.push({ place, times: [] });
    }
    row.later.at(-1)?.times.push(`${timing.event.timing === "arrived" ? "arr." : "dep."} ${toTheMinute(timing.time)}`);
  }
  const shown = (row.cells.arrived ?? row.cells.departed)?.event;
  if (shown) {
    row.station = [placeName(shown.tiploc), whereTimed(shown)].filter(Boolean).join(", ");
  }
}

/** What goes in the book's last column. @param {TrainRow} row */
export function stationsAndRemarks({ station, later = [], remarks }) {
  return [station, ...later.map(({ place, times }) => `${place} ${times.join(", ")}`), ...remarks]
    .filter(Boolean)
    .join(". ");
}

/** @param {Entry["event"]} timing */
function whereTimed({ platform, bookedPlatform, line }) {
  if (platform) {
    return `platform ${platform}${bookedPlatform && bookedPlatform !== platform ? `, booked ${bookedPlatform}` : ""}`;
  }
  return line && `${line} line`;
}
