/** @import { Hint } from "../types.js" */
/** @import { Post } from "./post.js" */
import { title } from "../incidents.js";
import { inWords } from "../names.js";
import { seconds, toTheMinute } from "../times.js";

const PROCEDURES = "working-a-box/procedures.md";

/**
 * What the hint says when the automatic signaller would give no command. Only a box with nothing wrong has nothing to do.
 * @param {Pick<Post, "box" | "names" | "due">} post
 * @param {Hint["waiting"]} waiting
 * @param {string} now
 * @returns {{order: string, why?: string, page?: string, how?: string}}
 */
export function whyNoStep({ box, names, due }, waiting, now) {
  const [kept] = waiting;
  const delay = kept && `${kept.train} has waited since ${toTheMinute(kept.since)}`;
  // An incident is given as the reason for a train's wait only if it is about that train, or nothing else explains it.
  const incident =
    box.incidents.find(({ train }) => kept && train === kept.train) ??
    (!kept || kept.heldBy.startsWith("nothing") ? box.incidents[0] : undefined);
  const open = box.nextSteps.find(({ waitingFor }) => !waitingFor);
  const failed = box.signals.find((signal) => signal.failed);
  if (box.calls.length > 0) {
    return {
      order: "Answer the telephone",
      why: "because somebody is calling",
      page: "working-a-box/pages.md#the-telephone",
      how: delay,
    };
  }
  if (open) {
    const kind = box.incidents.find(({ id }) => id === open.incident)?.kind;
    const why = kind ? `because “${title(kind)}” is open` : "because a driver is waiting for your word";
    return {
      order: "Choose a step under Incidents",
      why,
      page: PROCEDURES,
      how: !kind || open.command.train === kept?.train ? delay : undefined,
    };
  }
  if (incident) {
    const why = `because “${title(incident.kind)}” is open on ${names.get(incident.section)}`;
    return { order: "Wait for the other box, the driver or a repair", why, page: PROCEDURES, how: delay };
  }
  if (kept) {
    const how = `${kept.train} has wanted ${inWords(kept.wants, names)} since ${toTheMinute(kept.since)}`;
    const collar = box.collars
      .map(({ signal, points, route }) => signal ?? points ?? route ?? "")
      .find((id) => kept.heldBy.includes("a collar on") && kept.heldBy.includes(` ${id},`));
    if (collar) {
      return {
        order: `Take the collar off ${names.get(collar)} when you are ready`,
        why: "because it is keeping a train waiting",
        page: "working-a-box/interlocking.md#collars",
        how,
      };
    }
    const isTrain = /^[0-9][A-Z][0-9]{2}$/.test(kept.heldBy);
    return {
      order: `Keep ${kept.train} waiting`,
      why: isTrain ? `because ${kept.heldBy} is in its way` : `because of this: ${inWords(kept.heldBy, names)}`,
      page: "working-a-box/movements.md#holds",
      how,
    };
  }
  if (failed) {
    return {
      order: "Be ready to authorise trains past it",
      why: `because ${names.get(failed.id)} has failed`,
      page: PROCEDURES,
    };
  }
  const coming = due.find(({ time, lateSeconds }) => seconds(time) + lateSeconds >= seconds(now));
  return {
    order: "Nothing to do just now",
    how: coming && `${coming.train} is booked here at ${toTheMinute(coming.time)}`,
  };
}
