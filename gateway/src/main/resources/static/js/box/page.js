/** @import { Box, Command, Diagram, Due } from "../types.js" */
/** @import { Refusal } from "./help.js" */
import { useEffect, useRef, useState } from "preact/hooks";
import { ApiError, command } from "../api.js";
import { useFetch } from "../fetching.js";
import { html } from "../html.js";
import { isOnDuty, mayWork, useLive } from "../live.js";
import { Unavailable } from "../parts.js";
import { TrainsDue } from "./due.js";
import { Duty, SIGN_ON } from "./duty.js";
import { explained, Help, useSetting } from "./help.js";
import { step } from "./hints.js";
import { Incidents } from "./incidents.js";
import { Levers } from "./levers.js";
import { OutOfCourse } from "./out-of-course.js";
import { Panel } from "./panel.js";
import { PostContext } from "./post.js";
import { Shelf } from "./shelf.js";
import { Telephone } from "./telephone.js";

const REFUSAL_MS = 15_000;

/** @param {{id: string}} props */
export function BoxPage({ id }) {
  /** @type {{value?: Diagram, error?: string}} */
  const { value, error } = useFetch(`/boxes/${id}/diagram`);
  const [diagram, setDiagram] = useState(value);
  useEffect(() => setDiagram((known) => value ?? known), [value]);
  return diagram ? html`<${OperatingFloor} diagram=${diagram} />` : html`<${Unavailable} error=${error} />`;
}

/** @param {{diagram: Diagram}} props */
function OperatingFloor({ diagram }) {
  const { holder, layout, railway, connected } = useLive();
  const box = /** @type {Box} */ (railway.boxes.find((each) => each.id === diagram.box));
  const sections = new Map(railway.sections.map((section) => [section.id, section]));
  const mine = isOnDuty(holder, box);
  const [learning, setLearning] = useSetting("hints", true);
  const [refusal, setRefusal] = useState(/** @type {Refusal | undefined} */ (undefined));
  /** @type {{value?: Due[], error?: string}} */
  const due = useFetch(`/boxes/${box.id}/due`, { everyMs: 3000 });
  const version = JSON.stringify([box, diagram.sections.map(({ id }) => sections.get(id))]);
  /** @type {{value?: {commands: Command[]}, error?: string}} */
  const advice = useFetch(learning && mine ? `/boxes/${box.id}/hint` : null, { everyMs: 1000, version });
  // A step that is still right stays, so that the hint does not change under somebody who is tapping it.
  const shown = useRef("");
  const hint =
    advice.value?.commands.find((each) => JSON.stringify(each) === shown.current) ?? advice.value?.commands[0];
  shown.current = JSON.stringify(hint);
  const next = hint && step(hint, diagram, layout);
  useEffect(() => {
    const timer = setTimeout(() => setRefusal(undefined), REFUSAL_MS);
    return () => clearTimeout(timer);
  }, [refusal]);

  /** @param {Command} given */
  const give = async (given) => {
    try {
      if (!mine && given !== SIGN_ON) {
        throw new ApiError(0, box.signaller ? `${box.signaller} is on duty here` : "sign on before you work this box");
      }
      await command(box.id, given);
      setRefusal(undefined);
      return true;
    } catch (error) {
      setRefusal(explained(/** @type {ApiError} */ (error), given, diagram, layout));
      return false;
    }
  };
  const post = {
    box,
    diagram,
    sections,
    due: due.value ?? [],
    hint,
    hinted: next?.control ?? "",
    holding: refusal?.holding ?? new Set(),
    give,
  };
  const workable = connected && mayWork(holder, box.id);
  return html`<${PostContext.Provider} value=${post}>
    <div class="box-bar"><h1 class="nameboard">${box.name}</h1><${Duty} /></div>
    <${Help} refusal=${refusal} step=${next?.words} error=${advice.error} learning=${learning} setLearning=${setLearning} />
    <${Incidents} workable=${workable} />
    <${Panel} workable=${workable} />
    <fieldset class="floor" disabled=${!workable} aria-label="Operating floor">
      <div class="shelf"><${Shelf} towards="up" /></div>
      <div class="middle">
        <${Levers} />
        <div class="cards"><${TrainsDue} error=${due.error} /><${Telephone} workable=${workable} />${workable && html`<${OutOfCourse} />`}</div>
      </div>
      <div class="shelf"><${Shelf} towards="down" /></div>
    </fieldset>
  <//>`;
}
