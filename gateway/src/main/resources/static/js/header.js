/** @import { Clock, Holder } from "./api.js" */
import { html } from "./html.js";
import { timeOfDay } from "./words.js";

const SPEEDS = [1, 10, 60, 600];

/** @param {{name: string, clock: Clock, holder: Holder, setClock: (setting: object) => void}} props */
export function Header({ name, clock, holder, setClock }) {
  const rate = clock.paused ? "paused" : `up to ${clock.speed}×`;
  return html`<header>
    <h1><small>Lineclear</small>${name}</h1>
    ${
      holder.role === "controller" &&
      html`<div class="controls" role="group" aria-label="Clock">
        <button type="button" onClick=${() => setClock({ paused: !clock.paused })}>${clock.paused ? "Resume" : "Pause"}</button>
        ${SPEEDS.map(
          (speed) =>
            html`<button type="button" aria-pressed=${clock.speed === speed} onClick=${() => setClock({ speed })}>${speed}×</button>`,
        )}
      </div>`
    }
    <p class="clock"><time>${timeOfDay(clock.time)}</time><small>${clock.time.slice(0, 10)} · ${clock.online ? rate : "not answering"}</small></p>
  </header>`;
}

/** @param {{why: string, signIn: (token: string) => void}} props */
export function SignIn({ why, signIn }) {
  /** @param {SubmitEvent & {currentTarget: HTMLFormElement}} event */
  const submit = (event) => {
    event.preventDefault();
    signIn(String(new FormData(event.currentTarget).get("token")));
  };
  return html`<main class="sign-in">
    <form class="card" onSubmit=${submit}>
      <h1>Lineclear</h1>
      <p>Open the link that <code>./lineclear run</code> printed, or paste a token from <code>./lineclear token</code>.</p>
      <label>Token <input name="token" required autocomplete="off" /></label>
      <button type="submit">Sign in</button>
      <p role="alert">${why}</p>
    </form>
  </main>`;
}
