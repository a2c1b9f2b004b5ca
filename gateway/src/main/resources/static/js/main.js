/** @import { Entry, Holder, Layout } from "./api.js" */
/** @import { Message, Railway } from "./stream.js" */
import { render } from "../lib/preact.module.js";
import { ApiError, call, signIn, token } from "./api.js";
import { Header, SignIn } from "./header.js";
import { html } from "./html.js";
import { Lines } from "./line.js";
import { Messages, Trains } from "./sidebar.js";
import { changed, follow } from "./stream.js";

const SHOWN_TYPES = new Set([
  "offer",
  "accept",
  "train-entering",
  "train-out-of-section",
  "train-arrived",
  "cancelling",
  "staff-handed",
  "staff-taken",
  "authority",
  "refused",
]);
const SHOWN_ENTRIES = 12;
const RETRY_MS = 1000;
const NOTICE_MS = 5000;

const app = /** @type {HTMLElement} */ (document.getElementById("app"));

/** @type {{layout?: Layout, holder?: Holder, railway?: Railway, entries: Entry[], connected: boolean, notice: string}} */
const page = { entries: [], connected: false, notice: "" };
let drawing = 0;

function draw() {
  const { layout, holder, railway, connected } = page;
  if (!layout || !holder || !railway) {
    render(html`<p class="notice" role="status">Connecting to the railway…</p>`, app);
    return;
  }
  const notice = connected ? page.notice : "Connection lost. What is shown is out of date. Reconnecting…";
  render(
    html`<${Header} name=${layout.name} clock=${railway.clock} holder=${holder} setClock=${setClock} />
      <div role="alert">${notice && html`<p class="notice">${notice}</p>`}</div>
      <main class=${connected ? "railway" : "railway stale"}>
        <${Lines} layout=${layout} railway=${railway} />
        <aside><${Trains} trains=${railway.trains} /><${Messages} entries=${page.entries} layout=${layout} /></aside>
      </main>
      <footer>For simulation and training. Not for real trains. <a href="api/v1/openapi.json">API</a></footer>`,
    app,
  );
}

/** A fast railway sends many messages between frames. */
function drawSoon() {
  cancelAnimationFrame(drawing);
  drawing = requestAnimationFrame(draw);
}

/** @param {Message} message */
function received(message) {
  if (message.type === "snapshot") {
    page.railway = message;
    page.connected = true;
  } else if (message.type === "event") {
    if (SHOWN_TYPES.has(message.entry.type)) {
      page.entries = [message.entry, ...page.entries].slice(0, SHOWN_ENTRIES);
    }
  } else if (page.railway) {
    page.railway = changed(page.railway, message);
  }
  drawSoon();
}

/** @param {object} setting */
function setClock(setting) {
  call("/clock", setting).catch((/** @type {Error} */ error) => {
    page.notice = `The clock was not set: ${error.message}`;
    setTimeout(() => {
      page.notice = "";
    }, NOTICE_MS);
  });
}

/** @param {string} why */
function askForToken(why) {
  cancelAnimationFrame(drawing);
  /** @param {string} given */
  const signedIn = (given) => {
    signIn(given);
    location.reload();
  };
  render(html`<${SignIn} why=${why} signIn=${signedIn} />`, app);
}

async function watch() {
  for (;;) {
    draw();
    try {
      page.holder = await call("/me");
      page.layout = await call("/layout");
      document.title = `${page.layout?.name} · Lineclear`;
      await follow(received);
    } catch (error) {
      if (error instanceof ApiError && error.status === 401) {
        askForToken("That token has expired, or is not this railway's.");
        return;
      }
    }
    page.connected = false;
    draw();
    await new Promise((later) => setTimeout(later, RETRY_MS));
  }
}

// A second sign-in link opened in the same tab changes only the fragment.
addEventListener("hashchange", () => location.reload());
if (token()) {
  watch();
} else {
  askForToken("");
}
