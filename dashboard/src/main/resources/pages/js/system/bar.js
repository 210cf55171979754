import { send } from "../lib/api.js";
import { byId, h, patch } from "../lib/dom.js";
import { display, iso, moment, said } from "../lib/format.js";
import { live, nameOf, onLive } from "../lib/live.js";
import { paced } from "../lib/pace.js";
import { button, notice } from "../lib/parts.js";
import { here, link, onQuery } from "../lib/route.js";
import { badge, rank } from "../lib/status.js";
import { chooseDisplay } from "./display.js";
import { tellTabs } from "./tabs.js";
import { isDark, switchTheme } from "./theme.js";

/** The top bar, the window's title, and word of new alerts and of a lost connection. @param {AbortSignal} signal */
export function showBar(signal) {
  const redraw = paced(250, signal, draw);
  onLive(signal, ({ summary, alert }) => {
    if (!summary) redraw.soon();
    if (alert?.announce && alert.state === "unacknowledged" && here().path !== "/alerts") {
      notice(
        alert.severity,
        badge(alert.severity),
        " ",
        h("a", { href: link("/alerts", { id: alert.id }) }, nameOf(alert.asset)),
        h("div", {}, said(alert.message)),
      );
    }
  });
  onQuery(signal, redraw.now);
  for (const change of ["theme", "display"]) addEventListener(change, redraw.now, { signal });
  redraw.now();
}

function draw() {
  const { path } = here();
  const waiting = [...live.alerts.values()].filter((alert) => alert.state.endsWith("unacknowledged"));
  const worst = waiting.map((alert) => alert.severity).sort((a, b) => rank(a) - rank(b))[0];
  const place = { "/alerts": "Alerts", "/inspect-next": "Inspect next", "/service": "Service" }[path] ?? "Fleet";
  /** @param {string} name @param {string} href @param {Child} [more] */
  const tab = (name, href, more) => h("a", { href, "aria-current": name === place ? "page" : undefined }, name, more);
  const number =
    worst && h("span", { class: `count ${worst}` }, waiting.length, h("span", { class: "unseen" }, " unacknowledged"));
  patch(
    byId("bar"),
    button("Skip to the page", () => byId("page").focus(), "skip"),
    h("a", { class: "brand", href: "#/" }, h("img", { src: "icon.svg", alt: "", width: 22, height: 22 }), "ropetwin"),
    h(
      "nav",
      { class: "tabs", "aria-label": "Main" },
      tab("Fleet", "#/"),
      tab("Alerts", "#/alerts", number),
      tab("Inspect next", "#/inspect-next"),
      tab("Service", "#/service"),
      tab("API", "api-docs/"),
    ),
    h(
      "div",
      { class: "row push" },
      live.lostAt === undefined ? badge("ok", "Live") : badge("warning", "Offline"),
      h(
        "button",
        {
          type: "button",
          class: "quiet",
          "aria-label": `Display: ${display.zone}, ${display.unit}`,
          onclick: chooseDisplay,
        },
        `${display.zone}, ${display.unit}`,
      ),
      button(isDark() ? "Light" : "Dark", switchTheme, "quiet"),
      h("small", { class: "wide-only" }, live.session.name),
      button("Sign out", signOut, "quiet"),
    ),
  );
  patch(
    byId("connection"),
    live.lostAt !== undefined &&
      `Connection lost at ${moment(iso(live.lostAt / 1000))}. What you see may be out of date. Reconnecting…`,
  );
  const asset = /^\/assets\/([^/]+)/.exec(path)?.[1];
  document.title = `${worst ? `(${waiting.length}) ` : ""}${live.assets.get(asset ?? "")?.name ?? place} · ropetwin`;
}

async function signOut() {
  try {
    await send("DELETE", "/session");
    tellTabs();
    dispatchEvent(new Event("signed-out"));
  } catch {
    notice("critical", "You are still signed in: the service cannot be reached.");
  }
}
