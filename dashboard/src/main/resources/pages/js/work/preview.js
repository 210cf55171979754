import { panelDetails } from "../asset/panels.js";
import { post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { form, submit } from "../lib/forms.js";
import { button, card, choices, failure, notice, warnings } from "../lib/parts.js";
import { structureComparison } from "../structure/comparison.js";
import { comparisonTable } from "./comparison.js";

/** @type {[combine: string, text: string][]} */
const COMBINE = [
  ["true", "Apply it on top of them"],
  ["false", "Replace them"],
];

/** The mechanism whose panels show what a statement does, where the twin's main figures do not. @type {Record<string, string>} */
const SHOWN_BY = { design: "design", inspection: "reliability" };

/**
 * Shows in `place` what a statement would do, with the button that records it.
 *
 * @param {HTMLElement} place @param {TwinContext} asset @param {Facts} statement @param {() => unknown} recorded
 * @param {Child} [more] to show above the figures
 */
export async function preview(place, asset, statement, recorded, more) {
  fill(place);
  const comparison = /** @type {Comparison | StructurePreview} */ (
    await post(`${asset.path}/events`, statement, { preview: true }, asset.signal)
  );
  // The twin names the key in its warning. Either answer changes the figures, so there is no default.
  const undecided = statement.type === "calibration" && comparison.warnings.some((line) => line.includes("combine:"));
  const overlap =
    (undecided || statement.combine !== undefined) &&
    h(
      "div",
      { class: "row" },
      h("strong", {}, "Earlier calibrations overlap this one."),
      choices("Earlier calibrations", COMBINE, String(statement.combine), (combine) =>
        preview(place, asset, { ...statement, combine: combine === "true" }, recorded).catch((error) =>
          fill(place, failure(error)),
        ),
      ),
    );
  const record = form(
    async () => {
      const { warnings: warned = [] } = await post(`${asset.path}/events`, statement);
      fill(place);
      asset.refresh();
      recorded();
      notice("ok", "Recorded. It can be undone in the ledger.");
      // A dialog has closed by now.
      if (place.closest("dialog")) for (const line of warned) notice("warning", line);
      else fill(place, warnings(warned));
    },
    h(
      "div",
      { class: "row" },
      undecided ? h("span", { class: "soft" }, "To record it, first choose above.") : submit("Record it"),
      button("Cancel", () => fill(place)),
    ),
  );
  const shown = card(
    "Preview",
    "nothing is recorded yet",
    overlap,
    more,
    "ropes" in comparison
      ? structureComparison(comparison)
      : [
          comparisonTable(comparison),
          comparison.after.panels
            .filter(({ mechanism }) => mechanism === SHOWN_BY[String(statement.type)])
            .map(panelDetails),
        ],
    record,
  );
  Object.assign(shown, { id: "preview", tabIndex: -1 });
  fill(place, shown);
  shown.focus();
}
