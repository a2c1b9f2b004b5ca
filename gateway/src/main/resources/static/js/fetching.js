/** @import { Entry } from "./types.js" */
import { useEffect, useState } from "preact/hooks";
import { call } from "./api.js";
import { onEntry, useLive } from "./live.js";

const RETRY_MS = 3000;

/**
 * The answer to a GET. It is asked for again on reconnecting, after a failure, and when `version` changes.
 * @template T
 * @param {string | null} path nothing is fetched while it is null
 * @param {{everyMs?: number, version?: unknown}} [refresh]
 * @returns {{value?: T, error?: string}}
 */
export function useFetch(path, { everyMs, version } = {}) {
  const { connection } = useLive();
  const [answer, setAnswer] = useState(/** @type {{value?: T, error?: string}} */ ({}));
  useEffect(() => {
    if (path === null) {
      setAnswer({});
      return;
    }
    return repeatedly(() => call(path), setAnswer, everyMs);
  }, [path, connection, everyMs, version]);
  return answer;
}

/**
 * @template T
 * @param {() => Promise<T>} ask
 * @param {(answer: {value?: T, error?: string}) => void} answered
 * @param {number} [everyMs]
 * @returns {() => void} stops it
 */
function repeatedly(ask, answered, everyMs) {
  let wanted = true;
  let timer = 0;
  const once = async () => {
    /** @type {{value?: T, error?: string}} */
    const answer = await ask().then(
      (value) => ({ value }),
      (/** @type {Error} */ error) => ({ error: error.message }),
    );
    const again = answer.error ? RETRY_MS : everyMs;
    if (wanted) {
      answered(answer);
      timer = again ? setTimeout(once, again) : 0;
    }
  };
  once();
  return () => {
    wanted = false;
    clearTimeout(timer);
  };
}

/** @typedef {{type: string, from: string, to?: string, box?: string}} Filter */

/** @param {Filter} filter */
async function everyPage(filter) {
  /** @type {Entry[]} */
  const entries = [];
  for (let after = 0; ; ) {
    /** @type {{entries: Entry[], next: number}} */
    const page = await call(`/register?${new URLSearchParams({ ...filter, limit: "1000", after: `${after}` })}`);
    entries.push(...page.entries);
    if (page.entries.length < 1000) {
      return entries;
    }
    after = page.next;
  }
}

/**
 * The register's entries that match, oldest first, kept up to date from the stream.
 * @param {Filter} filter
 * @returns {{entries: Entry[], error?: string}}
 */
export function useEntries(filter) {
  const { connection } = useLive();
  const [found, setFound] = useState(/** @type {{entries: Entry[], error?: string}} */ ({ entries: [] }));
  useEffect(() => {
    const types = filter.type.split(",");
    /** @type {Map<string, Entry>} */
    let known = new Map();
    const keyed = (/** @type {Entry} */ entry) =>
      /** @type {[string, Entry]} */ ([`${entry.node} ${entry.sequence}`, entry]);
    const stopListening = onEntry((entry) => {
      const inTime = entry.time >= filter.from && (!filter.to || entry.time < filter.to);
      if (types.includes(entry.type) && inTime && (filter.box ?? entry.box) === entry.box) {
        known.set(...keyed(entry));
        setFound(({ error }) => ({ entries: [...known.values()], error }));
      }
    });
    const stopAsking = repeatedly(
      () => everyPage(filter),
      ({ value = [], error }) => {
        const stored = new Map(value.map(keyed));
        known = new Map([...stored, ...[...known].filter(([key]) => !stored.has(key))]);
        setFound({ entries: [...known.values()], error });
      },
    );
    return () => {
      stopListening();
      stopAsking();
    };
  }, [JSON.stringify(filter), connection]);
  return found;
}

/** Runs requests for a form, and keeps what there is to say about the last. */
export function useOutcome() {
  const [outcome, setOutcome] = useState({ text: "", failed: false });
  /**
   * @param {Promise<unknown>} request
   * @param {string} [done] what to say if it succeeds
   */
  const attempt = (request, done = "") =>
    request.then(
      () => {
        setOutcome({ text: done, failed: false });
        return true;
      },
      (/** @type {Error} */ error) => {
        setOutcome({ text: error.message, failed: true });
        return false;
      },
    );
  return { outcome, attempt };
}
