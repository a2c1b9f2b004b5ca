/** @import { DrawnPoints, DrawnSignal } from "../types.js" */
import { html } from "../html.js";
import { Control } from "./controls.js";
import { usePost } from "./post.js";

/** A box of semaphores has a lever for everything. A panel has switches only for what its routes do not work. */
export function Levers() {
  const { diagram } = usePost();
  const semaphores = diagram.signals.filter(({ form }) => form === "semaphore");
  const mechanical = semaphores.length >= diagram.signals.length / 2;
  const worked = mechanical
    ? diagram.signals.filter(({ kind, form, working }) =>
        kind === "distant" ? form === "semaphore" : working !== "automatic",
      )
    : semaphores;
  const levers = [...worked, ...diagram.points].sort((one, other) => one.number - other.number);
  return (
    levers.length > 0 &&
    html`<section class=${mechanical ? "frame" : "frame switches"} aria-label=${mechanical ? "Lever frame" : "Point switches"}>
      ${levers.map((each) => html`<${"ends" in each ? PointsLever : SignalLever} key=${each.number} of=${each} />`)}
    </section>`
  );
}

/** @param {{of: DrawnSignal}} props */
function SignalLever({ of: signal }) {
  const position = usePost().box.signals.find(({ id }) => id === signal.id)?.position ?? "unknown";
  const command = { type: "signal", signal: signal.id, position: position === "off" ? "on" : "off" };
  return html`<${Lever} of=${signal} paint=${signal.kind === "distant" ? "yellow" : "red"} pulled=${position === "off"}
    shows=${position} command=${command} />`;
}

/** @param {{of: DrawnPoints}} props */
function PointsLever({ of: points }) {
  const { called, detected, released } = usePost().box.points.find(({ id }) => id === points.id) ?? {};
  const command = { type: "points", points: points.id, position: called === "reverse" ? "normal" : "reverse" };
  const release = { type: "ground-frame", points: points.id, position: released ? "normal" : "given" };
  return html`<${Lever} of=${points} paint="black" pulled=${called === "reverse"} shows=${detected === "none" ? "moving" : detected} command=${command} />
    ${
      points.groundFrame &&
      html`<${Lever} of=${{ ...points, name: "Release" }} paint="blue" pulled=${released} shows=${released ? "free" : "locked"} command=${release} />`
    }`;
}

/** @param {{of: {id: string, number: number, name: string}, paint: string, pulled: boolean, shows: string, command: object}} props */
function Lever({ of: { id, number, name }, paint, pulled, shows, command }) {
  const holding = usePost().holding.has(id) ? " holding" : "";
  return html`<${Control} look=${`lever ${paint}${holding}`} command=${command} role="switch" aria-checked=${pulled} data-lever=${id}>
    <span class="travel"><span class="shaft"></span></span>
    <span class="plate"><b>${number}</b> ${name}</span> <span class="repeater">${shows}</span>
  <//>`;
}
