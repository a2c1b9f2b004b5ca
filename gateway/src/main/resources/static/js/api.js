/**
 * @typedef {{time: string, speed: number, paused: boolean, online: boolean}} Clock
 * @typedef {{id: string, kind: string, form: string, direction: string, position: string, aspect: string}} Signal
 * @typedef {{id: string, name: string, online: boolean, signaller?: string, signals: Signal[]}} Box
 * @typedef {{train?: string, code?: string, stage: string}} Movement
 * @typedef {{id: string, method: string, state: string, trains: string[], from: string, to: string, direction: string, movement?: Movement}} Section
 * @typedef {{train: string, direction: string, track: string, section?: string, box?: string, miles?: number, mph: number, lateSeconds: number, destination?: string}} Train
 * @typedef {{box: string, node: string, sequence: number, type: string, time: string, train?: string, section?: string, event: {refusal?: {detail: string}}}} Entry
 * @typedef {{name?: string, box?: string, mileage?: string, signals: string[], tracks: string[], sections: string[], miles: number[]}} Row
 * @typedef {{name: string, boxes: {id: string, name: string}[], lines: {id: string, rows: Row[]}[]}} Layout
 * @typedef {{name: string, role: string}} Holder
 */

const TOKEN = "lineclear-token";

export class ApiError extends Error {
  /**
   * @param {number} status
   * @param {string} detail
   */
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

/** The token from a sign-in link, which is then taken out of the address bar so that it is not shared by accident. */
export function token() {
  const given = new URLSearchParams(location.hash.slice(1)).get("token");
  if (given) {
    sessionStorage.setItem(TOKEN, given);
    history.replaceState(null, "", location.pathname);
  }
  return sessionStorage.getItem(TOKEN);
}

/** @param {string} given */
export function signIn(given) {
  sessionStorage.setItem(TOKEN, given.trim().replace(/^.*#token=/, ""));
}

/**
 * @template T
 * @param {string} path
 * @param {object} [body] makes it a POST
 * @returns {Promise<T>}
 */
export async function call(path, body) {
  const response = await fetch(`api/v1${path}`, {
    method: body ? "POST" : "GET",
    headers: { Authorization: `Bearer ${encodeURIComponent(token() ?? "")}`, "Content-Type": "application/json" },
    body: body && JSON.stringify(body),
  });
  const answer = await response.json();
  if (!response.ok) {
    throw new ApiError(response.status, answer.detail);
  }
  return answer;
}
