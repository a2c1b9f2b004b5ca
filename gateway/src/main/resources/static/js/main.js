/** @import { Live } from "./live.js" */
import { render } from "preact";
import { useEffect } from "preact/hooks";
import { token } from "./api.js";
import { useBells } from "./box/bells.js";
import { BoxPage } from "./box/page.js";
import { Dashboard } from "./dashboard/page.js";
import { Desk } from "./desk/page.js";
import { Header, SignIn } from "./header.js";
import { html } from "./html.js";
import { LiveContext, stayConnected, useLive } from "./live.js";
import { Lobby } from "./lobby/page.js";
import { RegisterPage } from "./register/page.js";
import { boxName, legend } from "./words.js";

const app = /** @type {HTMLElement} */ (document.getElementById("app"));
const PAGES = { lobby: Lobby, box: BoxPage, dashboard: Dashboard, register: RegisterPage, desk: Desk };

/** On a large railway, a page that is slow to draw rests for a few times as long before it is drawn again. */
const MANY_BOXES = 32;
const SLOW_DRAWING_MS = 25;
const RESTS_PER_DRAWING = 4;
const LONGEST_REST_MS = 1000;

/** @type {Live | undefined} */
let live;
let drawing = 0;
let restedAt = 0;

function App() {
  const { holder, layout, connected } = useLive();
  const [asked, named] = location.hash.split("/").slice(1);
  const box = layout.boxes.find((each) => each.id === named)?.id;
  const known = Object.hasOwn(PAGES, asked) && (asked !== "box" || box);
  const watching = holder.role === "viewer" || holder.role === "lineside";
  const page = /** @type {keyof typeof PAGES} */ (known ? asked : watching ? "dashboard" : "lobby");
  useBells(page === "box" ? box : undefined);
  useEffect(() => {
    document.title = `${page === "box" ? boxName(layout, box) : legend(page)} · ${layout.name} · Lineclear`;
  }, [page, box, layout]);
  return html`<${Header} page=${page} box=${box} />
    <div class="banner" role="alert">
      ${!connected && html`<p>Connection lost. What is shown is out of date. Reconnecting…</p>`}
    </div>
    <main class=${`${page}-page${connected ? "" : " stale"}`}><${PAGES[page]} key=${`${page} ${box}`} id=${box} /></main>
    <footer>For simulation and training. Not for real trains. <a href="api/v1/openapi.json">API</a></footer>`;
}

function draw() {
  const began = performance.now();
  render(
    live
      ? html`<${LiveContext.Provider} value=${live}><${App} /><//>`
      : html`<main class="sign-in"><p role="status">Connecting to the railway…</p></main>`,
    app,
  );
  const took = performance.now() - began;
  const keepsUp = took < SLOW_DRAWING_MS || (live?.layout.boxes.length ?? 0) <= MANY_BOXES;
  restedAt = began + took + (keepsUp ? 0 : Math.min(LONGEST_REST_MS, took * RESTS_PER_DRAWING));
}

function drawOnceRested() {
  if (performance.now() < restedAt) {
    drawing = requestAnimationFrame(drawOnceRested);
  } else {
    drawing = 0;
    draw();
  }
}

/** @param {string} why */
function askForToken(why) {
  cancelAnimationFrame(drawing);
  render(html`<${SignIn} why=${why} />`, app);
}

// A second sign-in link opened in the same tab changes only the fragment.
addEventListener("hashchange", () => (location.hash.startsWith("#token=") ? location.reload() : live && draw()));
if (token()) {
  draw();
  await stayConnected((latest) => {
    live = latest;
    // A fast railway sends many messages between frames.
    drawing ||= requestAnimationFrame(drawOnceRested);
  });
  live = undefined;
  askForToken("That link has expired or been revoked, or is for another railway.");
} else {
  askForToken("");
}
