/** @import { Details, Entry } from "../types.js" */
import { useEntries } from "../fetching.js";
import { html } from "../html.js";
import { title } from "../incidents.js";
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
  "obstruction-struck": ({ train }, section) => `${train} has struck an obstruction in ${section}`,
  "points-fault": ({ points }) => `Points ${points} have failed`,
  "signal-fault": ({ signal }) => `Signal ${signal} has failed`,
  "welwyn-locked": (_, section) => `A train left ${section} without being detected`,
};

/** What a later entry puts right. */
const CLEARED = "welwyn-released";

/** What an alarm is about, so that a later entry about the same thing takes its place. @param {Entry} entry */
function subject({ type, node, sequence, section, event }) {
  const equipment = type.endsWith("-fault") ? (event.trackCircuit ?? event.points ?? event.signal) : undefined;
  return equipment ?? (type.startsWith("welwyn") ? section : `${node} ${sequence}`);
}

export function Alarms() {
  const { railway } = useLive();
  const type = [...Object.keys(ALARMS), CLEARED].join(",");
  const { entries, error } = useEntries({ type, from: hoursBefore(railway.clock.time, REMEMBERED_HOURS) });
  const latest = new Map(entries.map((entry) => [subject(entry), entry]));
  const open = [...latest.values()]
    .filter((entry) => entry.type !== CLEARED && entry.event.fault !== "repaired" && entry.event.failed !== false)
    .reverse();
  const silent = railway.boxes.filter(({ online }) => !online).map(({ name }) => name);
  const alarms = [
    ...(railway.clock.online ? [] : ["The simulator is not answering, so the clock has stopped"]),
    ...(silent.length > 0 ? [`Not answering: ${silent.join(", ")}`] : []),
    ...railway.sections.flatMap(({ id, incidents, overdue }) =>
      [...incidents.map(title), ...(overdue ? ["Train overdue"] : [])].map((what) => `${what} on ${id}`),
    ),
    ...open.map((entry) => `${toTheMinute(entry.time)} ${ALARMS[entry.type](entry.event, entry.section)}`),
  ];
  return html`<section class=${alarms.length > 0 ? "alarms raised" : "alarms"} aria-label="Alarms" aria-live="polite">
    <h2>${alarms.length === 0 ? "No alarms" : "Alarms"}</h2>
    ${alarms.length > 0 && html`<${Scrolling} label="List of alarms"><ul>${alarms.map((alarm) => html`<li key=${alarm}>${alarm}</li>`)}</ul><//>`}
    <${Unavailable} error=${error} />
  </section>`;
}
