/** @import { Command, DrawnRoute, DrawnSignal } from "../types.js" */
import { useEffect, useRef, useState } from "preact/hooks";
import { TrackDiagram } from "../diagram/diagram.js";
import { html, submitted } from "../html.js";
import { HeadcodeField } from "../parts.js";
import { AtDanger } from "./out-of-course.js";
import { usePost } from "./post.js";

/**
 * The diagram, worked by entrance and exit: press a signal, and then where the route is to end.
 * @param {{workable: boolean}} props
 */
export function Panel({ workable }) {
  const { box, diagram, sections, holding, hint, give } = usePost();
  const [chosen, setChosen] = useState("");
  const entrance = diagram.signals.find(({ id }) => workable && id === chosen);
  const routes = diagram.routes.filter(({ entry }) => entry === entrance?.id);
  const close = () => {
    /** @type {SVGElement | null} */ (document.querySelector(`[data-signal="${chosen}"]`))?.focus({
      preventScroll: true,
    });
    setChosen("");
  };
  /** @param {Command} command */
  const finish = (command) => {
    close();
    give(command);
  };
  const set = (/** @type {DrawnRoute} */ route) => finish({ type: "route", from: route.entry, to: route.id });
  /** @param {string} signal */
  const press = (signal) => {
    const ending = routes.filter(({ exit }) => exit === signal);
    if (ending.length === 1) {
      set(ending[0]);
    } else {
      setChosen(signal === chosen ? "" : signal);
    }
  };
  // A signal with no lever of its own is put back from the panel.
  const hinted = hint?.type === "route" ? hint.from : hint?.signal;
  const working = workable ? { entrance: chosen, routes, press, set } : undefined;
  return html`<section class="panel" aria-label="Track diagram" onKeyDown=${(/** @type {KeyboardEvent} */ event) => event.key === "Escape" && close()}>
    <${TrackDiagram} diagram=${diagram} box=${box} sections=${sections} holding=${holding} hinted=${hinted} working=${working} />
    ${entrance && html`<${SignalControls} key=${entrance.id} signal=${entrance} routes=${routes} finish=${finish} close=${close} />`}
  </section>`;
}

/** @param {{signal: DrawnSignal, routes: DrawnRoute[], finish: (command: Command) => void, close: () => void}} props */
function SignalControls({ signal, routes, finish, close }) {
  const { box, hint } = usePost();
  const bar = useRef(/** @type {HTMLElement | null} */ (null));
  useEffect(() => bar.current?.querySelector("button")?.focus({ preventScroll: true }), []);
  const { id, working } = signal;
  const state = box.signals.find((each) => each.id === id);
  /**
   * @param {string} words
   * @param {Command} command
   */
  const button = (words, command, isNext = false) =>
    html`<button type="button" class=${isNext ? "hinted" : ""} onClick=${() => finish(command)}>${words}</button>`;
  const byHand = working === "controlled" || working === "semi-automatic";
  const advised = hint?.signal === id ? hint : undefined;
  return html`<div class="signal-controls row" ref=${bar} role="group" aria-label=${`${signal.name} controls`}>
    <b>${signal.number} ${signal.name}</b>
    ${routes
      .filter(() => byHand)
      .map((route) => {
        const command = { type: "route", from: id, to: route.id };
        const isNext = hint?.to === route.id || (advised?.position === "off" && routes.length === 1);
        return [
          button(`Route to ${route.to}`, command, isNext),
          route.reducedOverlap && button("…with a reduced overlap", { ...command, overlap: "reduced" }),
        ];
      })}
    ${working !== "automatic" && button("Put back", { type: "signal", signal: id, position: "on" }, advised?.position === "on")}
    ${working === "replaceable" && button("Restore", { type: "signal", signal: id, position: "off" }, advised?.position === "off")}
    ${
      working === "semi-automatic" &&
      button(state?.automatic ? "Work by hand" : "Work automatically", {
        type: "automatic",
        signal: id,
        on: !state?.automatic,
      })
    }
    <form class="row" onSubmit=${submitted((fields) => finish({ type: "interpose", signal: id, train: String(fields.get("train")) }))}>
      <${HeadcodeField} label="Description" required defaultValue=${advised?.train} />
      <button type="submit" class=${advised?.type === "interpose" ? "hinted" : ""}>Interpose</button>
    </form>
    ${state?.description && button(`Erase ${state.description}`, { type: "cancel-description", signal: id })}
    <button type="button" class="quiet" onClick=${close}>Close</button>
    <${AtDanger} signal=${signal} train=${state?.description} finish=${finish} advised=${advised?.type} />
  </div>`;
}
