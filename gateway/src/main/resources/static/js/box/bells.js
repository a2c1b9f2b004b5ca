/** @import { Entry } from "../types.js" */
import { useEffect, useRef, useState } from "preact/hooks";
import { isOnDuty, onEntry, useLive } from "../live.js";
import { ringAlarm, ringBell, ringTelephone } from "./sound.js";

/**
 * A message is entered at both of its boxes, and this is the entry of the one that hears it.
 * @param {Entry} entry
 */
function isHeard(entry) {
  return entry.event.to === entry.box;
}

/**
 * Sounds the bells of every box that this person holds, whichever page they are on, and of the one they are watching.
 * @param {string} [watched]
 */
export function useBells(watched) {
  const { holder, railway } = useLive();
  const boxes = useRef(railway.boxes);
  boxes.current = railway.boxes.filter((box) => isOnDuty(holder, box) || box.id === watched);
  useEffect(
    () =>
      onEntry((entry) => {
        if (!boxes.current.some((box) => box.id === entry.box)) {
          return;
        }
        if (entry.type === "emergency-alarm" || entry.type === "overrun") {
          ringAlarm();
        } else if (entry.type === "bell" && isHeard(entry)) {
          const bells = boxes.current.flatMap((box) => box.bells.map((bell) => `${box.id} ${bell.box}`));
          ringBell(bells.indexOf(`${entry.box} ${entry.event.from}`), entry.event.code ?? "");
        } else if (entry.type === "telephone" ? isHeard(entry) : entry.type === "incident") {
          ringTelephone();
        }
      }),
    [],
  );
}

/**
 * The last signal that a neighbour has rung while this page has been open.
 * @param {string} box
 * @param {string} neighbour
 */
export function useLastRing(box, neighbour) {
  const [last, setLast] = useState(/** @type {Entry | undefined} */ (undefined));
  useEffect(
    () =>
      onEntry((entry) => {
        if (entry.type === "bell" && entry.box === box && isHeard(entry) && entry.event.from === neighbour) {
          setLast(entry);
        }
      }),
    [box, neighbour],
  );
  return last;
}
