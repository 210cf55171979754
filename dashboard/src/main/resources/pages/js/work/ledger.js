import { get, newId } from "../lib/api.js";
import { fill, h, patch } from "../lib/dom.js";
import { textOf } from "../lib/facts.js";
import { moment, words } from "../lib/format.js";
import { form, submit, textArea } from "../lib/forms.js";
import { mayChange } from "../lib/live.js";
import { paced } from "../lib/pace.js";
import { attempt, button, dialog, table, tableCard } from "../lib/parts.js";
import { assetLink } from "../lib/route.js";
import { preview } from "./preview.js";

const NOT_RETRACTABLE = ["definition", "retraction"];

/** @param {HTMLElement} root @param {AssetContext} asset */
export function ledgerTab(root, asset) {
  const [status, rows] = [h("div"), h("div", { id: "ledger" })];

  /** @param {LedgerEntry} entry */
  function retract(entry) {
    const result = h("div");
    const why = form(
      (body) =>
        preview(result, asset, { type: "retraction", id: newId("retraction"), of: entry.id, ...body }, () => {
          box.close();
          load.now();
        }),
      textArea("Reason", "reason", true),
      h("div", {}, submit("Preview")),
    );
    why.oninput = () => fill(result);
    const box = dialog(`Retract ${entry.id}`, why, result);
  }

  /** @param {LedgerEntry} entry */
  function content({ type, body }) {
    if (type === "definition")
      return h(
        "details",
        {},
        h("summary", {}, "The definition as given"),
        h("pre", {}, JSON.stringify(body.asset ?? body, null, 2)),
      );
    const { type: _, id: __, reason, ...rest } = body;
    return [textOf("", rest), reason !== undefined && h("small", {}, String(reason))];
  }

  const load = paced(5000, asset.signal, () =>
    attempt(status, asset.signal, async () => {
      const { events } = await get(`${asset.path}/events`, {}, asset.signal);
      patch(
        rows,
        table(
          "Ledger",
          events.toReversed(),
          [
            {
              head: "Recorded",
              class: "tight",
              cell: (entry) => [
                h(
                  "a",
                  { href: assetLink(asset.id, "", { asOf: entry.recorded }), title: "The twin as it was known then" },
                  moment(entry.recorded),
                ),
                h("small", {}, `by ${entry.by}`),
              ],
            },
            { head: "Statement", class: "tight", cell: (entry) => [words(entry.type), h("small", {}, entry.id)] },
            { head: "Content", class: "prose", cell: content },
            {
              head: "Undo",
              class: "number",
              cell: (entry) =>
                entry.retractedBy
                  ? h("span", { class: "tag" }, "Retracted")
                  : mayChange() && !NOT_RETRACTABLE.includes(entry.type) && button("Retract…", () => retract(entry)),
            },
          ],
          (entry) => ({ "data-key": entry.id, class: entry.retractedBy && "undone" }),
        ),
      );
    }),
  );
  asset.watch(load.soon);
  fill(root, status, tableCard("Ledger", "all that people have told this twin, newest first", rows));
}
