/** @import { Box, Clock, Entry, Railway, Section, Train } from "./types.js" */
import { token } from "./api.js";

/**
 * @typedef {({type: "snapshot"} & Railway) | {type: "clock", clock: Clock} | {type: "box", box: Box}
 *   | {type: "section", section: Section} | {type: "trains", trains: Train[]} | {type: "event", entry: Entry}} Message
 */

/** The gateway sends the clock every second, so a longer silence is a lost connection. */
const SILENCE_MS = 3000;

/**
 * Opens the stream once.
 * @param {(message: Message) => void} received
 * @returns {Promise<void>} settles when the connection is lost
 */
export function follow(received) {
  const url = new URL("api/v1/stream", location.href);
  url.protocol = url.protocol.replace("http", "ws");
  url.searchParams.set("access_token", token() ?? "");
  const socket = new WebSocket(url);
  return new Promise((lost) => {
    const giveUp = () => {
      removeEventListener("offline", giveUp);
      socket.onmessage = null;
      socket.close();
      lost();
    };
    let silence = setTimeout(giveUp, SILENCE_MS);
    addEventListener("offline", giveUp);
    socket.onclose = giveUp;
    socket.onmessage = (message) => {
      clearTimeout(silence);
      silence = setTimeout(giveUp, SILENCE_MS);
      received(JSON.parse(message.data));
    };
  });
}

/**
 * @param {Railway} railway
 * @param {Message} message
 * @returns {Railway}
 */
export function changed(railway, message) {
  switch (message.type) {
    case "clock":
      return { ...railway, clock: message.clock };
    case "trains":
      return { ...railway, trains: message.trains };
    case "box":
      return { ...railway, boxes: replaced(railway.boxes, message.box) };
    case "section":
      return { ...railway, sections: replaced(railway.sections, message.section) };
    default:
      return railway;
  }
}

/**
 * Where each box and section was last found. A large railway changes thousands a second, too many to search for.
 * @type {Map<string, number>}
 */
const places = new Map();

/**
 * @template {{id: string}} T
 * @param {T[]} items
 * @param {T} item
 */
function replaced(items, item) {
  const known = places.get(item.id) ?? 0;
  const place = items[known]?.id === item.id ? known : items.findIndex((each) => each.id === item.id);
  places.set(item.id, place);
  const copy = items.slice();
  copy[place] = item;
  return copy;
}
