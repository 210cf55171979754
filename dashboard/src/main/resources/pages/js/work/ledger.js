import { get } from "../lib/api.js";
import { fill, h, patch } from "../lib/dom.js";
import { words } from "../lib/format.js";
import { paced } from "../lib/pace.js";
import { attempt, empty, table, tableCard } from "../lib/parts.js";
import { statementText } from "../say/statements.js";
import { breaksCard, breaksName, isBreaks } from "./break-entries.js";
import { recordedColumn, undoColumn } from "./entries.js";
import { isUpload, uploadName, uploadsCard } from "./upload-entries.js";

/** A ledger with more entries than this is read again less often. */
const LONG = 200;

/** @param {HTMLElement} root @param {TwinContext} context */
export function ledgerTab(root, context) {
  const [status, rows] = [h("div"), h("div", { id: "ledger" })];
  /** @type {Map<string, LedgerEntry>} */
  let entries = new Map();

  /** @param {LedgerEntry} entry */
  function content({ type, body }) {
    if (type === "definition")
      return h(
        "details",
        {},
        h("summary", {}, "The definition as given"),
        h("pre", {}, JSON.stringify(body.asset ?? body, null, 2)),
      );

    const { reason } = body;
    const undone = type === "retraction" ? entries.get(String(body.of)) : undefined;
    return [
      undone && isUpload(undone)
        ? `of the upload of ${uploadName(undone)}`
        : undone && isBreaks(undone)
          ? `of the wire breaks of ${breaksName(undone)}`
          : statementText(body),
      reason !== undefined && h("small", {}, String(reason)),
    ];
  }

  const load = paced(5000, context.signal, () =>
    attempt(status, context.signal, async () => {
      const { events } = await get(`${context.path}/events`, {}, context.signal);
      entries = new Map(events.map((entry) => [entry.id, entry]));
      const statements = events.filter((entry) => !isUpload(entry) && !isBreaks(entry)).reverse();
      patch(
        rows,
        statements.length === 0
          ? empty("Nothing has been recorded yet.")
          : table(
              "Ledger",
              statements,
              [
                recordedColumn(context),
                { head: "Statement", class: "tight", cell: (entry) => [words(entry.type), h("small", {}, entry.id)] },
                { head: "Content", class: "prose", cell: content },
                undoColumn(context, load.now),
              ],
              (entry) => ({ "data-key": entry.id, class: entry.retractedBy && "undone" }),
            ),
      );
      uploads.show(events.filter(isUpload).reverse());
      breaks.show(events.filter(isBreaks).reverse());
    }),
  );
  const uploads = uploadsCard(context, load.now);
  const breaks = breaksCard(context, load.now);
  const seldom = paced(60_000, context.signal, load.soon);
  context.watch(() => (entries.size > LONG ? seldom : load).soon());
  fill(
    root,
    status,
    tableCard("Ledger", "all that people have told this twin, newest first", rows),
    breaks.element,
    uploads.element,
  );
}
