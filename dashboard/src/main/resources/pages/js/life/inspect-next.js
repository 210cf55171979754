// What to inspect next, in the fleet or in a structure.

import { pastBanner } from "../asset/banners.js";
import { get } from "../lib/api.js";
import { fill, h, patch } from "../lib/dom.js";
import { count, date, iso, moment, NONE, said } from "../lib/format.js";
import { live, mayChange, nameOf } from "../lib/live.js";
import { attempt, banner, button, card, empty, notes, table, tableCard } from "../lib/parts.js";
import { assetLink, here, onQuery, setQuery, structureLink } from "../lib/route.js";
import { badge, simulatedTag } from "../lib/status.js";
import { METHODS, PRIORITIES } from "../say/inspection.js";

const ROWS = 100;

/** @type {Page} */
export function inspectNextPage(root, signal) {
  const [past, body] = [h("div"), h("div", { class: "stack" })];
  fill(root, h("h1", {}, "Inspect next"), past, body);
  const showPast = () => patch(past, pastBanner(here().query.asOf));
  onQuery(signal, showPast);
  showPast();
  inspectNext(body, signal, (asOf) => get("/inspect-next", { asOf }, signal));
}

/** @param {HTMLElement} root @param {StructureContext} structure */
export function inspectNextTab(root, { path, signal }) {
  inspectNext(root, signal, (asOf) => get(`${path}/inspect-next`, { asOf }, signal));
}

/**
 * It takes a question to every twin, so it is worked out when it is opened or asked for, and not with each live change.
 *
 * @param {HTMLElement} root @param {AbortSignal} signal @param {(asOf: string | undefined) => Promise<InspectNext>} ask
 */
function inspectNext(root, signal, ask) {
  const [status, body] = [h("div"), h("div", { class: "stack", id: "inspect-next" })];
  /** @type {{list: InspectNext, time: string} | undefined} */
  let shown;
  let { asOf } = here().query;

  const load = () =>
    attempt(status, signal, async () => {
      const asked = asOf;
      const list = await ask(asked);
      if (asked !== asOf) return;
      shown = { list, time: iso(Date.now() / 1000) };
      draw();
    });

  function draw() {
    if (!shown) return fill(body);
    const { entries, unanswered, reliability, notes: lines } = shown.list;
    const limit = Number(here().query.rows) || ROWS;
    const list = tableCard(
      "The most pressing first",
      [`worked out at ${moment(shown.time)} `, button("Work it out again", load, "link")],
      entries.length > 0 ? entryTable(entries.slice(0, limit), !reliability) : empty("No rope is in service."),
      entries.length > limit &&
        empty(
          `The first ${count(limit)} of ${count(entries.length)}. `,
          button("Show all", () => setQuery({ rows: entries.length }, true)),
        ),
    );
    patch(
      body,
      unanswered.length > 0 &&
        banner("unknown", "These twins did not answer:", notes(unanswered.map(({ asset, why }) => `${asset}: ${why}`))),
      list,
      notes(lines),
      reliability && reliabilityCard(reliability),
    );
  }

  onQuery(signal, () => {
    if (here().query.asOf !== asOf) {
      [asOf, shown] = [here().query.asOf, undefined];
      load();
    }
    draw();
  });
  fill(root, status, body);
  load();
}

/** @param {string} asset */
const lifeLink = (asset) => h("a", { href: assetLink(asset, "life", { asOf: here().query.asOf }) }, nameOf(asset));

/** @param {InspectionDue[]} entries @param {boolean} withStructures */
function entryTable(entries, withStructures) {
  return table("Inspections", entries, [
    { head: "Priority", class: "tight", cell: ({ priority }) => badge(...PRIORITIES[priority]) },
    {
      head: "Rope",
      class: "tight",
      cell: ({ asset, structure }) => [
        lifeLink(asset),
        " ",
        simulatedTag(live.assets.get(asset)?.simulated ?? false),
        withStructures &&
          structure &&
          h("small", {}, h("a", { href: structureLink(structure, "inspect-next") }, structure)),
      ],
    },
    {
      head: "Due",
      class: "tight",
      cell: ({ due, overdue }) => [
        due ? date(due) : "At once",
        overdue && h("small", { class: "toned warning" }, "overdue"),
      ],
    },
    { head: "Place", cell: (entry) => entry.place },
    {
      head: "Method",
      cell: ({ asset, method, segment }) => [
        METHODS[method],
        mayChange() &&
          h(
            "small",
            { class: "tight" },
            h("a", { href: assetLink(asset, "inspect", { method, seen: segment }) }, "Enter the result"),
          ),
      ],
    },
    { head: "Reason", class: "prose", cell: (entry) => said(entry.reason) },
  ]);
}

/** @param {NonNullable<InspectNext["reliability"]>} reliability */
function reliabilityCard({ annual, message, lines, notes: assumed }) {
  return card(
    "Probability of failure",
    "tension fatigue only",
    banner(annual === undefined ? "unknown" : "info", message),
    lines.length > 0 &&
      table("Each line's probability of failure", lines, [
        { head: "Line", class: "tight", cell: (line) => lifeLink(line.asset) },
        { head: "Probability a year", cell: (line) => [line.figure, line.leftOut && h("small", {}, line.leftOut)] },
        {
          head: "Target exceeded from",
          class: "tight",
          cell: (line) => (line.due || line.leftOut ? date(line.due) : NONE),
        },
      ]),
    notes(assumed),
  );
}
