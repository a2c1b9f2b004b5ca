/** @import { Details } from "../types.js" */
import { useEntries } from "../fetching.js";
import { html } from "../html.js";
import { useLive } from "../live.js";
import { Scrolling, Unavailable } from "../parts.js";
import { hoursBefore, toTheMinute } from "../times.js";

const REMEMBERED_HOURS = 24;

/** @type {Record<string, (event: Details, section?: string) => string>} */
const ALARMS = {
  collision: ({ train, other, track }) => `${train} has collided with ${other} on ${track}`,
  derailment: ({ train, points }) => `${train} is derailed at ${points}`,
  "signal-passed-at-danger": ({ train, signal }) => `${train} passed ${signal} at danger`,
  "track-circuit-fault": ({ trackCircuit, fault }) =>
    `Track circuit ${trackCircuit} ${fault === "flicker" ? "flickered" : "has failed"}`,
  "welwyn-locked": (_, section) => `A train left ${section} without being detected`,
};

/** What a later entry puts right. */
const CLEARED = "welwyn-released";

export function Alarms() {
  const { railway } = useLive();
  const type = [...Object.keys(ALARMS), CLEARED].join(",");
  const { entries, error } = useEntries({ type, from: hoursBefore(railway.clock.time, REMEMBERED_HOURS) });
  const latest = new Map(
    entries.map((entry) => [entry.event.trackCircuit ?? entry.section ?? `${entry.node} ${entry.sequence}`, entry]),
  );
  const open = [...latest.values()]
    .filter((entry) => entry.type !== CLEARED && entry.event.fault !== "repaired")
    .reverse();
  const silent = railway.boxes.filter(({ online }) => !online).map(({ name }) => name);
  const alarms = [
    ...(railway.clock.online ? [] : ["The simulator is not answering, so the clock has stopped"]),
    ...(silent.length > 0 ? [`Not answering: ${silent.join(", ")}`] : []),
    ...open.map((entry) => `${toTheMinute(entry.time)} ${ALARMS[entry.type](entry.event, entry.section)}`),
  ];
  return html`<section class=${alarms.length > 0 ? "alarms raised" : "alarms"} aria-label="Alarms" aria-live="polite">
    <h2>${alarms.length === 0 ? "No alarms" : "Alarms"}</h2>
    ${alarms.length > 0 && html`<${Scrolling} label="List of alarms"><ul>${alarms.map((alarm) => html`<li key=${alarm}>${alarm}</li>`)}</ul><//>`}
    <${Unavailable} error=${error} />
  </section>`;
}
