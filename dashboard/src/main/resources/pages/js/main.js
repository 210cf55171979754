import { caller, get, Problem, post } from "./lib/api.js";
import { byId, fill, h } from "./lib/dom.js";
import { follow, live, mayChange } from "./lib/live.js";
import { every } from "./lib/pace.js";
import { empty, failure, forEngineers } from "./lib/parts.js";
import { here } from "./lib/route.js";
import { showBar } from "./system/bar.js";
import { applyDisplay } from "./system/display.js";
import { comeBack } from "./system/provider.js";
import { signInPage } from "./system/sign-in.js";
import { onOtherTab, tellTabs } from "./system/tabs.js";
import { applyTheme } from "./system/theme.js";
import { showTroubles } from "./system/troubles.js";

/** A page's scripts load when it is first opened. @type {[RegExp, () => Promise<Page>][]} */
const ROUTES = [
  [/^\/$/, async () => (await import("./fleet/page.js")).fleetPage],
  [/^\/alerts$/, async () => (await import("./alerts/page.js")).alertsPage],
  [/^\/inspect-next$/, async () => (await import("./life/inspect-next.js")).inspectNextPage],
  [/^\/assets\/([^/]+)(?:\/([a-z-]+))?$/, async () => (await import("./asset/page.js")).assetPage],
  [/^\/new$/, async () => (await import("./work/new-asset.js")).newAssetPage],
  [/^\/import$/, async () => (await import("./work/import.js")).importPage],
  [/^\/structures\/([^/]+)(?:\/([a-z-]+))?$/, async () => (await import("./structure/page.js")).structurePage],
  [/^\/new-structure$/, async () => (await import("./structure/definition.js")).newStructurePage],
  [/^\/service$/, async () => (await import("./system/service.js")).servicePage],
];

const FOR_ENGINEERS = ["/new", "/new-structure"];
const RETRY_MS = 3000;

const routeHere = () => ROUTES.find(([pattern]) => pattern.test(here().path));

let session = new AbortController();
let page = new AbortController();
/** @type {string | undefined} */
let shownPath;
let listed = false;

function redraw() {
  shownPath = undefined;
  return show();
}

async function readStructures() {
  ({ structures: live.structures } = await get("/structures"));
}

/** A browser never asks again for a script that failed to load, so the page is loaded anew once the service is back. @param {AbortSignal} signal */
function reloadWhenBack(signal) {
  every(RETRY_MS, signal, () =>
    get("/session").then(
      () => location.reload(),
      () => {},
    ),
  );
}

/** @returns {Promise<void>} */
async function show() {
  const { path } = here();
  if (path === shownPath) return;
  const first = shownPath === undefined;
  shownPath = path;
  page.abort();
  page = new AbortController();
  const signal = AbortSignal.any([page.signal, session.signal]);
  applyDisplay();
  dispatchEvent(new Event("display"));
  // The list may be older than this structure's zone, or than this rope.
  if (listed)
    readStructures().then(
      () => {
        if (!signal.aborted && applyDisplay()) redraw();
      },
      () => {},
    );
  listed = true;
  const root = h("div", { class: "stack" }, h("p", { class: "empty", role: "status" }, "Loading…"));
  for (const open of document.querySelectorAll("dialog")) open.close();
  fill(byId("page"), root);
  if (!first) byId("page").focus({ preventScroll: true });
  scrollTo(0, 0);
  try {
    const route = routeHere();
    if (!route) return fill(root, h("h1", {}, "No such page"), empty(h("a", { href: "#/" }, "Go to the fleet")));
    const parts = route[0].exec(path)?.slice(1) ?? [];
    if (FOR_ENGINEERS.includes(path) && !mayChange()) return fill(root, h("h1", {}, "Not for viewers"), forEngineers());
    const open = await route[1]();
    if (!signal.aborted) await open(root, signal, ...parts.map((part) => decodeURIComponent(part ?? "")));
  } catch (error) {
    if (signal.aborted) return;
    if (error instanceof TypeError && /dynamically imported module|module script/i.test(error.message)) {
      fill(
        root,
        h("h1", {}, "Waiting for the service"),
        failure("This page could not be loaded. It opens by itself once the service is back."),
      );
      return reloadWhenBack(signal);
    }
    fill(
      root,
      h("h1", {}, "This page cannot be shown"),
      error instanceof Problem && error.known,
      failure(error),
      h("a", { href: "#/" }, "Go to the fleet"),
    );
    if (!(error instanceof Problem)) throw error;
    if (error.status === 0 || error.status >= 500) {
      setTimeout(() => signal.aborted || redraw(), RETRY_MS);
    }
  }
}

/** The token of a sign-in link, which is taken out of the address and the history at once. */
function takeToken() {
  const token = /^#token=([^&]+)/.exec(location.hash)?.[1];
  if (token) history.replaceState(null, "", `${location.pathname}#/`);
  return token && decodeURIComponent(token);
}

/** @param {string} [why] */
function signedOut(why) {
  session.abort();
  for (const id of ["bar", "connection", "troubles", "notices"]) fill(byId(id));
  for (const open of document.querySelectorAll("dialog")) open.close();
  signInPage(byId("page"), start, why);
}

/** @param {string} [token] */
async function start(token = takeToken()) {
  const failed = comeBack();
  session.abort();
  session = new AbortController();
  const { signal } = session;
  try {
    if (token) {
      await post("/session", { token });
      tellTabs();
    }
    live.session = await get("/session");
    await readStructures();
    [caller.name, listed] = [live.session.name, false];
    shownPath = undefined;
    // An asset's page need not wait for the whole fleet.
    if (here().path.startsWith("/assets/")) show();
    await follow(signal);
  } catch (error) {
    if (signal.aborted) return;
    if (!(error instanceof Problem)) throw error;
    if (error.status >= 400 && error.status < 500) return signedOut(token ? error.message : failed);
    fill(byId("page"), h("h1", {}, "Waiting for the service"), failure(error));
    setTimeout(() => signal.aborted || start(token), 2000);
    return;
  }
  showBar(signal);
  showTroubles(signal);
  show();
}

applyTheme();
addEventListener("redraw", redraw);
onOtherTab(() =>
  get("/session").then(
    (now) => {
      if (session.signal.aborted || JSON.stringify(now) !== JSON.stringify(live.session)) start();
    },
    (error) => error.status === 401 && signedOut(),
  ),
);
addEventListener("signed-out", () => session.signal.aborted || signedOut());
addEventListener("hashchange", () => {
  if (location.hash.startsWith("#token=")) start();
  else if (!session.signal.aborted && live.session.name) show();
});
start();
// The first page's scripts load while the session is checked.
routeHere()?.[1]().catch(() => {});
