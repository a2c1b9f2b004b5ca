/** @import { ComponentChildren } from "preact" */
/** @import { Command, DrawnPoints, DrawnRoute, DrawnSignal } from "../types.js" */
import { useEffect, useRef } from "preact/hooks";
import { filledIn, html, submitted } from "../html.js";
import { Choice, HeadcodeField } from "../parts.js";
import { AtDanger } from "./out-of-course.js";
import { usePost } from "./post.js";

/** @typedef {{finish: (command: Command) => void, close: () => void}} Ending */

/** It lies over what is below the diagram, so that nothing moves. @param {{name: string, close: () => void, children: ComponentChildren}} props */
function Menu({ name, close, children }) {
  const bar = useRef(/** @type {HTMLElement | null} */ (null));
  useEffect(() => bar.current?.querySelector("button")?.focus({ preventScroll: true }), []);
  return html`<div class="signal-controls row" ref=${bar} role="group" aria-label=${`${name} controls`}>
    <b>${name}</b>${children}<button type="button" class="quiet close" onClick=${close}>Close</button>
  </div>`;
}

/** @param {{words: string, command: Command, isNext?: boolean, finish: Ending["finish"]}} props */
function Item({ words, command, isNext, finish }) {
  return html`<button type="button" class=${isNext ? "hinted" : ""} onClick=${() => finish(command)}>${words}</button>`;
}

/** @param {Ending & {signal: DrawnSignal, routes: DrawnRoute[]}} props */
export function SignalMenu({ signal, routes, finish, close }) {
  const { box, hint } = usePost();
  const { id, working } = signal;
  const state = box.signals.find((each) => each.id === id);
  /** @param {string} words @param {Command} command */
  const item = (words, command, isNext = false) =>
    html`<${Item} words=${words} command=${command} isNext=${isNext} finish=${finish} />`;
  const byHand = working === "controlled" || working === "semi-automatic";
  const advised = hint?.signal === id ? hint : undefined;
  const inOrder = [...routes].sort((one, other) => one.to.localeCompare(other.to, "en", { numeric: true }));
  return html`<${Menu} name=${signal.label} close=${close}>
    ${inOrder
      .filter(() => byHand)
      .map((route) => {
        const command = { type: "route", from: id, to: route.id };
        const isNext = hint?.to === route.id || (advised?.position === "off" && routes.length === 1);
        return [
          item(`Route to ${route.to}`, command, isNext),
          route.reducedOverlap && item("…with a reduced overlap", { ...command, overlap: "reduced" }),
        ];
      })}
    ${working !== "automatic" && item("Put back", { type: "signal", signal: id, position: "on" }, advised?.position === "on")}
    ${working === "replaceable" && item("Restore", { type: "signal", signal: id, position: "off" }, advised?.position === "off")}
    ${
      working === "semi-automatic" &&
      item(
        state?.automatic ? "Work by hand" : "Work automatically",
        { type: "automatic", signal: id, on: !state?.automatic },
        advised?.type === "automatic",
      )
    }
    <form class="row" onSubmit=${submitted((fields) => finish({ type: "interpose", signal: id, train: String(fields.get("train")) }))}>
      <${HeadcodeField} label="Description" required defaultValue=${advised?.train} />
      <button type="submit" class=${advised?.type === "interpose" ? "hinted" : ""}>Interpose</button>
    </form>
    ${state?.description && item(`Erase ${state.description}`, { type: "cancel-description", signal: id }, advised?.type === "cancel-description")}
    ${working !== "automatic" && html`<${Collars} on=${{ signal: id }} routes=${routes.length > 1 ? inOrder : []} finish=${finish} />`}
    <${AtDanger} signal=${signal} train=${state?.description} finish=${finish} advised=${advised?.type} />
  <//>`;
}

/** @param {Ending & {points: DrawnPoints}} props */
export function PointsMenu({ points: { id, name, number }, finish, close }) {
  const { hint } = usePost();
  return html`<${Menu} name=${`${name} (${number})`} close=${close}>
    ${["normal", "reverse"].map(
      (position) => html`<${Item} words=${`Set ${position}`} command=${{ type: "points", points: id, position }}
        isNext=${hint?.points === id && hint.position === position} finish=${finish} />`,
    )}
    <${Collars} on=${{ points: id }} routes=${[]} finish=${finish} />
  <//>`;
}

/** @param {{on: {signal?: string, points?: string}, routes: DrawnRoute[], finish: Ending["finish"]}} props */
function Collars({ on, routes, finish }) {
  const to = (/** @type {string | undefined} */ route) => routes.find(({ id }) => id === route)?.to;
  const collars = usePost().box.collars.filter(({ signal, points, route }) =>
    route ? to(route) || route.startsWith(`${on.signal}:`) : signal === on.signal && points === on.points,
  );
  const put = submitted((_, form) => {
    const { route, text } = filledIn(form);
    finish({ type: "collar", ...(route ? { route } : on), on: true, text });
  });
  const choices = [["", "Every route"], ...routes.map((route) => [route.id, `The route to ${route.to}`])];
  return html`${collars.map(
    ({
      signal,
      points,
      route,
      text,
    }) => html`<${Item} finish=${finish} command=${{ type: "collar", signal, points, route, on: false }}
      words=${`Take the collar off${to(route) ? ` the route to ${to(route)}` : ""}${text ? ` (${text})` : ""}`} />`,
  )}
    <details><summary>Collar</summary>
      <form class="row" onSubmit=${put}>
        ${routes.length > 0 && html`<${Choice} label="On" name="route" options=${choices} />`}
        <label class="field">As a reminder of <input name="text" maxlength="1000" autocomplete="off" /></label>
        <button type="submit">Put a collar on</button>
      </form>
    </details>`;
}
