/** @import { Incident, NextStep } from "../types.js" */
import { html, submitted } from "../html.js";
import { commandWords, findingWords, isEmergency, PURPOSES, STAGES, stepWords, title } from "../incidents.js";
import { useLive } from "../live.js";
import { toTheMinute } from "../times.js";
import { bellMeaning, boxName } from "../words.js";
import { Control } from "./controls.js";
import { inPlateWords, namesAt } from "./names.js";
import { usePost } from "./post.js";

/** Each open incident, with what has been done about it and what comes next. @param {{workable: boolean}} props */
export function Incidents({ workable }) {
  const { layout } = useLive();
  const { box, diagram, sections } = usePost();
  const names = namesAt(diagram, layout);
  const loose = box.nextSteps.filter(({ incident }) => !incident);
  const overdue = diagram.sections.filter(({ id }) => sections.get(id)?.overdue);
  // Only an absolute block instrument has a tapper of its own.
  const ringing = box.bells.filter(
    (bell) => !diagram.sections.some(({ neighbour, method }) => neighbour === bell.box && method === "absolute-block"),
  );
  return html`<fieldset class="incidents cards" disabled=${!workable} aria-label="Incidents">
    ${box.incidents.map((incident) => html`<${OpenIncident} key=${incident.id} incident=${incident} names=${names} />`)}
    ${loose.length > 0 && html`<section class="card incident"><h2>Drivers waiting</h2><${Steps} steps=${loose} names=${names} /></section>`}
    ${overdue.map(({ id }) => html`<p class="card incident" role="status">A train is overdue in ${names.get(id)}.</p>`)}
    ${ringing.flatMap(({ box: to, unanswered }) =>
      unanswered.map(
        (
          code,
        ) => html`<p class="card incident" role="status">${boxName(layout, to)} rang ${code}. ${bellMeaning(layout, code)}
          <${Control} command=${{ type: "bell", to, code, repeat: true }}>Repeat ${code}<//></p>`,
      ),
    )}
  </fieldset>`;
}

/** @param {{incident: Incident, names: Map<string, string>}} props */
function OpenIncident({ incident, names }) {
  const { box } = usePost();
  const { id, kind, section, train, text, from, since } = incident;
  const known = [
    ...incident.steps.map(
      (step) => `${stepWords(step.step, step.train)}${step.text ? `: ${step.text}` : ""} (${names.get(step.box)})`,
    ),
    ...incident.findings.map(findingWords),
    ...incident.permits.map((permit) => `${permit.train} to ${PURPOSES[permit.purpose]}: ${STAGES[permit.stage]}`),
  ];
  return html`<section class=${isEmergency(kind) ? "card incident emergency" : "card incident"} data-incident=${kind} data-section=${section}>
    <div role="alert">
      <h2>${title(kind)}${train && `: ${train}`}</h2>
      <p>On ${names.get(section)}${text ? ` (${text})` : ""}. Opened by ${names.get(from)} at ${toTheMinute(since)}.</p>
    </div>
    ${known.length > 0 && html`<ul class="done">${known.map((words) => html`<li>${words}</li>`)}</ul>`}
    <${Steps} steps=${box.nextSteps.filter((step) => step.incident === id)} names=${names} />
  </section>`;
}

/** @param {{steps: NextStep[], names: Map<string, string>}} props */
function Steps({ steps, names }) {
  const { holder } = useLive();
  const { give } = usePost();
  const words = (/** @type {NextStep} */ { command }) => commandWords(command, (id) => names.get(id ?? "") ?? id);
  const needsWords = (/** @type {NextStep} */ { command }) => command.step === "order-of-trains";
  const later = steps.filter((step) => step.waitingFor && !needsWords(step));
  return html`<div class="row">
      ${steps
        .filter(({ waitingFor }) => !waitingFor)
        .map((step) =>
          step.role === "controller" && holder.role !== "controller"
            ? html`<p class="note">Ask a controller for: ${words(step)}.</p>`
            : html`<${Control} key=${words(step)} command=${step.command}>${words(step)}<//>`,
        )}
    </div>
    ${steps.filter(needsWords).map(
      ({
        command,
      }) => html`<form class="row" onSubmit=${submitted((fields) => give({ ...command, text: fields.get("text") }))}>
        <label class="field grow">Order of trains, as agreed <input name="text" required maxlength="1000" /></label>
        <button type="submit">Enter</button>
      </form>`,
    )}
    ${
      later.length > 0 &&
      html`<details open=${later.length === steps.length}><summary>Not yet</summary><ul class="later">
        ${later.map((step) => html`<li><b>${words(step)}.</b> ${inPlateWords(step.waitingFor ?? "", names)} <cite>${step.rule}</cite></li>`)}
      </ul></details>`
    }`;
}
