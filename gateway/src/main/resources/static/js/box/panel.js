/** @import { Command, DrawnRoute } from "../types.js" */
import { useMemo, useRef, useState } from "preact/hooks";
import { trainsOn } from "../diagram/berths.js";
import { TrackDiagram } from "../diagram/diagram.js";
import { html } from "../html.js";
import { PointsMenu, SignalMenu } from "./menus.js";
import { usePost } from "./post.js";
import { TrainSchedule } from "./schedule.js";

/** The diagram, worked by entrance and exit: press a signal, and then where the route is to end. */
export function Panel() {
  const post = usePost();
  const { box, diagram, sections, version, holding, hint, workable, tab, train, setTrain } = post;
  const latest = useRef(post);
  latest.current = post;
  const [chosen, setChosen] = useState("");
  const [sought, setSought] = useState(/** @type {{train: string} | undefined} */ (undefined));
  const entrance = diagram.signals.find(({ id }) => workable && id === chosen);
  const points = diagram.points.find(({ id }) => workable && id === chosen);
  const close = () => {
    /** @type {SVGElement | null} */ (document.querySelector(`[data-signal="${chosen}"]`))?.focus({
      preventScroll: true,
    });
    setChosen("");
  };
  /** @param {Command} command */
  const finish = (command) => {
    close();
    latest.current.give(command);
  };
  const working = useMemo(() => {
    const routes = diagram.routes.filter(({ entry }) => entry === entrance?.id);
    const set = (/** @type {DrawnRoute} */ route) => finish({ type: "route", from: route.entry, to: route.id });
    /** @param {string} id */
    const press = (id) => {
      const ending = routes.filter(({ exit }) => exit === id);
      if (ending.length === 1) {
        set(ending[0]);
      } else {
        setChosen(id === chosen ? "" : id);
      }
    };
    /** @param {string} signal @param {MouseEvent} event */
    const cancel = (signal, event) => {
      event.preventDefault();
      // A finger that rests on the screen brings the same event.
      if (/** @type {PointerEvent} */ (event).pointerType !== "touch") {
        finish({ type: "signal", signal, position: "on" });
      }
    };
    return workable ? { entrance: chosen, routes, press, set, cancel } : undefined;
  }, [diagram, chosen, workable]);
  // A signal with no lever of its own is put back from the panel.
  const hinted = hint?.type === "route" ? hint.from : (hint?.signal ?? hint?.points);
  const marks = useMemo(() => ({ holding, hinted, numberPoints: tab === "points" }), [holding, hinted, tab]);
  /** @param {KeyboardEvent} event */
  const key = (event) => {
    if (event.key === "Escape") {
      close();
      setTrain("");
    }
  };
  const isDrawn = () => trainsOn(diagram, box, sections).some((each) => each.train === train);
  return html`<section class="panel" aria-label="Track diagram" onKeyDown=${key}>
    <${TrackDiagram} diagram=${diagram} box=${box} sections=${sections} version=${version} marks=${marks} working=${working} sought=${sought}
      pressTrain=${setTrain} />
    ${entrance && html`<${SignalMenu} key=${entrance.id} signal=${entrance} routes=${working?.routes} finish=${finish} close=${close} />`}
    ${points && html`<${PointsMenu} key=${points.id} points=${points} finish=${finish} close=${close} />`}
    ${train && html`<${TrainSchedule} key=${train} train=${train} find=${isDrawn() && (() => setSought({ train }))} close=${() => setTrain("")} />`}
  </section>`;
}
