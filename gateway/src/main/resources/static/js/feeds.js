/** @import { Entry, Railway } from "./types.js" */
import { useEffect, useRef, useState } from "preact/hooks";
import { apply, follow, RETRY_MS } from "./stream.js";

/** A stream outlives its last user by this much, so that one which the next page wants is not opened afresh. */
const LINGER_MS = 2000;

/** One filtered stream, which every part of the page that asks the same question shares. */
class Feed {
  /** @type {Railway} */
  railway = { boxes: new Map(), sections: new Map(), trains: [] };
  connected = false;
  /** Counts the connections made. */
  connection = 0;
  /** Counts the changes. */
  version = 0;
  /** @type {Set<{changed?: () => void, entered?: (entry: Entry) => void}>} */
  users = new Set();
  unwanted = new AbortController();
  /** The last entry from each node. A gateway that has just restarted may repeat a few. @type {Map<string, number>} */
  heard = new Map();

  /** @param {string} query */
  async stayOpen(query) {
    while (!this.unwanted.signal.aborted) {
      await follow(query, (message) => this.take(message), this.unwanted.signal);
      this.connected = false;
      this.changed();
      await new Promise((later) => setTimeout(later, RETRY_MS));
    }
  }

  /** @param {import("./stream.js").Message} message */
  take(message) {
    if (message.type === "snapshot") {
      this.connected = true;
      this.connection++;
    }
    if (apply(this.railway, message)) {
      this.changed();
    } else if (message.type === "event" && message.entry.sequence > (this.heard.get(message.entry.node) ?? 0)) {
      this.heard.set(message.entry.node, message.entry.sequence);
      for (const user of this.users) {
        user.entered?.(message.entry);
      }
    }
  }

  changed() {
    this.version++;
    for (const user of this.users) {
      user.changed?.();
    }
  }
}

/** @type {Map<string, Feed>} */
const feeds = new Map();
const UNOPENED = new Feed();

/**
 * @param {string} query
 * @param {{changed?: () => void, entered?: (entry: Entry) => void}} user
 * @returns {() => void} leaves it
 */
function join(query, user) {
  const feed = feeds.get(query) ?? new Feed();
  if (!feeds.has(query)) {
    feeds.set(query, feed);
    feed.stayOpen(query);
  }
  feed.users.add(user);
  return () => {
    feed.users.delete(user);
    setTimeout(() => {
      if (feed.users.size === 0 && feeds.get(query) === feed) {
        feeds.delete(query);
        feed.unwanted.abort();
      }
    }, LINGER_MS);
  };
}

/**
 * Gathers a burst of calls into one, in the next frame or after a rest.
 * @param {() => void} action
 * @param {number} restMs
 */
export function throttled(action, restMs) {
  let waiting = false;
  let restedAt = 0;
  const act = () => {
    waiting = false;
    restedAt = performance.now() + restMs;
    action();
  };
  return () => {
    if (!waiting) {
      waiting = true;
      // A hidden tab has no frames, and its telephone must still ring.
      setTimeout(act, Math.max(16, restedAt - performance.now()));
    }
  };
}

/**
 * Follows part of the railway for as long as a component is shown, and draws it again when that changes.
 * @param {string} query for the stream
 * @param {number} [restMs] the least time between drawings
 * @returns {{railway: Railway, connected: boolean, connection: number, version: number}}
 */
export function useFeed(query, restMs = 0) {
  const [, redraw] = useState(0);
  useEffect(() => {
    const changed = throttled(() => redraw((count) => count + 1), restMs);
    changed();
    return join(query, { changed });
  }, [query, restMs]);
  return feeds.get(query) ?? UNOPENED;
}

/**
 * Hears of each new register entry that a stream carries, once.
 * @param {string} query
 * @param {(entry: Entry) => void} listener
 */
export function useEntered(query, listener) {
  const latest = useRef(listener);
  latest.current = listener;
  useEffect(() => join(query, { entered: (entry) => latest.current(entry) }), [query]);
}

/**
 * The query for a box's equipment and sections, with the entries that make a sound there.
 * @param {string} box
 */
export function ofBox(box) {
  return `box=${box}&news=box,section,event&type=bell,incident,emergency-alarm,overrun`;
}
