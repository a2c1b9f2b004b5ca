/** @import { BlockEnd, Diagram, Layout } from "../types.js" */
import { capitalised } from "../words.js";

/** @param {BlockEnd} end */
export function lineName({ name, sends, receives, method }) {
  if (sends && receives) {
    return method === "one-train-working" ? "the branch" : `the ${name} section`;
  }
  return `the ${capitalised(sends ?? receives ?? "")} line ${sends ? "to" : "from"} ${name}`;
}

/**
 * What a box calls each thing that the API knows by an id.
 * @param {Diagram} diagram
 * @param {Layout} layout
 */
export function namesAt(diagram, layout) {
  /** @type {Map<string, string>} */
  const names = new Map(layout.boxes.map((box) => [box.id, box.name]));
  for (const { circuit } of diagram.tracks) {
    if (circuit) {
      names.set(circuit, `the ${circuit.replace(`${diagram.box}-`, "").replaceAll("-", " ")} track`);
    }
  }
  for (const end of diagram.sections) {
    names.set(end.id, lineName(end));
  }
  for (const { id, name, number } of [...diagram.points, ...diagram.signals]) {
    names.set(id, `${name} (${number})`);
  }
  return names;
}

/**
 * A sentence from the API, with each id put in the words of the box's own plates.
 * @param {string} text
 * @param {Map<string, string>} names
 * @param {(id: string) => void} [found] is told of each
 */
export function inPlateWords(text, names, found) {
  const words = text.replace(/[a-z0-9][a-z0-9:._-]*[a-z0-9]/g, (id) => {
    if (names.has(id)) {
      found?.(id);
    }
    return names.get(id) ?? id;
  });
  return `${capitalised(words)}.`;
}
