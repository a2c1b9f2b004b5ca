/** @import { Layout, Row, Spot } from "../types.js" */

/** The room that each station has on the map, in the units of a box's diagram. */
export const CELL = { width: 1400, height: 1100 };
const LEAST_COLUMNS = 9;

/**
 * @typedef {Spot & {name: string, box?: string, tracks: string[]}} Station
 * @typedef {Spot & {sections: string[], lanes?: number[]}} Link it runs from this spot to the next cell on the right
 * @typedef {{width: number, height: number, stations: Station[], links: Link[], joins: [Spot, Spot][]}} Plan
 *   a join ties a station to the same station at the start of another row
 * @typedef {{stations: Row[], links: Row[]}} Run
 */

/** @param {Row} station */
function keyOf({ box, name }) {
  return `${box} ${name}`;
}

/**
 * Each unbroken run of stations. A box that is on no line is a run by itself.
 * @param {Layout} layout
 * @returns {Run[]}
 */
function runsOf(layout) {
  /** @type {Run[]} */
  const runs = [];
  for (const { rows } of layout.lines) {
    rows.forEach((row, index) => {
      if (row.name && (index === 0 || rows[index - 1].name)) {
        runs.push({ stations: [], links: [] });
      }
      const run = runs[runs.length - 1];
      if (row.name) {
        run.stations.push(row);
      } else {
        run.links.push(row);
      }
    });
  }
  const onLines = new Set(runs.flatMap(({ stations }) => stations.map(({ box }) => box)));
  const nothing = { signals: [], tracks: [], sections: [], miles: [] };
  const alone = layout.boxes.filter(({ id }) => !onLines.has(id));
  return [...runs, ...alone.map(({ id, name }) => ({ stations: [{ ...nothing, name, box: id }], links: [] }))];
}

/**
 * Lays the railway out on a grid. Down is to the right, a long line wraps like text, and a branch hangs below its junction.
 * @param {Layout} layout
 * @returns {Plan}
 */
export function planOf(layout) {
  const waiting = new Set(runsOf(layout));
  const count = [...waiting].reduce((sum, { stations }) => sum + stations.length, 0);
  const columns = Math.max(LEAST_COLUMNS, Math.ceil(2.2 * Math.sqrt(count)));
  /** @type {Plan} */
  const plan = { width: CELL.width, height: CELL.height, stations: [], links: [], joins: [] };
  /** @type {Set<number>[]} */
  const taken = [];
  /** @param {number} column @param {number} row */
  const spot = (column, row) => ({ x: (column + 0.5) * CELL.width, y: (row + 0.5) * CELL.height });
  /** @param {number} row @param {number} first @param {number} length */
  const isFree = (row, first, length) => Array.from({ length }).every((_, index) => !taken[row]?.has(first + index));

  /**
   * @param {Run} run
   * @param {{column: number, row: number, index: number}} [from] where one of its stations is already
   */
  const place = (run, from) => {
    waiting.delete(run);
    const length = Math.min(run.stations.length, columns);
    const goesOn =
      from?.index === 0 && from.column + length <= columns && isFree(from.row, from.column + 1, length - 1);
    const first = Math.max(0, Math.min(from ? from.column - from.index : 0, columns - length));
    let row = from?.row ?? taken.length;
    while (!goesOn && !isFree(row, first, length)) {
      row++;
    }
    const stations = run.stations.slice(0, length);
    stations.forEach(({ name = "", box, tracks }, index) => {
      taken[row] = (taken[row] ?? new Set()).add(first + index);
      const at = spot(first + index, row);
      if (!goesOn || index > 0) {
        plan.stations.push({ ...at, name, box, tracks });
      }
      if (index < length - 1) {
        plan.links.push({ ...at, sections: run.links[index].sections, lanes: run.links[index].lanes });
      }
      plan.width = Math.max(plan.width, at.x + CELL.width / 2);
      plan.height = Math.max(plan.height, at.y + CELL.height / 2);
    });
    if (from && !goesOn && from.index < length) {
      plan.joins.push([spot(from.column, from.row), spot(first + from.index, row)]);
    }
    // From the right, so that each branch passes below those that leave further on.
    for (let index = length - 1; index >= 0; index--) {
      for (const other of waiting) {
        const shared = other.stations.findIndex((station) => keyOf(station) === keyOf(stations[index]));
        if (shared >= 0) {
          place(other, { column: first + index, row, index: shared });
        }
      }
    }
    if (length < run.stations.length) {
      place({ stations: run.stations.slice(length - 1), links: run.links.slice(length - 1) });
    }
  };
  for (const run of waiting) {
    place(run);
  }
  return plan;
}
