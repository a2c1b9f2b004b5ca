/** @import { ApiError } from "../api.js" */
/** @import { Command, Diagram, Layout } from "../types.js" */
import { useState } from "preact/hooks";
import { call } from "../api.js";
import { useOutcome } from "../fetching.js";
import { html } from "../html.js";
import { isOnDuty, mayWork, useLive } from "../live.js";
import { Outcome } from "../parts.js";
import { seconds, toTheMinute } from "../times.js";

import { inPlateWords, namesAt } from "./names.js";
import { usePost } from "./post.js";

/** @typedef {{refused: boolean, words: string, rule?: string, holding: Set<string>}} Refusal */

const EASY_SPEED = 3;

/**
 * A switch that this browser remembers.
 * @param {string} name
 * @param {boolean} usual
 * @returns {[boolean, (on: boolean) => void]}
 */
export function useSetting(name, usual) {
  const key = `lineclear-${name}`;
  const [on, setOn] = useState((localStorage.getItem(key) ?? `${usual}`) === "true");
  return [
    on,
    (now) => {
      localStorage.setItem(key, `${now}`);
      setOn(now);
    },
  ];
}

/**
 * Puts a refusal in the words of the box's own plates. Whatever it names, beyond what was asked for, holds the lock.
 * @param {ApiError} error
 * @param {Command} given
 * @param {Diagram} diagram
 * @param {Layout} layout
 * @returns {Refusal}
 */
export function explained(error, given, diagram, layout) {
  /** @type {Set<string>} */
  const holding = new Set();
  const words = inPlateWords(error.message, namesAt(diagram, layout), (id) => {
    if (![given.signal, given.points, given.from].includes(id)) {
      holding.add(id);
    }
  });
  return { refused: error.status === 409, words, rule: error.rule, holding };
}

/** @param {{refusal?: Refusal, step?: string, error?: string, learning: boolean, setLearning: (on: boolean) => void}} props */
export function Help({ refusal, step, error, learning, setLearning }) {
  const { holder, railway } = useLive();
  const { box, due } = usePost();
  const [sound, setSound] = useSetting("sound", true);
  const { outcome, attempt } = useOutcome();
  const mine = isOnDuty(holder, box);
  const coming = due.find(({ time, lateSeconds }) => seconds(time) + lateSeconds >= seconds(railway.clock.time));
  const waiting = box.nextSteps.some(({ waitingFor }) => !waitingFor)
    ? "There is an incident. Its next steps are below."
    : `Nothing to do just now.${coming ? ` ${coming.train} is booked here at ${toTheMinute(coming.time)}.` : ""}`;
  return html`<div class="help">
    <div class="says">
      <p class="refusal" role="alert">
        ${refusal && html`${refusal.refused && html`<b>Refused. </b>`}${refusal.words} ${refusal.rule && html`<cite>Rule ${refusal.rule}</cite>`}`}
      </p>
      <p class="hint" role="status">
        ${mine && learning && (step ? html`<b>Next. </b>${step}` : error ? `No hint: ${error}.` : waiting)}
        ${!mine && (mayWork(holder, box.id) && !box.signaller ? "Sign on to take this box over. Hints will show you each step." : "You are watching this box.")}
      </p>
      <${Outcome} outcome=${outcome} />
    </div>
    ${
      mine &&
      learning &&
      holder.role === "controller" &&
      railway.clock.speed > EASY_SPEED &&
      html`<button type="button" class="brass" onClick=${() => attempt(call("/clock", { speed: EASY_SPEED }))}>
        Slow the clock to ${EASY_SPEED}×
      </button>`
    }
    ${mine && html`<label><input type="checkbox" checked=${learning} onChange=${() => setLearning(!learning)} /> Hints</label>`}
    <label><input type="checkbox" checked=${sound} onChange=${() => setSound(!sound)} /> Sound</label>
  </div>`;
}
