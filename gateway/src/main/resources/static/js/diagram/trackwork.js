/** @import { Box, Diagram, DrawnTrack, Section, Spot } from "../types.js" */
import { html } from "../html.js";
import { occupancy } from "../words.js";

/** @param {Spot[]} line */
export function path(line) {
  return `M${line.map(({ x, y }) => `${x} ${y}`).join("L")}`;
}

/**
 * The first few pixels of a leg of some points, which are rubbed out to show that trains do not go that way.
 * @param {DrawnTrack} leg
 * @param {Spot} joint
 * @param {number} scale
 */
function gap({ line }, joint, scale) {
  const next = line[0].x === joint.x && line[0].y === joint.y ? line[1] : line[line.length - 2];
  const length = Math.max(1, Math.hypot(next.x - joint.x, next.y - joint.y));
  return [9, 20].map((pixels) => {
    const along = Math.min(1, pixels / Math.max(scale, 0.6) / length);
    return { x: joint.x + (next.x - joint.x) * along, y: joint.y + (next.y - joint.y) * along };
  });
}

/**
 * A platform lies along the level part of its track, on the left of the trains that start from it.
 * @param {DrawnTrack} track
 * @param {Diagram} diagram
 * @param {number} scale
 */
function platformEdge({ line, circuit }, { signals }, scale) {
  const isDown = signals.some(
    ({ berth, kind, direction }) => berth === circuit && kind !== "shunt" && direction === "down",
  );
  const aside = (isDown ? -8 : 8) / Math.max(scale, 0.6);
  const level = line
    .slice(1)
    .flatMap((to, index) => (to.y === line[index].y ? [`M${line[index].x} ${to.y + aside}H${to.x}`] : []));
  return html`<path class="platform-edge" d=${level.join("")} />`;
}

/**
 * What each track shows. One with no track circuit shows the state of the block, which says nothing of where the train is.
 * @param {Diagram} diagram
 * @param {Box} box
 * @param {Map<string, Section>} sections
 * @returns {Map<string, string>}
 */
export function trackStates(diagram, box, sections) {
  const circuits = new Map(box.trackCircuits.map((circuit) => [circuit.id, circuit]));
  const detected = new Map(box.points.map((points) => [points.id, points.detected]));
  const unset = new Set(
    diagram.points.flatMap(({ id, ends }) =>
      ends.map(({ normal, reverse }) => ({ normal: reverse, reverse: normal })[detected.get(id) ?? ""]),
    ),
  );
  const onRoute = new Set(diagram.routes.filter(({ id }) => box.routes.includes(id)).flatMap(({ tracks }) => tracks));
  const routed = new Set(diagram.tracks.filter(({ id }) => onRoute.has(id)).map(({ circuit }) => circuit));
  /** @param {DrawnTrack} track */
  const stateOf = ({ id, circuit, section }) => {
    const shown = circuits.get(circuit ?? "");
    if (!shown) {
      const block = occupancy(sections.get(section ?? "")?.state ?? "clear");
      return block === "occupied" ? "blocked" : block;
    }
    if (shown.state !== "clear") {
      return shown.state === "occupied" && unset.has(id) ? "clear" : shown.state;
    }
    if (!shown.locked) {
      return "clear";
    }
    return onRoute.has(id) ? "route" : routed.has(circuit) || unset.has(id) ? "clear" : "held";
  };
  return new Map(diagram.tracks.map((track) => [track.id, stateOf(track)]));
}

/**
 * @param {{diagram: Diagram, box: Box, states: Map<string, string>, holding: Set<string>, scale: number,
 *   cancel?: (signal: string, event: MouseEvent) => void}} props
 */
export function Trackwork({ diagram, box, states, holding, scale, cancel }) {
  const tracks = new Map(diagram.tracks.map((track) => [track.id, track]));
  const locked = diagram.routes.filter(({ id }) => box.routes.includes(id));
  const blamed = new Set(
    locked.filter(({ id, entry }) => holding.has(id) || holding.has(entry)).flatMap((route) => route.tracks),
  );
  /** @param {DrawnTrack} track */
  const isBlamed = ({ id, circuit, section }) =>
    blamed.has(id) || holding.has(circuit ?? "") || holding.has(section ?? "");
  const isLit = (/** @type {DrawnTrack} */ { id }) => Number(states.get(id) !== "clear");
  const occupied = box.trackCircuits.filter(({ state }) => state === "occupied").length;
  return html`<g role="img" aria-label=${`Track circuits occupied: ${occupied}. Routes locked: ${box.routes.length}.`}>
    ${diagram.tracks.filter(({ tunnel }) => tunnel).map(({ line }) => html`<path class="tunnel" d=${path(line)} />`)}
    ${diagram.platforms.map(({ track }) => platformEdge(/** @type {DrawnTrack} */ (tracks.get(track)), diagram, scale))}
    ${diagram.tracks.filter(isBlamed).map(({ line }) => html`<path class="halo" d=${path(line)} />`)}
    ${
      // Lit track is drawn last, so that nothing crosses over it.
      [...diagram.tracks]
        .sort((one, other) => isLit(one) - isLit(other))
        .map(({ id, circuit, line, buffers }) => {
          const route = cancel && locked.find((each) => each.tracks.includes(id));
          return html`<g key=${id} class=${`track ${states.get(id)}${circuit ? "" : " undetected"}`} data-track=${id}
            onContextMenu=${route && ((/** @type {MouseEvent} */ event) => cancel(route.entry, event))}>
            <path d=${path(line)} /><path class="lamps" d=${path(line)} />
            ${buffers.map(({ x, y }) => html`<path class="buffers" d=${`M${x} ${y - 9}v18`} />`)}
          </g>`;
        })
    }
    ${diagram.points.flatMap(({ id, ends }) => {
      const detected = box.points.find((points) => points.id === id)?.detected;
      return ends.flatMap(({ joint, normal, reverse }) =>
        (detected === "normal" ? [reverse] : detected === "reverse" ? [normal] : [normal, reverse]).map(
          (leg) => html`<path class="gap" d=${path(gap(/** @type {DrawnTrack} */ (tracks.get(leg)), joint, scale))} />`,
        ),
      );
    })}
  </g>`;
}
