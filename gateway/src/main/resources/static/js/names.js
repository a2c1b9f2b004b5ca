/** @import { Layout } from "./types.js" */
import { capitalised } from "./words.js";

/** @typedef {Map<string, string>} Names what a person calls each thing that the API knows by an id */

const ID = /(?<![\w'-])[a-z0-9](?:[a-z0-9:#._-]*[a-z0-9])?(?![\w-])/g;

/** An id may be an ordinary word, such as "junction", but it never follows one of these. */
const DETERMINER = /\b(?:an?|the|no|this|that|its|any|each|one|other|another)\s$/i;

/** What follows "a" when that is a box, and not the article. */
const AFTER_A =
  /^(?:$|[,.;:')]| (?:is|was|has|had|will|can|cannot|could|may|must|did|does|gives|holds|keeps|shows|needs|rang|sent|said|and|or|to|for|on|at|in|by|until|that|first|before)\b)/;

/**
 * @param {Layout} layout
 * @param {...(Record<string, string> | undefined)} answers from the API
 * @returns {Names}
 */
export function namesFrom(layout, ...answers) {
  return new Map([
    ...layout.boxes.map(({ id, name }) => /** @type {[string, string]} */ ([id, name])),
    ...answers.flatMap((answer) => Object.entries(answer ?? {})),
  ]);
}

/**
 * Text from the railway, with a name in place of each id.
 * @param {string} text
 * @param {Names} names
 */
export function inWords(text, names) {
  return text
    .replace(ID, (id, /** @type {number} */ at) => {
      const isOrdinary =
        id === "a"
          ? !AFTER_A.test(text.slice(at + 1))
          : /^[a-z]+$/.test(id) && id.length > 1 && DETERMINER.test(text.slice(0, at));
      return (!isOrdinary && names.get(id)) || id;
    })
    .replace(/\bthe route (?=the route )|\b(?:the|track) (?=the |platform \w)/g, "")
    .replace(/\bin (?=the (?:Up|Down|single) line|the [^,]+? branch)/g, "on ")
    .replace(/; give its "trainId"/, "; give its train number");
}

/**
 * The same, as a whole sentence.
 * @param {string} text
 * @param {Names} names
 */
export function sentence(text, names) {
  return `${capitalised(inWords(text, names)).replace(/\.$/, "")}.`;
}

/**
 * Text that may have been typed by a person. Only what could be nothing but an id is changed.
 * @param {string} text
 * @param {Names} names
 */
export function withNames(text, names) {
  return text.replace(ID, (id) => (/[a-z].*[-0-9]/.test(id) && names.get(id)) || id);
}
