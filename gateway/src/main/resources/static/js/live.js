/** @import { BoxSummary, Clock, Holder, Layout } from "./types.js" */
import { createContext } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import { ApiError, call } from "./api.js";
import { follow, RETRY_MS } from "./stream.js";

/**
 * What every page knows. Each follows for itself whatever else it shows.
 * @typedef {object} Live
 * @property {Layout} layout
 * @property {Holder} holder
 * @property {BoxSummary[]} boxes
 * @property {boolean} connected
 * @property {number} connection counts the connections made, so that whatever was fetched is fetched again
 */

/** Nothing is entered when a box falls silent, so the list is also asked for this often. */
const ROLL_CALL_MS = 2000;
const MANY_BOXES = 32;

export const LiveContext = createContext(/** @type {Live | null} */ (null));

export function useLive() {
  return /** @type {Live} */ (useContext(LiveContext));
}

/** On a large railway, what shows all of it is refreshed less often. */
export function useIsLarge() {
  return useLive().layout.boxes.length > MANY_BOXES;
}

/** @type {Clock} */
let clock = { time: "1970-01-01T00:00:00", speed: 1, paused: true, online: false };

/** @type {Set<() => void>} */
const clockWatchers = new Set();

/**
 * One reading from the clock. The component is drawn again only when that changes.
 * @template {string | number | boolean} T
 * @param {(clock: Clock) => T} read
 */
export function useClock(read) {
  const [, setReading] = useState(read(clock));
  useEffect(() => {
    const watcher = () => setReading(read(clock));
    clockWatchers.add(watcher);
    return () => clockWatchers.delete(watcher);
  });
  return read(clock);
}

/** The railway's time, for a component that need not be drawn again as it passes. */
export function timeNow() {
  return clock.time;
}

/** @param {Clock} latest */
function setClock(latest) {
  clock = latest;
  for (const watcher of clockWatchers) {
    watcher();
  }
}

/**
 * Stays connected for as long as the token is good.
 * @param {(live: Live) => void} show
 */
export async function stayConnected(show) {
  /** @type {Live | undefined} */
  let live;
  let asked = 0;
  const callRoll = async () => {
    const mine = ++asked;
    const boxes = /** @type {BoxSummary[] | undefined} */ (await call("/boxes").catch(() => undefined));
    if (live && boxes && mine === asked && JSON.stringify(boxes) !== JSON.stringify(live.boxes)) {
      live = { ...live, boxes };
      show(live);
    }
  };
  for (let connection = 1; ; connection++) {
    const rollCalls = setInterval(callRoll, ROLL_CALL_MS);
    try {
      const [holder, layout, boxes] = /** @type {[Holder, Layout, BoxSummary[]]} */ (
        await Promise.all([call("/me"), call("/layout"), call("/boxes")])
      );
      await follow("news=event&type=sign-on,sign-off", (message) => {
        if (message.type === "event") {
          callRoll();
        } else if (message.type === "clock" || message.type === "snapshot") {
          setClock(message.clock);
        }
        if (message.type === "snapshot") {
          live = { layout, holder, boxes, connected: true, connection };
          show(live);
        }
      });
    } catch (error) {
      if (error instanceof ApiError && error.status === 401) {
        asked++;
        return;
      }
    } finally {
      clearInterval(rollCalls);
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
 * A box at which somebody may give a command that belongs to none, if they may give any.
 * @param {Holder} holder
 * @param {Layout} layout
 */
export function anyBoxOf(holder, layout) {
  return layout.boxes.find(({ id }) => mayWork(holder, id))?.id;
}

/**
 * Two people may have one name.
 * @param {Holder} holder
 * @param {{signaller?: string, signallerId?: string}} box
 */
export function isOnDuty(holder, box) {
  return box.signaller === holder.name && (box.signallerId ?? holder.id) === holder.id;
}
