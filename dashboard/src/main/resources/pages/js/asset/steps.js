// A working as the twin gives it: steps with letters, and formulas in those letters.

import { h } from "../lib/dom.js";
import { date, force, said, withUnit } from "../lib/format.js";
import { notes, table } from "../lib/parts.js";

const DIGITS = 6;

/** @param {Twin["workings"][number]["steps"][number]} step */
function valueText({ value, unit, time }) {
  if (time) return date(time);
  return unit === "N" ? force(value, DIGITS) : withUnit(value, unit ?? "", DIGITS);
}

/** @param {Twin["workings"][number]} working */
export function stepsOf({ title, steps, notes: lines }) {
  const rows = table(`Working of ${title.toLowerCase()}`, steps, [
    { head: "Step", cell: (step) => h("strong", {}, step.symbol) },
    {
      head: "What",
      cell: (step) => [said(step.label), step.formula && h("small", { class: "code" }, `= ${step.formula}`)],
    },
    { head: "Value", class: "number", cell: valueText },
  ]);
  rows.classList.add("working");
  return [steps.length > 0 && rows, notes(lines)];
}

/** Those of one mechanism, folded away. @param {Twin} twin @param {string} name */
export function workingsOf({ workings, segments }, name) {
  return workings
    .filter((working) => working.name === name)
    .map((working) =>
      h(
        "details",
        {},
        h(
          "summary",
          {},
          `How it is worked out: ${working.title}${segments.length > 1 && working.segment ? `, ${working.segment}` : ""}`,
        ),
        stepsOf(working),
      ),
    );
}
