import { structureDrawing } from "../draw/structure.js";
import { fill, h, patch } from "../lib/dom.js";
import { plural, said, words } from "../lib/format.js";
import { options } from "../lib/forms.js";
import { live, mayChange, onLive } from "../lib/live.js";
import { every, paced } from "../lib/pace.js";
import { button, card, empty } from "../lib/parts.js";
import { here, onQuery, setQuery, structureLink } from "../lib/route.js";
import { badge, STATUSES, simulatedTag } from "../lib/status.js";
import { lifeLeft, outlookOf } from "../say/life.js";
import { fleetTension, sensorFaults } from "../say/sensor.js";
import { likeDamageNote } from "./like-damage.js";
import { structureLinks } from "./structures.js";
import { fleetTable, governingText, worstFirst } from "./table.js";
import { welcome } from "./welcome.js";

const DRAWINGS = 3;

/** @type {Page} */
export function fleetPage(root, signal) {
  const search = h("input", { type: "search", placeholder: "Search the rows", "aria-label": "Search" });
  search.oninput = () => setQuery({ q: search.value, rows: undefined }, true);
  const size = h("span", { class: "soft" });
  const counts = h("div", { class: "tiles counts", role: "group", "aria-label": "Filter by status" });
  const drawings = h("div", { class: "grid structures" });
  const alike = h("div", { id: "like-damage" });
  const filters = h("div", { class: "row" });
  const rows = h("section", { class: "card flush", id: "fleet" });
  const fleet = h(
    "div",
    { class: "stack" },
    counts,
    drawings,
    alike,
    h("div", { class: "row" }, search, filters),
    rows,
  );
  const start = h("div");
  const actions = h(
    "div",
    { class: "row push" },
    h("a", { class: "button", href: "#/import" }, mayChange() ? "Import or export" : "Export"),
    mayChange() && h("a", { class: "button", href: "#/new" }, "New asset"),
    mayChange() && h("a", { class: "button", href: "#/new-structure" }, "New structure"),
  );
  fill(root, h("div", { class: "row" }, h("h1", {}, "Fleet"), size, actions), start, structureLinks(signal), fleet);

  const redraw = paced(1000, signal, () => {
    const { query } = here();
    const all = [...live.assets.values()].sort(worstFirst);
    const faults = sensorFaults(live.alerts.values());
    const serving = all.filter((asset) => asset.status !== "retired");
    const inScope = all.filter((asset) => matches(asset, query, faults));
    const shown = inScope.filter((asset) =>
      query.status ? asset.status === query.status : asset.status !== "retired" || query.q,
    );
    const filtered = query.q || query.status || query.structure || query.kind;
    if (document.activeElement !== search) search.value = query.q ?? "";
    fleet.hidden = all.length === 0;
    patch(
      start,
      all.every((asset) => !asset.lastSample) &&
        (mayChange() ? welcome(all) : all.length === 0 && empty("There are no assets yet. An engineer can add them.")),
    );
    patch(
      size,
      all.length > 0 && `${filtered ? `${shown.length} shown, of ` : ""}${plural(serving.length, "asset")} in service`,
    );
    patch(
      counts,
      STATUSES.map((status) => statusCount(status, inScope, query.status)),
    );
    patch(
      drawings,
      structures(
        serving,
        shown.filter((asset) => asset.status !== "retired"),
      ),
    );
    patch(
      alike,
      likeDamageNote(
        all,
        shown.map((asset) => asset.structure),
      ),
    );
    patch(
      filters,
      filter(
        "structure",
        "All structures",
        all.map((asset) => asset.structure),
        String,
      ),
      filter(
        "kind",
        "All kinds",
        all.map((asset) => asset.kind),
        words,
      ),
      filtered && button("Clear filters", () => location.assign("#/"), "quiet"),
      query.structure && h("a", { class: "button", href: reportLink(query.structure) }, "Report"),
    );
    patch(rows, shown.length > 0 ? fleetTable(shown, query) : empty("No asset matches."));
  });
  onLive(signal, redraw.soon);
  onQuery(signal, redraw.now);
  every(5000, signal, redraw.soon);
  return redraw.now();
}

/** @param {string} structure */
const reportLink = (structure) => structureLink(structure, "report");

/** The search finds the words that a row shows. @param {Summary} asset @param {Record<string, string>} query @param {Map<string, Set<string>>} faults */ function matches(
  asset,
  { q, structure, kind },
  faults,
) {
  if ((structure && asset.structure !== structure) || (kind && asset.kind !== kind)) return false;
  if (!q) return true;
  const text = [
    asset.asset,
    asset.name,
    asset.structure,
    asset.status,
    words(asset.kind),
    asset.simulated && "simulated",
    governingText(asset.governing),
    said(asset.governing.message),
    ...(faults.get(asset.asset) ?? []),
    lifeLeft(outlookOf(asset)).value,
    fleetTension(asset).detail,
  ]
    .filter(Boolean)
    .join(" ")
    .toLowerCase();
  return q
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

/** @param {Status} status @param {Summary[]} assets @param {string | undefined} chosen */
function statusCount(status, assets, chosen) {
  const number = assets.filter((asset) => asset.status === status).length;
  if (status === "retired" && number === 0) return null;
  const onclick = () => setQuery({ status: chosen === status ? undefined : status });
  return h(
    "button",
    { type: "button", class: "tile", "aria-pressed": chosen === status, onclick },
    badge(status),
    h("span", { class: number ? "value" : "value soft" }, number),
  );
}

/** @param {string} name @param {string} all @param {(string | undefined)[]} found @param {(value: string) => string} text */
function filter(name, all, found, text) {
  const chosen = here().query[name];
  const values = [...new Set([...found, chosen])].filter((value) => value !== undefined).sort();
  const items = options(
    [["", all], ...values.map((value) => /** @type {[string, string]} */ ([value, text(value)]))],
    chosen,
  );
  for (const item of items) item.dataset.key = `${item.value} ${item.defaultSelected}`;
  return h(
    "select",
    { "aria-label": words(name), onchange: (event) => setQuery({ [name]: event.target.value }) },
    items,
  );
}

/** The structures with the worst ropes, in a steady order. @param {Summary[]} all @param {Summary[]} shown worst first */
function structures(all, shown) {
  const names = [...new Set(shown.map((asset) => asset.structure))].filter((name) => name !== undefined);
  const lit = new Set(shown);
  const more = names.length > DRAWINGS && ` · one of the ${DRAWINGS} worst of ${names.length} structures`;
  return names
    .slice(0, DRAWINGS)
    .sort()
    .map((name) => {
      const assets = all.filter((asset) => asset.structure === name);
      const { picture, schematic } = structureDrawing(name, assets, lit);
      const section = card(
        h("a", { href: structureLink(name) }, name),
        [plural(assets.length, "asset"), schematic && " · schematic", more],
        picture,
      );
      section.dataset.key = name;
      section.firstElementChild?.append(
        simulatedTag(assets.some((asset) => asset.simulated)) || "",
        h("a", { class: "push", href: reportLink(name) }, "Report"),
      );
      return section;
    });
}
