// The columns that every table of ledger entries has: when and by whom, and the way to undo it.

import { h } from "../lib/dom.js";
import { moment } from "../lib/format.js";
import { question, submit, textArea } from "../lib/forms.js";
import { mayChange } from "../lib/live.js";
import { button, dialog } from "../lib/parts.js";
import { assetLink } from "../lib/route.js";
import { preview } from "./preview.js";

/** A retraction is undone from the row of what it retracted. */
const NOT_RETRACTABLE = ["definition", "deletion", "retraction"];

/** @typedef {import("../lib/parts.js").Column<LedgerEntry>} Column */

/** @param {string} time */
const justBefore = (time) => new Date(Date.parse(time) - 1).toISOString();

/** @param {TwinContext} context @returns {Column} */
export const recordedColumn = ({ id }) => ({
  head: "Recorded",
  class: "tight",
  cell: (entry) => [
    moment(entry.recorded),
    h("small", {}, `by ${entry.by}`),
    h(
      "small",
      {},
      entry.id !== "@1" && [
        h("a", { href: assetLink(id, "", { asOf: justBefore(entry.recorded) }) }, "Figures before"),
        " · ",
      ],
      h("a", { href: assetLink(id, "", { asOf: entry.recorded }) }, entry.id === "@1" ? "Figures then" : "after"),
    ),
  ],
});

/**
 * @param {TwinContext} context @param {() => unknown} recorded
 * @param {{verb?: string, name?: (entry: LedgerEntry) => string, explain?: (entry: LedgerEntry) => Child}} [wording]
 * @returns {Column}
 */
export function undoColumn(context, recorded, { verb = "Retract", name = (entry) => entry.id, explain } = {}) {
  /** @param {string} title @param {string} of @param {Child} explanation */
  function retract(title, of, explanation) {
    const result = h("div");
    const why = question(
      result,
      (body, { id, fresh }) =>
        preview(context, { type: "retraction", id: `retraction-${id}`, of, ...body }, fresh, () => {
          box.close();
          recorded();
        }),
      textArea("Reason", "reason", true),
      h("div", {}, submit("Preview")),
    );

    const box = dialog(title, explanation && h("p", { class: "soft" }, explanation), why, result);
  }
  return {
    head: "Undo",
    class: "number",
    cell(entry) {
      const { id, type, retractedBy } = entry;
      const allowed = mayChange() && !NOT_RETRACTABLE.includes(type);
      if (!retractedBy)
        return allowed && button(`${verb}…`, () => retract(`${verb} ${name(entry)}`, id, explain?.(entry)));
      const bringBack = () => retract(`Bring back ${name(entry)}`, retractedBy, "This retracts its retraction.");
      return [
        h("span", { class: "tag" }, "Retracted"),
        allowed && h("small", {}, button("Bring back…", bringBack, "link")),
      ];
    },
  };
}
