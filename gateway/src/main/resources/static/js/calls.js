/** @import { Names } from "./names.js" */
/** @import { Entry } from "./types.js" */
import { inWords, withNames } from "./names.js";

/**
 * Who spoke to whom, as the box whose entry it is would put it.
 * @param {Entry} entry
 * @param {Names} names
 */
export function callers({ box, actor, type, event }, names) {
  if (type === "reason-given") {
    return `${names.get(event.movement?.from ?? "")} is not accepting`;
  }
  const driver = `driver of ${event.train}`;
  if (event.from === box) {
    return `To ${event.to ? names.get(event.to) : driver}`;
  }
  return event.from ? `${actor} at ${names.get(event.from)}` : `From ${driver}`;
}

/**
 * What was said. A person's words are left as they are, and a driver's or the automatic signaller's are given names.
 * @param {Entry} entry
 * @param {Names} names
 */
export function spoken({ type, actor, event: { from, text = "" } }, names) {
  if (type === "reason-given") {
    return actor === "automatic" ? inWords(text, names) : withNames(text, names);
  }
  return from ? text : inWords(text, names);
}
