/** @import { Box } from "../types.js" */
import { command } from "../api.js";
import { SIGN_ON } from "../box/duty.js";
import { useOutcome } from "../fetching.js";
import { html } from "../html.js";
import { isOnDuty, mayWork, useLive } from "../live.js";
import { Outcome } from "../parts.js";
import { legend } from "../words.js";
import { Invitations } from "./invitations.js";

export function Lobby() {
  const { holder, layout, railway } = useLive();
  const inOrder = layout.lines.flatMap(({ rows }) => rows.map(({ box }) => box));
  const boxes = [...railway.boxes].sort((one, other) => inOrder.indexOf(one.id) - inOrder.indexOf(other.id));
  return html`<h1>Choose a box</h1>
    <p class="note">The automatic signaller works every box that nobody has signed on at. You may hold several.</p>
    <div class="lobby">
      <ol class="boxes">${boxes.map((box) => html`<${BoxOnTheLine} key=${box.id} box=${box} />`)}</ol>
      ${holder.role === "controller" && html`<${Invitations} />`}
    </div>`;
}

/** @param {{box: Box}} props */
function BoxOnTheLine({ box }) {
  const { holder, layout, railway } = useLive();
  const { outcome, attempt } = useOutcome();
  const methods = railway.sections
    .filter(({ from, to }) => from === box.id || to === box.id)
    .map(({ method }) => legend(method));
  const mine = isOnDuty(holder, box);
  const signOn = async () => {
    if (await attempt(command(box.id, SIGN_ON))) {
      location.hash = `#/box/${box.id}`;
    }
  };
  return html`<li data-box=${box.id} class=${box.signaller ? "manned" : ""}>
    <h2 class="nameboard">${box.name}</h2>
    <p class="note">${[layout.boxes.find(({ id }) => id === box.id)?.mileage, ...new Set(methods)].filter(Boolean).join(" · ")}</p>
    <p class="on-duty">${box.signaller ?? html`<i>Automatic</i>`} ${!box.online && html`<b class="badge">Not answering</b>`}</p>
    <p class="row">
      ${
        mayWork(holder, box.id) &&
        !box.signaller &&
        html`<button type="button" aria-label=${`Sign on at ${box.name}`} onClick=${signOn}>Sign on</button>`
      }
      ${
        box.signaller &&
        (mine || holder.role === "controller") &&
        html`<button type="button" class="quiet" aria-label=${`Sign off at ${box.name}`}
          onClick=${() => attempt(command(box.id, { type: "sign-off", signaller: box.signaller }))}>Sign off</button>`
      }
      <a class="button quiet" href=${`#/box/${box.id}`} aria-label=${`${mine ? "Work" : "Watch"} ${box.name}`}>${mine ? "Work" : "Watch"}</a>
    </p>
    <${Outcome} outcome=${outcome} />
  </li>`;
}
