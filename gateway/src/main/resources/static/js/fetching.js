/** @import { Entry } from "./types.js" */
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { call } from "./api.js";
import { throttled, useEntered, useFeed } from "./feeds.js";
import { useLive } from "./live.js";
import { inWords, namesFrom } from "./names.js";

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
    /** An answer that is the same as the last draws nothing again. @param {typeof answer} latest */
    const take = (latest) => setAnswer((old) => (JSON.stringify(old) === JSON.stringify(latest) ? old : latest));
    return repeatedly(() => call(path), take, everyMs);
  }, [path, connection, everyMs, version]);
  return answer;
}

/**
 * The same, for what does not change. The last answer is kept while the railway cannot be reached.
 * @template T
 * @param {string | null} path
 * @returns {{value?: T, error?: string}}
 */
export function useKept(path) {
  /** @type {{value?: T, error?: string}} */
  const { value, error } = useFetch(path);
  const kept = useRef(value);
  kept.current = value ?? kept.current;
  return { value: kept.current, error };
}

/**
 * What a box calls things. With no box, it has the names of the boxes and the sections.
 * @param {string} [box]
 */
export function useNames(box) {
  const { layout } = useLive();
  /** @type {{value?: Record<string, string>}} */
  const { value } = useKept(box ? `/boxes/${box}/names` : "/names");
  return useMemo(() => value && namesFrom(layout, value), [layout, value]);
}

/** Gives the name of a place from its TIPLOC. Anything else is taken to be a name already. */
export function usePlaceName() {
  const { layout } = useLive();
  /** @type {{value?: import("./types.js").PlaceName[]}} */
  const { value = [] } = useKept("/places");
  const names = useMemo(
    () => new Map([...layout.places, ...value].map(({ tiploc, name }) => [tiploc, name])),
    [layout, value.length],
  );
  return (/** @type {string | undefined} */ tiploc) => names.get(tiploc ?? "") ?? tiploc ?? "";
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
 * @param {number} [restMs] the least time between drawings
 * @returns {{entries: Entry[], error?: string}}
 */
export function useEntries(filter, restMs = 0) {
  const query = `news=event&type=${filter.type}${filter.box && filter.box !== "world" ? `&box=${filter.box}` : ""}`;
  const { connection } = useFeed(query);
  const [found, setFound] = useState(/** @type {{entries: Entry[], error?: string}} */ ({ entries: [] }));
  const known = useMemo(() => ({ entries: /** @type {Map<string, Entry>} */ (new Map()) }), [JSON.stringify(filter)]);
  const latest = useRef(known);
  latest.current = known;
  const show = useMemo(
    () => throttled(() => setFound(({ error }) => ({ entries: [...latest.current.entries.values()], error })), restMs),
    [restMs],
  );
  const keyed = (/** @type {Entry} */ entry) =>
    /** @type {[string, Entry]} */ ([`${entry.node} ${entry.sequence}`, entry]);
  useEntered(query, (entry) => {
    if (
      entry.time >= filter.from &&
      (!filter.to || entry.time < filter.to) &&
      (filter.box ?? entry.box) === entry.box
    ) {
      known.entries.set(...keyed(entry));
      show();
    }
  });
  // The register is asked only once the stream is open, so that no entry falls between the two.
  useEffect(() => {
    if (connection > 0) {
      return repeatedly(
        () => everyPage(filter),
        ({ value = [], error }) => {
          const stored = new Map(value.map(keyed));
          known.entries = new Map([...stored, ...[...known.entries].filter(([key]) => !stored.has(key))]);
          setFound({ entries: [...known.entries.values()], error });
        },
      );
    }
  }, [known, connection]);
  return found;
}

/** Runs requests for a form, and keeps what there is to say about the last. @param {import("./names.js").Names} [names] */
export function useOutcome(names) {
  const { layout } = useLive();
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
        setOutcome({ text: inWords(error.message, names ?? namesFrom(layout)), failed: true });
        return false;
      },
    );
  return { outcome, attempt };
}
