import { get } from "../lib/api.js";
import { fill, h, patch } from "../lib/dom.js";
import { age, moment, seconds, words } from "../lib/format.js";
import { live, nameOf, onLive, structureAround } from "../lib/live.js";
import { every, paced } from "../lib/pace.js";
import { attempt, button, choices, empty, table } from "../lib/parts.js";
import { changed, here, onQuery, setQuery } from "../lib/route.js";
import { badge, rank } from "../lib/status.js";
import { alertDetail, alertText, laterTime, stateText } from "./detail.js";

const ROWS = 200;

/** @type {Record<string, (alert: Alert) => boolean>} */
const VIEWS = {
  open: (alert) => alert.state !== "closed",
  unacknowledged: (alert) => alert.state.endsWith("unacknowledged"),
  shelved: (alert) => alert.state === "shelved",
  closed: (alert) => alert.state === "closed",
};

/** @param {Alert} a @param {Alert} b */
const newestFirst = (a, b) => seconds(b.raised) - seconds(a.raised);

/** @param {Alert} a @param {Alert} b */
const worstFirst = (a, b) => rank(a.severity) - rank(b.severity) || newestFirst(a, b);

/** @type {Page} */
export function alertsPage(root, signal) {
  const filters = h("div", { class: "row" });
  const status = h("div");
  const rows = h("section", { class: "card flush", id: "alerts" });
  const side = h("div", { class: "stack" });
  fill(
    root,
    h("div", { class: "row" }, h("h1", {}, "Alerts"), filters),
    status,
    h("div", { class: "split beside" }, rows, side),
  );

  /** Closed alerts are fetched only when they are asked for. @type {Map<string, Alert>} */
  const closed = new Map();
  /** @type {{id: string, show: (alert: Alert) => void} | undefined} */
  let detail;

  const redraw = paced(300, signal, () => {
    const { view = "open", asset, structure, id, rows: limit = ROWS } = here().query;
    const all = [...closed.values(), ...[...live.alerts.values()].filter((alert) => !closed.has(alert.id))];
    const shown = all
      .filter(Object.hasOwn(VIEWS, view) ? VIEWS[view] : VIEWS.open)
      .filter((alert) => !asset || alert.asset === asset)
      .filter((alert) => !structure || structureAround(alert.asset) === structure);
    shown.sort(view === "closed" ? newestFirst : worstFirst);
    patch(
      filters,
      choices(
        "Show",
        Object.keys(VIEWS).map((name) => [name, words(name)]),
        view,
        (name) => setQuery({ view: name, id: undefined }),
      ),
      asset && button(`Only ${nameOf(asset)} ×`, () => setQuery({ asset: undefined })),
      structure && button(`Only ${structure} and its ropes ×`, () => setQuery({ structure: undefined })),
    );
    patch(
      rows,
      shown.length > 0
        ? alertTable(shown.slice(0, Number(limit)), (alert) => changed({ id: alert.id }), id)
        : empty(`No ${view} alerts.`),
      shown.length > Number(limit) &&
        empty(button(`Show all ${shown.length}`, () => setQuery({ rows: shown.length }, true))),
    );
    const chosen = all.find((alert) => alert.id === id);
    if (chosen && detail?.id !== id) {
      const { element, show } = alertDetail(chosen);
      detail = { id, show };
      fill(side, element);
      element.focus();
    }
    if (chosen) detail?.show(chosen);
    else {
      detail = undefined;
      fill(side);
    }
  });

  function load() {
    redraw.now();
    const { view, asset, id } = here().query;
    if (view !== "closed" && (!id || live.alerts.has(id) || closed.has(id))) return;
    return attempt(status, signal, async () => {
      const { alerts } = await get(
        "/alerts",
        { closed: true, asset: view === "closed" ? asset : id.split("~")[0] },
        signal,
      );
      for (const alert of alerts.filter(VIEWS.closed)) closed.set(alert.id, alert);
      redraw.now();
    });
  }

  onLive(signal, ({ summary, alert }) => {
    if (alert?.state === "closed") closed.set(alert.id, alert);
    if (alert) redraw.soon();
    else if (!summary) load();
  });
  onQuery(signal, load);
  every(10_000, signal, redraw.soon);
  return load();
}

/** @param {Alert[]} alerts @param {(alert: Alert) => string} href @param {string} [chosen] */
export function alertTable(alerts, href, chosen) {
  return table(
    "Alerts",
    alerts,
    [
      { head: "Severity", class: "tight", cell: (alert) => badge(alert.severity) },
      {
        head: "Alert",
        class: "prose",
        cell: (alert) => [
          h("a", { href: href(alert) }, `${nameOf(alert.asset)} · ${words(alert.rule)}`),
          h("small", {}, alertText(alert)),
        ],
      },
      {
        head: "State",
        class: "tight",
        cell: (alert) => [
          stateText(alert),
          h("small", {}, alert.active ? "Cause holds" : "Cause has gone", alert.late && ", found late"),
        ],
      },
      {
        head: "Occurred",
        class: "number",
        cell: (alert) => [
          h("time", { title: moment(alert.occurred) }, age(alert.occurred)),
          !alert.active &&
            laterTime(alert) &&
            h("small", { title: moment(laterTime(alert)) }, `last ${age(laterTime(alert))}`),
        ],
      },
    ],
    (alert) => ({ "data-key": alert.id, class: alert.id === chosen ? "chosen" : undefined }),
  );
}
