/** @import { Command, Diagram, Layout } from "../types.js" */
import { commandWords } from "../incidents.js";
import { bellMeaning, legend } from "../words.js";
import { namesAt } from "./names.js";

/**
 * @param {string} code
 */
function beats(code) {
  return code === "1" ? "one beat" : code.includes("-") ? code.replaceAll("-", ", pause, ") : `${code} beats`;
}

/**
 * A command as a step for a learner, with the control that does it.
 * @param {Command} command
 * @param {Diagram} diagram
 * @param {Layout} layout
 * @returns {{words: string, control: string}}
 */
export function step(command, diagram, layout) {
  const names = namesAt(diagram, layout);
  const name = (/** @type {string | undefined} */ id) => names.get(id ?? "") ?? id;
  const { type, section, signal, points, train, position = "", code = "" } = command;
  const line = name(section);
  const on = (/** @type {string} */ words) => ({ words, control: controlOf(command) });
  switch (type) {
    case "bell": {
      const meaning = `“${bellMeaning(layout, code)}”`;
      return on(
        command.repeat
          ? `${name(command.to)} rang ${meaning}. Repeat it on the tapper: ${beats(code)}.`
          : `Send ${meaning} to ${name(command.to)}${train ? ` for ${train}` : ""}. Tap ${beats(code)}.`,
      );
    }
    case "commutator":
      return on(`Turn the commutator for ${line} to ${legend(position)}.`);
    case "signal":
      return on(position === "off" ? `Pull ${name(signal)} off.` : `Put ${name(signal)} back to danger.`);
    case "points":
      return on(`Set ${name(points)} ${position}.`);
    case "route":
      return on(
        `Set the route: press ${name(command.from)} on the diagram, then ${diagram.routes.find(({ id }) => id === command.to)?.to}.`,
      );
    case "interpose":
      return on(`Describe the train: press ${name(signal)} on the diagram, and interpose ${train}.`);
    case "acceptance-switch":
      return on(`Turn the acceptance switch for ${line} to ${legend(position)}.`);
    case "offer":
      return on(`Offer ${train ?? "the train"} into ${line}.`);
    case "accept":
      return on(`A train has been offered by telephone on ${line}. Accept it.`);
    case "train-entering":
      return on(`Send train entering section for ${line}.`);
    case "train-out-of-section":
    case "train-arrived":
      return on(`The train is out of ${line}, with its tail lamp. Press ${legend(type)}.`);
    case "cancel":
      return on(`No train is going to use ${line}. ${command.noTrainPassed ? "Press No train passed" : "Cancel it"}.`);
    case "hand-staff":
      return on(`Hand the staff to the driver of ${train}.`);
    case "take-staff":
      return on("Take the staff back from the driver.");
    case "slot":
      return on(position === "given" ? `Give the slot for ${line}.` : `Take back the slot for ${line}.`);
    case "ground-frame":
      return on(`${position === "given" ? "Release" : "Lock"} the ground frame for ${name(points)}.`);
    case "welwyn-release":
      return on(`The last train on ${line} was not detected. Wind the Welwyn release.`);
    case "give-reason":
      return on(`Tell the other end of ${line} why you are not accepting: ${command.text}.`);
    default:
      return on(`${commandWords(command, name) ?? legend(type)}.`);
  }
}

/**
 * Names the control that gives a command, so that a hint can point at it.
 * @param {Command} command
 */
export function controlOf(command) {
  const { type, section, signal, points, to, position, noTrainPassed } = command;
  const step = commandWords(command, (id) => id);
  if (step) {
    return `${section} ${command.incident} ${step}`;
  }
  if (type === "bell") {
    return `bell ${to}`;
  }
  return [type, section ?? signal ?? points, section && position, noTrainPassed && "disowned"]
    .filter(Boolean)
    .join(" ");
}
