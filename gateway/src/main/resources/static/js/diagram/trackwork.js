/** @import { Box, Diagram, DrawnTrack, Section, Spot } from "../types.js" */
import { html } from "../html.js";
import { occupancy } from "../words.js";

/** @param {Spot[]} line */
function path(line) {
  return `M${line.map(({ x, y }) => `${x} ${y}`).join("L")}`;
}

/**
 * The first few pixels of a leg of some points, which are rubbed out to show that trains do not go that way.
 * @param {DrawnTrack} leg
 * @param {Spot} joint
 */
function gap({ line }, joint) {
  const next = line[0].x === joint.x && line[0].y === joint.y ? line[1] : line[line.length - 2];
  const length = Math.hypot(next.x - joint.x, next.y - joint.y);
  return [9, 22].map((along) => ({
    x: joint.x + ((next.x - joint.x) * along) / length,
    y: joint.y + ((next.y - joint.y) * along) / length,
  }));
}

/** @param {{diagram: Diagram, box: Box, sections: Map<string, Section>, holding: Set<string>}} props */
export function Trackwork({ diagram, box, sections, holding }) {
  const tracks = new Map(diagram.tracks.map((track) => [track.id, track]));
  const circuits = new Map(box.trackCircuits.map((circuit) => [circuit.id, circuit]));
  const ends = diagram.points.flatMap((points) => {
    const detected = box.points.find(({ id }) => id === points.id)?.detected;
    return points.ends.map((end) => ({ ...end, points, detected }));
  });
  const unset = new Set(
    ends.map(({ detected, normal, reverse }) =>
      detected === "normal" ? reverse : detected === "reverse" ? normal : "",
    ),
  );
  const locked = diagram.routes.filter(({ id }) => box.routes.includes(id));
  const onRoute = new Set(locked.flatMap((route) => route.tracks));
  const routed = new Set([...onRoute].map((id) => tracks.get(id)?.circuit));
  const blamed = new Set(locked.filter(({ entry }) => holding.has(entry)).flatMap((route) => route.tracks));
  /** @param {DrawnTrack} track */
  const stateOf = ({ id, circuit, section }) => {
    const shown = circuits.get(circuit ?? "");
    if (!shown) {
      return occupancy(sections.get(section ?? "")?.state ?? "clear");
    }
    if (shown.state !== "clear") {
      return shown.state === "occupied" && unset.has(id) ? "clear" : shown.state;
    }
    if (!shown.locked) {
      return "clear";
    }
    return onRoute.has(id) ? "route" : routed.has(circuit) || unset.has(id) ? "clear" : "held";
  };
  /** @param {DrawnTrack} track */
  const isBlamed = ({ id, circuit, section }) =>
    blamed.has(id) || holding.has(circuit ?? "") || holding.has(section ?? "");
  // Lit track is drawn last, so that nothing crosses over it.
  const drawn = diagram.tracks
    .map((track) => ({ track, state: stateOf(track) }))
    .sort((one, other) => Number(one.state !== "clear") - Number(other.state !== "clear"));
  const occupied = box.trackCircuits.filter(({ state }) => state === "occupied").map(({ id }) => id);
  return html`<g role="img" aria-label=${`Occupied: ${occupied.join(", ") || "nothing"}. Routes locked: ${box.routes.join(", ") || "none"}.`}>
    ${diagram.tracks.filter(({ tunnel }) => tunnel).map(({ line }) => html`<path class="tunnel" d=${path(line)} />`)}
    ${diagram.tracks.filter(isBlamed).map(({ line }) => html`<path class="halo" d=${path(line)} />`)}
    ${drawn.map(
      ({
        track,
        state,
      }) => html`<g key=${track.id} class=${`track ${state}${track.circuit ? "" : " undetected"}`} data-track=${track.id}>
        <path d=${path(track.line)} /><path class="lamps" d=${path(track.line)} />
        ${track.buffers.map(({ x, y }) => html`<path class="buffers" d=${`M${x} ${y - 9}v18`} />`)}
      </g>`,
    )}
    ${ends.map(({ points, detected, plate, joint, normal, reverse }) => {
      const legs = detected === "normal" ? [reverse] : detected === "reverse" ? [normal] : [normal, reverse];
      return html`${legs.map((leg) => html`<path class="gap" d=${path(gap(/** @type {DrawnTrack} */ (tracks.get(leg)), joint))} />`)}
        <g class=${holding.has(points.id) ? "points holding" : "points"} transform=${`translate(${plate.x} ${plate.y})`}>
          <title>${points.name}: ${detected}</title><circle r="10" /><text y="4">${points.number}</text>
        </g>`;
    })}
  </g>`;
}
