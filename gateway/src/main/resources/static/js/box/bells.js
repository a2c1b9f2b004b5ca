/** @import { Bell, Entry } from "../types.js" */
import { useEffect, useState } from "preact/hooks";
import { ofBox, useEntered } from "../feeds.js";
import { ringAlarm, ringBell, ringTelephone } from "./sound.js";

const BETWEEN_RINGS_MS = 3000;

/**
 * A message is entered at both of its boxes, and this is the entry of the one that hears it.
 * @param {Entry} entry
 */
function isHeard(entry) {
  return entry.type === "bell" && entry.event.to === entry.box;
}

/**
 * Sounds one box's bells, alarms and telephone.
 * @param {string} box
 * @param {Bell[]} bells
 * @param {number} firstBell the note of its first
 * @param {boolean} calling a call is waiting to be answered
 */
export function useBells(box, bells, firstBell, calling) {
  useEntered(ofBox(box), (entry) => {
    if (entry.type === "emergency-alarm" || entry.type === "overrun") {
      ringAlarm();
    } else if (isHeard(entry)) {
      ringBell(
        firstBell +
          Math.max(
            0,
            bells.findIndex((bell) => bell.box === entry.event.from),
          ),
        entry.event.code ?? "",
      );
    } else if (entry.type === "incident") {
      ringTelephone();
    }
  });
  useEffect(() => {
    if (calling) {
      ringTelephone();
      const timer = setInterval(ringTelephone, BETWEEN_RINGS_MS);
      return () => clearInterval(timer);
    }
  }, [calling]);
}

/**
 * The last signal that a neighbour has rung while this page has been open.
 * @param {string} box
 * @param {string} neighbour
 */
export function useLastRing(box, neighbour) {
  const [last, setLast] = useState(/** @type {Entry | undefined} */ (undefined));
  useEntered(ofBox(box), (entry) => isHeard(entry) && entry.event.from === neighbour && setLast(entry));
  return last;
}
