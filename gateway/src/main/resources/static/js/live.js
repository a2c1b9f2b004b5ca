/** @import { Entry, Holder, Layout, Railway } from "./types.js" */
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { ApiError, call } from "./api.js";
import { changed, follow } from "./stream.js";

/**
 * The railway as this page knows it.
 * @typedef {object} Live
 * @property {Layout} layout
 * @property {Holder} holder
 * @property {Railway} railway
 * @property {boolean} connected
 * @property {number} connection counts the connections made, so that whatever was fetched is fetched again
 */

const RETRY_MS = 1000;

export const LiveContext = createContext(/** @type {Live | null} */ (null));

export function useLive() {
  return /** @type {Live} */ (useContext(LiveContext));
}

/** @type {Set<(entry: Entry) => void>} */
const listeners = new Set();

/**
 * The last entry heard from each node. A gateway that has just restarted may repeat a few.
 * @type {Map<string, number>}
 */
const heard = new Map();

/**
 * Hears of each new register entry, once.
 * @param {(entry: Entry) => void} listener
 * @returns {() => void} stops it
 */
export function onEntry(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** @param {Entry} entry */
function announce(entry) {
  if (entry.sequence > (heard.get(entry.node) ?? 0)) {
    heard.set(entry.node, entry.sequence);
    for (const listener of listeners) {
      listener(entry);
    }
  }
}

/**
 * Stays connected for as long as the token is good.
 * @param {(live: Live) => void} show
 */
export async function stayConnected(show) {
  /** @type {Live | undefined} */
  let live;
  for (let connection = 1; ; connection++) {
    try {
      const [holder, layout] = /** @type {[Holder, Layout]} */ (await Promise.all([call("/me"), call("/layout")]));
      await follow((message) => {
        if (message.type === "event") {
          announce(message.entry);
        } else if (message.type === "snapshot") {
          live = { layout, holder, railway: message, connected: true, connection };
          show(live);
        } else if (live) {
          live = { ...live, railway: changed(live.railway, message) };
          show(live);
        }
      });
    } catch (error) {
      if (error instanceof ApiError && error.status === 401) {
        return;
      }
    }
    if (live) {
      live = { ...live, connected: false };
      show(live);
    }
    await new Promise((later) => setTimeout(later, RETRY_MS));
  }
}

/**
 * @param {Holder} holder
 * @param {string} box
 */
export function mayWork(holder, box) {
  return holder.role === "controller" || (holder.role === "signaller" && holder.boxes.includes(box));
}

/**
 * Two people may have one name.
 * @param {Holder} holder
 * @param {{signaller?: string, signallerId?: string}} box
 */
export function isOnDuty(holder, box) {
  return box.signaller === holder.name && (box.signallerId ?? holder.id) === holder.id;
}
