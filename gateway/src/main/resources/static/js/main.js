/** @import { Live } from "./live.js" */
import { render } from "preact";
import { useEffect } from "preact/hooks";
import { token } from "./api.js";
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

/** @type {Live | undefined} */
let live;

function App() {
  const { holder, layout, connected } = useLive();
  const [asked, named] = location.hash.split("/").slice(1);
  const box = layout.boxes.find((each) => each.id === named)?.id;
  const known = Object.hasOwn(PAGES, asked) && (asked !== "box" || box);
  const watching = holder.role === "viewer" || holder.role === "lineside";
  const page = /** @type {keyof typeof PAGES} */ (known ? asked : watching ? "dashboard" : "lobby");
  useEffect(() => {
    document.title = `${page === "box" ? boxName(layout, box) : legend(page)} · ${layout.name} · Lineclear`;
  }, [page, box, layout]);
  return html`<${Header} page=${page} box=${box} />
    <div class="banner" role="alert">
      ${!connected && html`<p>Connection lost. What is shown is out of date. Reconnecting…</p>`}
    </div>
    <main class=${`${page}-page${connected ? "" : " stale"}`}><${PAGES[page]} key=${`${page} ${box}`} id=${box} /></main>
    ${
      page !== "box" &&
      html`<footer>For simulation and training. Not for real trains. <a href="manual/README.md">Manual</a>${" "}
        <a href="api/v1/openapi.json">API</a></footer>`
    }`;
}

function draw() {
  render(
    live
      ? html`<${LiveContext.Provider} value=${live}><${App} hash=${location.hash} /><//>`
      : html`<main class="sign-in"><p role="status">Connecting to the railway…</p></main>`,
    app,
  );
}

// A second sign-in link opened in the same tab changes only the fragment.
addEventListener("hashchange", () => (location.hash.startsWith("#token=") ? location.reload() : live && draw()));
if (token()) {
  draw();
  await stayConnected((latest) => {
    live = latest;
    draw();
  });
  live = undefined;
  render(html`<${SignIn} why="That link has expired or been revoked, or is for another railway." />`, app);
} else {
  render(html`<${SignIn} why="" />`, app);
}
