/** @type {Record<string, string>} */
const STATES = {
  normal: "Normal",
  "line-clear": "Line Clear",
  "train-on-line": "Train on Line",
  unknown: "Unknown",
};

/** @param {string} state */
export function legend(state) {
  return STATES[state] ?? sentence(state);
}

/** @param {string} hyphenated */
export function sentence(hyphenated) {
  return (hyphenated.charAt(0).toUpperCase() + hyphenated.slice(1).replaceAll("-", " ")).replace("Ertms", "ERTMS");
}

/** @param {string} time a railway time */
export function timeOfDay(time) {
  return time.slice(11);
}

/** @param {number} seconds */
export function lateness(seconds) {
  const minutes = Math.round(seconds / 60);
  return minutes < 1 ? "On time" : `${minutes} min late`;
}
