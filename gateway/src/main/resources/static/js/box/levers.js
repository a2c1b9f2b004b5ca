/** @import { Command, Diagram, DrawnPoints, DrawnSignal } from "../types.js" */
import { useState } from "preact/hooks";
import { html } from "../html.js";
import { Control } from "./controls.js";
import { usePost } from "./post.js";

/** @typedef {DrawnSignal | DrawnPoints} Worked */

/**
 * A box of semaphores has a lever for everything. A panel has levers only for its semaphores, and switches for its points.
 * @param {Diagram} diagram
 * @returns {{levers: Worked[], switches: Worked[]}}
 */
export function leversOf({ signals, points }) {
  const semaphores = signals.filter(({ form }) => form === "semaphore");
  if (semaphores.length < signals.length / 2) {
    return { levers: semaphores, switches: points };
  }
  const worked = signals.filter(({ kind, form, working }) =>
    kind === "distant" ? form === "semaphore" : working !== "automatic",
  );
  return { levers: [...worked, ...points].sort((one, other) => one.number - other.number), switches: [] };
}

/** With a collar in hand, the next lever that is pressed has it put on, or has its own taken off. @param {{levers: Worked[], switches?: boolean}} props */
export function Frame({ levers, switches }) {
  const [inHand, setInHand] = useState(false);
  return html`<section class=${switches ? "frame switches" : "frame"} aria-label=${switches ? "Point switches" : "Lever frame"}>
    ${levers.map((each) => html`<${"ends" in each ? PointsLever : SignalLever} key=${each.number} of=${each} collaring=${inHand && (() => setInHand(false))} />`)}
    <button type="button" class="collar-button" aria-pressed=${inHand} onClick=${() => setInHand(!inHand)}
      title="Press this and then a lever, to put a reminder collar on it or take one off">Collar</button>
  </section>`;
}

/** @typedef {false | (() => void)} Collaring puts the collar down once it has been used */

/** @param {{of: DrawnSignal, collaring: Collaring}} props */
function SignalLever({ of: signal, collaring }) {
  const position = usePost().box.signals.find(({ id }) => id === signal.id)?.position ?? "unknown";
  const command = { type: "signal", signal: signal.id, position: position === "off" ? "on" : "off" };
  return html`<${Lever} of=${signal} paint=${signal.kind === "distant" ? "yellow" : "red"} pulled=${position === "off"}
    shows=${position} command=${command} collaring=${collaring} />`;
}

/** @param {{of: DrawnPoints, collaring: Collaring}} props */
function PointsLever({ of: points, collaring }) {
  const { called, detected, released } = usePost().box.points.find(({ id }) => id === points.id) ?? {};
  const command = { type: "points", points: points.id, position: called === "reverse" ? "normal" : "reverse" };
  const release = { type: "ground-frame", points: points.id, position: released ? "normal" : "given" };
  return html`<${Lever} of=${points} paint="black" pulled=${called === "reverse"} shows=${detected === "none" ? "moving" : detected}
      command=${command} collaring=${collaring} />
    ${
      points.groundFrame &&
      html`<${Lever} of=${{ ...points, name: "Release" }} paint="blue" pulled=${released} shows=${released ? "free" : "locked"}
        command=${release} collaring=${collaring} />`
    }`;
}

/**
 * @param {{of: {id: string, number: number, name: string}, paint: string, pulled: boolean, shows: string, command: Command,
 *   collaring: Collaring}} props
 */
function Lever({ of: { id, number, name }, paint, pulled, shows, command, collaring }) {
  const { box, holding, give } = usePost();
  const { signal, points } = command;
  const collar = box.collars.find((each) => !each.route && each.signal === signal && each.points === points);
  const changeCollar = collaring && {
    onClick: () => {
      collaring();
      give({ type: "collar", signal, points, on: !collar });
    },
  };
  return html`<${Control} look=${`lever ${paint}${holding.has(id) ? " holding" : ""}${collar ? " collared" : ""}`} command=${command}
    role="switch" aria-checked=${pulled} data-lever=${id} title=${collar?.text} ...${changeCollar}>
    <span class="travel"><span class="shaft"></span><b>${number}</b></span>
    <span class="plate">${name}</span> <span class="repeater">${collar ? "collar" : shows}</span>
  <//>`;
}
