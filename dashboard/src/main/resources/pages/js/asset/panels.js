// A card for each of the twin's panels. Nothing here knows which mechanism made one.

import { panelChart, shapeOf } from "../draw/panel.js";
import { fill, h, patch } from "../lib/dom.js";
import { list } from "../lib/facts.js";
import { count, DAY, duration, moment, NONE, panelUnit, percent, withUnit } from "../lib/format.js";
import { banner, card, notes, table } from "../lib/parts.js";

/** @typedef {Twin["panels"][number]} TwinPanel */
/** @typedef {TwinPanel["tables"][number]} TwinTable */

/** @param {AssetContext} asset @param {(panel: TwinPanel) => boolean} belongs */
export function panelCards(asset, belongs) {
  const [wide, narrow] = [h("div", { class: "stack" }), h("div", { class: "grid" })];
  /** @type {ReturnType<typeof panelCard>[]} */
  let cards = [];
  let [shape, charts] = ["", new AbortController()];
  asset.signal.addEventListener("abort", () => charts.abort());
  asset.watch((twin) => {
    const panels = twin.panels.filter(belongs);
    // A chart outlasts live updates, so the cards are made again only when there are others to show.
    const wanted = JSON.stringify(panels.map(({ title, drawings }) => [title, drawings.map(shapeOf)]));
    if (wanted !== shape && !asset.signal.aborted) {
      charts.abort();
      [shape, charts] = [wanted, new AbortController()];
      cards = panels.map((panel) => panelCard(panel, charts.signal));
      fill(
        wide,
        cards.map(({ element, drawn }) => drawn && element),
      );
      fill(
        narrow,
        cards.map(({ element, drawn }) => !drawn && element),
      );
    }
    for (const [i, { show }] of cards.entries()) show(panels[i]);
    wide.hidden = !wide.hasChildNodes();
    narrow.hidden = !narrow.hasChildNodes();
  });
  return [wide, narrow];
}

/** @param {TwinPanel} first @param {AbortSignal} signal */
function panelCard(first, signal) {
  const charts = first.drawings.map((drawing) => panelChart(drawing, signal));
  const figures = h("div", { class: "stack close" });
  const assumed = h("div");
  const drawn = charts.length > 0;
  const drawings = h(
    "div",
    { class: "stack close" },
    charts.map((chart) => chart.element),
  );
  const element = card(first.title, null, drawn ? h("div", { class: "split" }, drawings, figures) : figures, assumed);
  element.dataset.mechanism = first.mechanism;
  /** @param {TwinPanel} panel */
  function show(panel) {
    for (const [i, chart] of charts.entries()) chart.show(panel.drawings[i]);
    patch(figures, panelFigures(panel));
    patch(assumed, notes(panel.notes));
    assumed.hidden = panel.notes.length === 0;
  }
  return { element, drawn, show };
}

/** @param {TwinPanel} panel */
const panelFigures = (panel) => [
  panel.cautions.map((caution) => banner("unknown", caution)),
  panel.tables.map((each) => each.rows.length > 0 && panelTable(`${panel.title}: ${each.name}`, each)),
];

/** A panel of the twin after a supposition, without its drawings. @param {TwinPanel} panel */
export const panelDetails = (panel) =>
  h(
    "details",
    {},
    h("summary", {}, `${panel.title}, afterwards`),
    h("div", { class: "stack close" }, panelFigures(panel), notes(panel.notes)),
  );

/** @param {string} label @param {TwinTable} figures */
function panelTable(label, { columns, rows, sideways }) {
  const cells = rows.map((row) => columns.map(({ unit }, i) => cellText(row[i], unit)));
  if (!sideways)
    return table(
      label,
      cells,
      columns.map(({ title }, i) => ({
        head: title,
        class: i > 0 && rows.some((row) => typeof row[i] === "number") ? "number" : undefined,
        cell: (row) => row[i],
      })),
    );
  if (cells.length === 1)
    return list(columns.map(({ title }, i) => [title, cells[0][i] === NONE ? "not known" : cells[0][i]]));
  return table(label, [...columns.keys()].slice(1), [
    { head: columns[0].title, cell: (i) => columns[i].title },
    ...cells.map((row) => ({ head: row[0], class: "number", cell: (/** @type {number} */ i) => row[i] })),
  ]);
}

/** @param {unknown} value @param {string | undefined} unit @returns {string} */
function cellText(value, unit) {
  if (value == null) return NONE;
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "string") return unit === "UTC" ? moment(value) : value;
  if (Array.isArray(value)) return value.join(", ");
  if (typeof value !== "number")
    return Object.entries(value)
      .map(([name, figure]) => `${name} ${cellText(figure, unit)}`)
      .join(", ");
  if (unit === "s" && value >= 2 * DAY) return duration(value);
  if (!unit && Number.isInteger(value)) return count(value);
  if (unit === "1" && Math.abs(value) >= 0.01) return percent(value);
  const [symbol, factor] = panelUnit(unit, value);
  return withUnit(value * factor, symbol, unit === "1" ? 2 : 4);
}
