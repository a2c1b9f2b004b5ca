import { signIn } from "./api.js";
import { html, submitted } from "./html.js";
import { isOnDuty, useLive } from "./live.js";
import { timeOfDay } from "./times.js";

/** @param {{page: string, box?: string}} props */
export function Header({ page, box }) {
  const { layout, holder, railway } = useLive();
  const { clock } = railway;
  /**
   * @param {string} to
   * @param {unknown} words
   */
  const link = (to, words) =>
    html`<a key=${to} href=${`#/${to}`} aria-current=${to === page || to === `${page}/${box}` ? "page" : undefined}>${words}</a>`;
  const held = railway.boxes.filter((each) => isOnDuty(holder, each) || (page === "box" && each.id === box));
  return html`<header>
    <p class="railway-name"><small>Lineclear</small>${layout.name}</p>
    <nav aria-label="Pages">
      ${link("lobby", "Lobby")}
      ${held.map((each) => {
        const ringing = isOnDuty(holder, each) && each.bells.some((bell) => bell.unanswered.length > 0);
        return link(
          `box/${each.id}`,
          html`${each.name} box${ringing && html` <b class="badge">Bell</b>`}${each.incidents.length > 0 && html` <b class="badge">Incident</b>`}`,
        );
      })}
      ${link("dashboard", "Dashboard")} ${link(box ? `register/${box}` : "register", "Register")}
      ${holder.role === "controller" && link("desk", "Desk")}
    </nav>
    <p class="holder">${holder.name}${holder.name !== holder.role && html`<small>${holder.role}</small>`}</p>
    <p class="clock">
      <time>${timeOfDay(clock.time)}</time>
      <small>${!clock.online ? "Clock not answering" : clock.paused ? "Paused" : `${clock.speed}× real time`}</small>
    </p>
  </header>`;
}

/** @param {{why: string}} props */
export function SignIn({ why }) {
  const signedIn = submitted((fields) => {
    signIn(String(fields.get("token")));
    location.reload();
  });
  return html`<main class="sign-in">
    <form class="card" onSubmit=${signedIn}>
      <h1>Sign in to Lineclear</h1>
      <p role="alert">${why}</p>
      <p>Open the link that your host sent you, or the one that <code>lineclear run</code> printed. Or paste it here.</p>
      <label class="field">Link or token <input name="token" type="password" required autocomplete="off" /></label>
      <button type="submit">Sign in</button>
    </form>
  </main>`;
}
