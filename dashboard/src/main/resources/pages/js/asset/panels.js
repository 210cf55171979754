// A card for each of the twin's panels. Nothing here knows which mechanism made one.

import { panelChart, shapeOf } from "../draw/panel.js";
import { fill, h, patch } from "../lib/dom.js";
import { list } from "../lib/facts.js";
import { count, DAY, duration, moment, NOT_KNOWN, panelUnit, percent, said, withUnit } from "../lib/format.js";
import { banner, card, notes, table } from "../lib/parts.js";
import { workingsOf } from "./steps.js";

/** @typedef {Twin["panels"][number]} TwinPanel */
/** @typedef {TwinPanel["tables"][number]} TwinTable */

/** Text of more letters than this is a sentence, which wraps. */
const SHORT = 24;
/** An upright table with more columns than this does not fit half the page. */
const FEW_COLUMNS = 5;

/** @param {unknown} cell */
const isSentence = (cell) => typeof cell === "string" && cell.length > SHORT && cell.includes(" ");

/** @param {TwinPanel} panel */
const isWide = ({ tables }) =>
  tables.some(
    ({ sideways, columns, rows }) => !sideways && (columns.length > FEW_COLUMNS || rows.flat().some(isSentence)),
  );

/**
 * @param {TwinContext} asset @param {(panels: TwinPanel[]) => TwinPanel[]} choose
 * @param {boolean} inOrder each takes the page's width; otherwise the small ones go side by side, at the end
 */
export function panelCards(asset, choose, inOrder = false) {
  const [wide, narrow] = [h("div", { class: "stack" }), h("div", { class: "grid" })];
  /** @type {ReturnType<typeof panelCard>[]} */
  let cards = [];
  let [shape, charts] = ["", new AbortController()];
  asset.signal.addEventListener("abort", () => charts.abort());
  asset.watch((twin) => {
    const panels = choose(twin.panels);
    // A chart outlasts live updates, so the cards are made again only when there are others to show.
    const wanted = JSON.stringify(panels.map((panel) => [panel.title, isWide(panel), panel.drawings.map(shapeOf)]));
    if (wanted !== shape && !asset.signal.aborted) {
      charts.abort();
      [shape, charts] = [wanted, new AbortController()];
      cards = panels.map((panel) => panelCard(panel, charts.signal));
      fill(
        wide,
        cards.map(({ element, small }) => (inOrder || !small) && element),
      );
      fill(
        narrow,
        cards.map(({ element, small }) => !inOrder && small && element),
      );
    }
    for (const [i, { show }] of cards.entries()) {
      const { mechanism } = panels[i];
      const first = panels.findIndex((panel) => panel.mechanism === mechanism) === i;
      show(panels[i], first && "workings" in twin && workingsOf(twin, mechanism));
    }
    wide.hidden = !wide.hasChildNodes();
    narrow.hidden = !narrow.hasChildNodes();
  });
  return [wide, narrow];
}

/** @param {TwinPanel} first @param {AbortSignal} signal */
function panelCard(first, signal) {
  const charts = first.drawings.map((drawing) => panelChart(drawing, signal));
  const figures = h("div", { class: "stack" });
  const assumed = h("div", { class: "stack close" });
  const drawn = charts.length > 0;
  const drawings = h(
    "div",
    { class: "stack close" },
    charts.map((chart) => chart.element),
  );
  const cautions = h("div", { class: "banners" });
  const body = drawn ? h("div", { class: isWide(first) ? "stack" : "split" }, drawings, figures) : figures;
  const element = card(first.title, null, cautions, body, assumed);
  element.dataset.mechanism = first.mechanism;
  /** @param {TwinPanel} panel @param {Child} workings */ function show(panel, workings) {
    for (const [i, chart] of charts.entries()) chart.show(panel.drawings[i]);
    patch(cautions, cautionsOf(panel));
    cautions.hidden = panel.cautions.length === 0;
    patch(figures, tablesOf(panel));
    figures.hidden = !figures.hasChildNodes();
    patch(assumed, notes(panel.notes), workings);
    assumed.hidden = !assumed.hasChildNodes();
  }
  return { element, small: !drawn && !isWide(first), show };
}

/** @param {TwinPanel} panel */
const cautionsOf = (panel) => panel.cautions.map((caution) => banner("unknown", caution));

/** @param {TwinPanel} panel */
const tablesOf = (panel) =>
  panel.tables.map((each) => each.rows.length > 0 && panelTable(`${panel.title}: ${each.name}`, each));

/** A panel of the twin after a supposition, without its drawings. @param {TwinPanel} panel */
export const panelDetails = (panel) =>
  h(
    "details",
    {},
    h("summary", {}, `${panel.title}, afterwards`),
    h("div", { class: "stack close" }, cautionsOf(panel), tablesOf(panel), notes(panel.notes)),
  );

/** @param {string} label @param {TwinTable} figures */
export function panelTable(label, { columns, rows, sideways }) {
  const cells = rows.map((row) => columns.map(({ unit }, i) => cellText(row[i], unit)));
  if (!sideways) {
    const upright = table(
      label,
      cells,
      columns.map(({ title }, i) => ({
        head: title,
        class:
          i > 0 && rows.some((row) => typeof row[i] === "number")
            ? "number"
            : rows.some((row) => isSentence(row[i]))
              ? "prose"
              : "tight",
        cell: (row) => row[i],
      })),
    );
    return upright;
  }
  if (cells.length === 1) return list(columns.map(({ title }, i) => [title, h("span", {}, cells[0][i])]));
  return table(label, [...columns.keys()].slice(1), [
    { head: columns[0].title, cell: (i) => columns[i].title },
    ...cells.map((row) => ({ head: row[0], class: "number", cell: (/** @type {number} */ i) => row[i] })),
  ]);
}

/** @param {unknown} value @param {string | undefined} unit @returns {string} */
function cellText(value, unit) {
  if (value == null) return NOT_KNOWN;
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "string") return unit === "UTC" ? moment(value) : said(value);
  if (Array.isArray(value)) return value.join(", ");
  if (typeof value !== "number")
    return Object.entries(value)
      .map(([name, figure]) => `${name} ${cellText(figure, unit)}`)
      .join(", ");
  if (unit === "s" && Math.abs(value) >= DAY / 4) return value < 0 ? `-${duration(-value)}` : duration(value);
  if (!unit && Number.isInteger(value)) return count(value);
  if (unit === "1" && Math.abs(value) >= 0.01) return percent(value);
  const [symbol, factor] = panelUnit(unit, value);
  return withUnit(value * factor, symbol, unit === "1" ? 2 : 4);
}
