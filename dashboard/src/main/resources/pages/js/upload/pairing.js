// The columns of the files: where each goes, and what would become of its samples.

import { fill, h } from "../lib/dom.js";
import { count, NONE, plural, some } from "../lib/format.js";
import { options } from "../lib/forms.js";
import { button, empty, table, tableCard } from "../lib/parts.js";
import { long } from "./reading.js";

const IGNORE = "ignore";

/** @typedef {UploadReport["columns"][number]} Column */
/** @typedef {Schema<"ColumnMap">["columns"]} Uses */

/** @type {[head: string, key: keyof Schema<"SampleCounts">][]} */
const COUNTS = [
  ["New", "new"],
  ["Repeated", "repeated"],
  ["Conflicting", "conflicting"],
  ["Unusable", "unusable"],
];

/**
 * @param {Schema<"Mapping">["channels"]} channels
 * @param {Uses} saved
 * @param {(again: boolean) => unknown} changed `again` asks for the files to be counted anew at once
 */
export function pairingCard(channels, saved, changed) {
  const element = h("div", { id: "pairing" });
  const uses = new Map(Object.entries(saved));
  /** @type {UploadReport} */
  let report;
  /** The counts are of other pairs than those shown. */
  let edited = false;

  /** @param {Column} column @param {string | undefined} to @param {string | undefined} unit */
  function use(column, to, unit) {
    for (const name of uses.keys()) if (name.toLowerCase() === column.name.toLowerCase()) uses.delete(name);
    if (to) uses.set(column.name, { to, unit: to === IGNORE ? undefined : unit });
    Object.assign(column, { to, statedUnit: unit });
  }

  /** @param {Column} column @param {string | undefined} to @param {string | undefined} unit */
  function edit(column, to, unit) {
    use(column, to, unit);
    edited = true;
    const focused = document.activeElement?.getAttribute("aria-label");
    const scrolled = element.querySelector(".long")?.scrollTop ?? 0;
    draw();
    element.querySelector(".long")?.scrollTo(0, scrolled);
    [...element.querySelectorAll("select")].find((select) => select.getAttribute("aria-label") === focused)?.focus();
    changed(false);
  }

  /** @param {string} text @param {Column[]} columns @param {(column: Column) => unknown} act */
  const forAll = (text, columns, act) =>
    columns.length > 0 &&
    button(text, () => {
      for (const column of columns) act(column);
      changed(true);
    });

  /** @param {Column} column */
  const channelOf = (column) => channels.find(({ name }) => name === column.to);

  /** @param {Column} column */
  function feedOf(column) {
    const named = (/** @type {UploadReport["feeds"][number]} */ feed) =>
      column.to === feed.channel
        ? !feed.asset || !report.channels.includes(`${feed.asset}/${feed.channel}`)
        : column.to === `${feed.asset}/${feed.channel}`;
    return edited ? undefined : report.feeds.find(named);
  }

  /** @param {Column} column */
  function destination(column) {
    /** @type {[string, string][]} */
    const choices = channels.map(({ name, unit }) => [name, unit === "ratio" ? name : `${name} (${unit})`]);
    if (!column.to) choices.unshift(["", "Not used"]);
    else if (column.to !== IGNORE && !channelOf(column)) choices.unshift([column.to, `${column.to} (not there)`]);
    const select = h(
      "select",
      { "aria-label": `Channel for ${column.name}` },
      options([...choices, [IGNORE, "Ignore it"]], column.to ?? ""),
    );
    select.onchange = () => edit(column, select.value || undefined, column.statedUnit);
    const { proposed } = column;
    return h(
      "div",
      { class: "row" },
      select,
      !column.to && proposed && button(`Use ${proposed}?`, () => edit(column, proposed, undefined), "link"),
    );
  }

  /** @param {Column} column */
  function unit(column) {
    const feed = feedOf(column);
    const converted = feed?.convertedFrom && h("small", {}, `converted to ${feed.unit}`);
    if (!column.needsUnit) return [column.unit, converted];
    const box = h("input", {
      "aria-label": `Unit of ${column.name}`,
      value: column.statedUnit,
      size: 8,
      placeholder: column.unit ?? "not given",
    });
    box.onchange = () => edit(column, column.to, box.value.trim() || undefined);
    return [box, converted];
  }

  function draw() {
    const { columns, unfed } = report;
    const proposed = columns.filter((column) => !column.to && column.proposed);
    const unused = columns.filter((column) => !column.to && !column.proposed);
    const unitless = columns.filter((column) => column.needsUnit && !column.statedUnit && channelOf(column));
    const actions = [
      forAll(`Accept ${plural(proposed.length, "proposal")}`, proposed, (column) =>
        use(column, column.proposed, undefined),
      ),
      forAll(`Ignore ${plural(unused.length, "unused column")}`, unused, (column) => use(column, IGNORE, undefined)),
      forAll("They are in their channels' units", unitless, (column) =>
        use(column, column.to, channelOf(column)?.unit),
      ),
    ];
    fill(
      element,
      tableCard(
        "Columns and channels",
        "a conflicting sample meets another value for its instant; an unusable one is missing or out of range",
        actions.some(Boolean) && h("div", { class: "row inset" }, actions),
        long(
          table("Columns and channels", columns, [
            { head: "Column", cell: (column) => column.name },
            { head: "Unit", cell: unit },
            { head: "Goes to", cell: destination },
            ...COUNTS.map(([head, key]) => ({
              head,
              class: "number",
              cell(/** @type {Column} */ column) {
                const feed = feedOf(column);
                // Columns that follow one another in a channel are counted together, beside the first.
                const first = columns.find((other) => other.to === column.to) === column;
                const number = first ? feed?.counts[key] : undefined;
                const doubtful = number && (key === "conflicting" || key === "unusable");
                return h(
                  doubtful ? "strong" : "span",
                  { class: number ? undefined : "soft" },
                  number === undefined ? NONE : count(number),
                );
              },
            })),
          ]),
        ),
        !edited && unfed.length > 0 && empty(`No column feeds ${some(unfed, 12)}.`),
      ),
    );
  }

  return {
    element,
    /** @returns {Uses} */
    uses: () => Object.fromEntries(uses),
    /** @param {UploadReport} answer */
    show(answer) {
      report = answer;
      edited = false;
      draw();
      // A log of wire breaks has nothing to pair.
      element.hidden = answer.columns.length === 0;
    },
  };
}
