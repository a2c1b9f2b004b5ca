/** @import { Booked, Entry, Line } from "../types.js" */
import { useMemo, useState } from "preact/hooks";
import { useEntries, useFetch } from "../fetching.js";
import { html, typed } from "../html.js";
import { useClock, useIsLarge, useLive } from "../live.js";
import { Scrolling, Unavailable } from "../parts.js";
import { HOUR, hoursBefore, railwayTime, seconds } from "../times.js";

const LEFT = 150;
const WIDTH = 860;
const TOP = 26;
const LEAST_HEIGHT = 300;
const LEAST_GAP = 16;
const HOURS = 3;
const LABEL = { width: 38, height: 16 };

/** @typedef {{x: number, y: number}} Spot */

/**
 * How far down each station of a line is: to scale, except that no two names may touch.
 * @param {Line} line
 */
function stationsOf({ rows }) {
  const length = (/** @type {number[]} */ [from = 0, to = 1]) => Math.abs(to - from);
  const total = rows.filter(({ name }) => !name).reduce((sum, { miles }) => sum + length(miles), 0);
  let y = TOP - LEAST_GAP;
  return rows.flatMap(({ name, tiploc }, index) => {
    if (!name) {
      return [];
    }
    const before = rows[index - 1];
    y += Math.max(LEAST_GAP, before && !before.name ? (length(before.miles) / total) * LEAST_HEIGHT : 0);
    return [{ name, tiploc, y }];
  });
}

/**
 * A layout with no sections has no line of stations, so its places are put in order of mileage.
 * @param {import("../types.js").Layout} layout
 * @returns {Line}
 */
function byMileage({ places }) {
  const nothing = { signals: [], tracks: [], sections: [], miles: [] };
  const rows = [...places]
    .sort((one, other) => one.miles - other.miles)
    .flatMap(({ name, tiploc }, index) => [...(index > 0 ? [nothing] : []), { ...nothing, name, tiploc }]);
  return { id: "", rows };
}

/**
 * Each train's timings, with a fresh run wherever a headcode is used again.
 * @param {Entry[]} timings
 */
function actualRuns(timings) {
  /** @type {{train: string, calls: {tiploc: string, time: string}[]}[]} */
  const runs = [];
  /** @type {Map<string, (typeof runs)[number]>} */
  const open = new Map();
  for (const { type, time, train = "", event } of timings) {
    if (type === "train-completed") {
      open.delete(train);
    } else {
      const run = open.get(train) ?? runs[runs.push({ train, calls: [] }) - 1];
      run.calls.push({ tiploc: event.tiploc ?? "", time });
      open.set(train, run);
    }
  }
  return runs;
}

/**
 * Puts each headcode at the first point of its line where there is room.
 * @param {{train: string, line: Spot[]}[]} trains
 */
function labels(trains) {
  /** @type {(Spot & {train: string})[]} */
  const placed = [];
  for (const { train, line } of trains) {
    const room = line.find(
      ({ x, y }) =>
        x >= LEFT &&
        x < WIDTH - LABEL.width &&
        placed.every((other) => Math.abs(other.x - x) > LABEL.width || Math.abs(other.y - y) > LABEL.height),
    );
    if (room) {
      placed.push({ ...room, train });
    }
  }
  return placed;
}

/** Time runs across, and distance down. A train that is late lies to the right of its booked line. */
export function Graph() {
  const { layout } = useLive();
  const lines = useMemo(() => (layout.lines.length > 0 ? layout.lines : [byMileage(layout)]), [layout]);
  const lengths = lines.map(({ rows }) => rows.length);
  const [chosen, setChosen] = useState(lengths.indexOf(Math.max(...lengths)));
  const now = useClock(({ time }) => `${time.slice(0, 16)}:00`);
  const from = hoursBefore(now, 1);
  const start = seconds(from);
  /** @type {{value?: Booked[], error?: string}} */
  const booked = useFetch(`/timetable?from=${from}&to=${railwayTime(start + HOURS * HOUR)}`);
  const actual = useEntries(
    { box: "world", type: "train-timed,train-completed", from: hoursBefore(now, 2) },
    useIsLarge() ? 10_000 : 300,
  );
  const stations = useMemo(() => stationsOf(lines[chosen]), [lines, chosen]);
  const bottom = stations.at(-1)?.y ?? TOP;
  const across = (/** @type {string} */ time) => LEFT + ((seconds(time) - start) / (HOURS * HOUR)) * (WIDTH - LEFT);
  const plot = useMemo(() => {
    const down = new Map(stations.map(({ tiploc, y }) => [tiploc, y]));
    /** @param {{train: string, calls: {tiploc: string, time: string}[]}} run */
    const drawn = ({ train, calls }) => ({
      train,
      line: calls
        .filter(({ tiploc }) => down.has(tiploc))
        .map(({ tiploc, time }) => ({ x: across(time), y: down.get(tiploc) ?? 0 })),
    });
    const planned = (booked.value ?? [])
      .map(({ train, calls }) =>
        drawn({
          train,
          calls: calls.flatMap(({ tiploc, arrive, depart }) => [arrive, depart].map((time) => ({ tiploc, time }))),
        }),
      )
      .filter(({ line }) => line.length > 2);
    const ran = actualRuns(actual.entries)
      .map(drawn)
      .filter(({ line }) => line.length > 1);
    /** @param {string} kind @param {typeof ran} trains */
    const polylines = (kind, trains) =>
      trains.map(
        ({ train, line }) =>
          html`<polyline class=${kind} data-train=${train} points=${line.map(({ x, y }) => `${x},${y}`).join(" ")} />`,
      );
    const unbooked = ran.filter(({ train }) => !planned.some((each) => each.train === train));
    return html`<svg x=${LEFT} width=${WIDTH - LEFT} height=${bottom + 20} viewBox=${`${LEFT} 0 ${WIDTH - LEFT} ${bottom + 20}`}>
        ${polylines("planned", planned)}${polylines("actual", ran)}
      </svg>
      ${labels([...planned, ...unbooked]).map(({ x, y, train }) => html`<text class="train" x=${x + 3} y=${y + 12}>${train}</text>`)}`;
  }, [booked.value, actual.entries, stations, start]);
  const ticks = Array.from({ length: HOURS * 2 }, (_, half) => railwayTime(start + (half * HOUR) / 2));
  return html`<section class="card graph">
    <div class="row">
      <h2>Booked (dashed) and actual running</h2>
      ${
        lines.length > 1 &&
        html`<select aria-label="Line" value=${chosen}  onChange=${typed((value) => setChosen(Number(value)))}>
          ${lines.map(({ rows }, index) => html`<option value=${index}>${rows[0].name} to ${rows.at(-1)?.name}</option>`)}
        </select>`
      }
    </div>
    <${Unavailable} error=${booked.error ?? actual.error} />
    <${Scrolling} label="Time-distance graph">
      <svg viewBox=${`0 0 ${WIDTH} ${bottom + 20}`} role="img" aria-label="Each train's booked and actual times along the line">
        ${stations.map(({ name, y }) => html`<path class="grid" d=${`M${LEFT} ${y}H${WIDTH}`} /><text x=${LEFT - 8} y=${y + 4} text-anchor="end">${name}</text>`)}
        ${ticks.map((time) => html`<path class="grid" d=${`M${across(time)} ${TOP}V${bottom}`} /><text x=${across(time)} y="14">${time.slice(11, 16)}</text>`)}
        ${plot}<path class="now" d=${`M${across(now)} ${TOP - 6}V${bottom + 6}`} />
      </svg>
    <//>
  </section>`;
}
