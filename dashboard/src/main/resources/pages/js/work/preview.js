import { panelDetails } from "../asset/panels.js";
import { post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { words } from "../lib/format.js";
import { confirmation } from "../lib/forms.js";
import { button, card, choices, empty, failure, notice, warnings } from "../lib/parts.js";
import { statementText } from "../say/statements.js";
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
 * What a statement says and what it would do, with the button that records just that. It is the answer of a `question`.
 *
 * @param {TwinContext} asset @param {Facts} statement @param {AbortSignal} fresh
 * @param {() => unknown} recorded @param {Child} [more] to show above the figures
 * @returns {Promise<HTMLElement>}
 */
export async function preview(asset, statement, fresh, recorded, more) {
  const comparison = /** @type {Comparison | StructurePreview} */ (
    await post(`${asset.path}/events`, statement, { preview: true }, AbortSignal.any([asset.signal, fresh]))
  );
  // The twin names the key in its warning. Either answer changes the figures, so there is no default.
  const undecided = statement.type === "calibration" && comparison.warnings.some((line) => line.includes("combine:"));
  /** @param {string} combine */
  async function decide(combine) {
    const waiting = empty("Working it out…");
    shown.replaceWith(waiting);
    const decided = {
      ...statement,
      id: String(statement.id).replace(/(-on-top|-instead)?$/, combine === "true" ? "-on-top" : "-instead"),
      combine: combine === "true",
    };
    waiting.replaceWith(await preview(asset, decided, fresh, recorded).catch(failure));
  }
  async function record() {
    const { warnings: warned = [] } = await post(`${asset.path}/events`, statement);
    const place = shown.closest("#preview")?.parentElement;
    const inDialog = shown.closest("dialog");
    asset.refresh();
    // What has been typed since it was sent is not thrown away.
    if (!fresh.aborted) recorded();
    notice("ok", "Recorded. It can be undone in the ledger.");
    if (place && !inDialog) fill(place, warnings(warned));
    else for (const line of warned) notice("warning", line);
  }
  const cancel = button("Cancel", () => shown.remove());
  const shown = card(
    "Preview",
    "nothing is recorded yet",
    h(
      "p",
      { id: "statement", class: "anywhere" },
      h("strong", {}, `${words(String(statement.type))}. `),
      statementText(statement),
      statement.reason !== undefined && h("small", {}, ` Reason: ${statement.reason}`),
    ),
    (undecided || statement.combine !== undefined) &&
      h(
        "div",
        { class: "row" },
        h("strong", {}, "Earlier calibrations overlap this one."),
        choices("Earlier calibrations", COMBINE, String(statement.combine), decide),
      ),
    more,
    "ropes" in comparison
      ? structureComparison(comparison)
      : [
          comparisonTable(comparison),
          comparison.after.panels
            .filter(({ mechanism }) => mechanism === SHOWN_BY[String(statement.type)])
            .map(panelDetails),
        ],
    undecided
      ? h("div", { class: "row" }, h("span", { class: "soft" }, "To record it, first choose above."), cancel)
      : confirmation("Record it", record, cancel),
  );
  return shown;
}
