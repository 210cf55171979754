// The twin before and after a what-if or a statement.

import { unknownsBanner } from "../asset/banners.js";
import { working } from "../asset/workings.js";
import { governingText } from "../fleet/table.js";
import { h } from "../lib/dom.js";
import { count, duration, force, NONE, number, percent, YEAR } from "../lib/format.js";
import { button, notes, table, warnings } from "../lib/parts.js";
import { badge } from "../lib/status.js";
import { budgetText, estimateBeside, factoredBudget } from "../say/budget.js";
import { chanceText } from "../say/chance.js";
import { factoredSum, isSummed } from "../say/fatigue.js";
import { dueText, METHODS } from "../say/inspection.js";
import { lifeLeft } from "../say/life.js";
import { ratioText, residualText } from "../say/strength.js";

/**
 * @typedef {object} Row
 * @property {string} label
 * @property {(twin: Twin, now?: number) => Child} text
 * @property {(twin: Twin, now?: number) => Child} [detail]
 * @property {(twin: Twin) => string} [segment] the one that the figure is of
 * @property {(twin: Twin) => number | undefined} [value] gives the change
 * @property {string} [working]
 * @property {boolean} [ofToday] it is not worked out for years to come
 */

/** @param {string} label @param {(twin: Twin) => number | undefined} value @param {(value: number | undefined) => string} format @param {string} working @returns {Row} */
const figure = (label, value, format, working) => ({ label, value, working, text: (twin) => format(value(twin)) });

/** @param {string} label @param {(fatigue: Fatigue) => number | undefined} value @returns {Row} */
const sum = (label, value) => ({
  ...figure(
    label,
    ({ fatigue }) => value(fatigue),
    (damage) => number(damage, 5),
    "fatigue",
  ),
  segment: ({ fatigue }) => fatigue.segment,
});

/** @type {Row[]} */
const ROWS = [
  { label: "Status", text: (twin) => badge(twin.status) },
  { label: "Governing", text: (twin) => governingText(twin.governing) },
  {
    label: "Strength left",
    working: "strength",
    text: ({ strength }) => ratioText(strength),
    segment: ({ strength }) => strength.segment,
  },
  {
    label: "Residual strength",
    working: "strength",
    value: ({ strength }) => strength.residualN,
    text: ({ strength }) => residualText(strength),
    segment: ({ strength }) => strength.residualSegment,
  },
  { label: "Broken", text: ({ segments }) => segments.reduce((all, { strength }) => all + strength.broken, 0) },
  sum("Miner sum", (fatigue) => (isSummed(fatigue) ? fatigue.damage : undefined)),
  sum("Factored Miner sum", factoredSum),
  {
    label: "Factored life budget",
    working: "budget",
    value: ({ fatigue }) => factoredBudget(fatigue),
    text: ({ fatigue }) => budgetText(fatigue, 5),
    segment: ({ fatigue }) => (fatigue.budget ?? fatigue).segment,
    detail: ({ fatigue }) => estimateBeside(fatigue.budget),
  },
  figure(
    "Cycles",
    ({ fatigue }) => (fatigue.cycles > 0 || fatigue.coverage ? fatigue.cycles : undefined),
    count,
    "fatigue",
  ),
  figure("Peak tension", (twin) => twin.load?.peakN, force, "load"),
  { label: "Coverage", working: "coverage", text: (twin) => percent(twin.fatigue.coverage) },
  {
    label: "Remaining life",
    working: "life",
    text: (twin, now) => lifeLeft(twin.forecast, now).value,
    detail: (twin, now) => lifeLeft(twin.forecast, now).detail,
  },
  {
    label: "Probability of failure a year, by tension fatigue only",
    text: ({ reliability }) => chanceText(reliability),
    detail: ({ reliability }) => reliability?.annual !== undefined && reliability.cautions.length > 0 && "in doubt",
    ofToday: true,
  },
  {
    label: "Next inspection",
    text: ({ inspectNext: [next] }) => (next ? dueText(next) : NONE),
    detail: ({ inspectNext: [next] }) => next && METHODS[next.method],
    ofToday: true,
  },
];

/** @param {number | undefined} before @param {number | undefined} after */
function change(before, after) {
  if (!before || after === undefined || Math.abs(after / before - 1) < 1e-9) return "";
  return after / before >= 10
    ? `× ${number(after / before)}`
    : `${after > before ? "+" : "−"}${number(Math.abs(after / before - 1) * 100)} %`;
}

/** Before and after, side by side. @param {Comparison} comparison @param {number} years how much later "after" is */
export function comparisonTable({ before, after, notes: lines, warnings: warned }, years = 0) {
  /** @param {string} head @param {Twin} twin @param {number} [now] */
  const column = (head, twin, now) => ({
    head,
    class: "number loose",
    cell: (/** @type {Row} */ row) => [
      row.working
        ? button(String(row.text(twin, now)), working(twin, row.working, `, ${head.toLowerCase()}`), "link")
        : row.text(twin, now),
      [twin.segments.length > 1 && row.segment?.(twin), row.detail?.(twin, now)].map(
        (text) => text && h("small", {}, text),
      ),
    ],
  });
  const guessed = years > 0 && before.forecast?.shortRecord && before.forecast;
  const told = [...warned, ...after.unknowns];
  return [
    warnings([
      ...warned,
      ...(guessed ? [`The years to come rest on only ${duration(guessed.usableSeconds)} of usable data.`] : []),
    ]),
    table(
      "Before and after",
      ROWS.filter((row) => !(row.ofToday && years > 0)),
      [
        { head: "Figure", cell: (row) => row.label },
        column("Before", before),
        column(
          years > 0 ? `After ${number(years)} more year${years === 1 ? "" : "s"}` : "After",
          after,
          Date.now() / 1000 + years * YEAR,
        ),
        {
          head: "Change",
          class: "number wide-only",
          cell: (row) => h("strong", {}, change(row.value?.(before), row.value?.(after))),
        },
      ],
    ),
    unknownsBanner(after.unknowns.filter((why) => !warned.includes(why))),
    notes([after.governing.message, ...lines].filter((line) => !told.includes(line) && !told.includes(`${line}.`))),
  ];
}
