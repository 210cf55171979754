import { lifeText, working } from "../asset/figures.js";
import { governingText } from "../fleet/table.js";
import { post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { count, date, force, number, percent, seconds, YEAR } from "../lib/format.js";
import { form, submit } from "../lib/forms.js";
import { button, card, notes, notice, table } from "../lib/parts.js";
import { badge, strengthText } from "../lib/status.js";

/** @typedef {{label: string, text: (twin: Twin, now?: number) => Child, value?: (twin: Twin) => number | undefined, working?: string}} Row */

/** @param {string} label @param {(twin: Twin) => number | undefined} value @param {(value: number | undefined) => string} format @param {string} working @returns {Row} */
const figure = (label, value, format, working) => ({ label, value, working, text: (twin) => format(value(twin)) });

/** @param {number | undefined} value */
const sum = (value) => number(value, 5);

/** @param {string | undefined} end */
const endDate = (end, now = Date.now() / 1000) =>
  end && seconds(end) <= now ? "passed" : h("span", { class: "tight" }, date(end));

/** @type {Row[]} */
const ROWS = [
  { label: "Status", text: (twin) => badge(twin.status) },
  { label: "Governing", text: (twin) => governingText(twin.governing) },
  { label: "Strength left", working: "strength", text: ({ strength }) => strengthText(strength.state, strength.ratio) },
  figure("Residual strength", (twin) => twin.strength.residualN, force, "strength"),
  { label: "Broken", text: (twin) => twin.strength.broken },
  figure("Miner sum", (twin) => twin.fatigue.damage, sum, "fatigue"),
  figure("Factored Miner sum", (twin) => twin.fatigue.factoredDamage, sum, "fatigue"),
  figure("Cycles", (twin) => twin.fatigue.cycles, count, "fatigue"),
  figure("Peak tension", (twin) => twin.load?.peakN, force, "load"),
  { label: "Coverage", working: "coverage", text: (twin) => percent(twin.fatigue.coverage) },
  { label: "Remaining life", working: "life", text: (twin, now) => lifeText(twin.forecast, now) },
  { label: "Early end of life", text: (twin, now) => endDate(twin.forecast?.earliest, now) },
  { label: "Late end of life", text: (twin, now) => endDate(twin.forecast?.latest, now) },
];

/** @param {number | undefined} before @param {number | undefined} after */
function change(before, after) {
  if (!before || after === undefined || Math.abs(after / before - 1) < 1e-9) return "";
  return after / before >= 10
    ? `× ${number(after / before)}`
    : `${after > before ? "+" : "−"}${number(Math.abs(after / before - 1) * 100)} %`;
}

/** Before and after, side by side. @param {Comparison} comparison @param {number} years how much later "after" is */
export function comparisonTable({ before, after, notes: lines }, years = 0) {
  /** @param {string} head @param {Twin} twin @param {number} [now] */
  const column = (head, twin, now) => ({
    head,
    class: "number loose",
    cell: (/** @type {Row} */ row) =>
      row.working
        ? button(String(row.text(twin, now)), working(twin, row.working, `, ${head.toLowerCase()}`), "link")
        : row.text(twin, now),
  });
  return [
    table("Before and after", ROWS, [
      { head: "Figure", cell: (row) => row.label },
      column("Before", before),
      column("After", after, Date.now() / 1000 + years * YEAR),
      {
        head: "Change",
        class: "number wide-only",
        cell: (row) => h("strong", {}, change(row.value?.(before), row.value?.(after))),
      },
    ]),
    notes([after.governing.message, ...lines]),
  ];
}

/**
 * Shows in `place` what a statement would do, with the button that records it.
 *
 * @param {HTMLElement} place @param {AssetContext} asset @param {object} statement @param {() => unknown} recorded
 */
export async function preview(place, asset, statement, recorded) {
  fill(place);
  const comparison = await post(`${asset.path}/events`, statement, { preview: true });
  const record = form(
    async () => {
      await post(`${asset.path}/events`, statement);
      fill(place);
      notice("ok", "Recorded. It can be undone in the ledger.");
      asset.refresh();
      recorded();
    },
    h(
      "div",
      { class: "row" },
      submit("Record it"),
      button("Cancel", () => fill(place)),
    ),
  );
  const shown = card("Preview", "nothing is recorded yet", comparisonTable(comparison), record);
  Object.assign(shown, { id: "preview", tabIndex: -1 });
  fill(place, shown);
  shown.focus();
}
