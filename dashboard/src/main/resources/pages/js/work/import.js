import { address, Problem, post, send } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { list } from "../lib/facts.js";
import { count, NONE, plural, some } from "../lib/format.js";
import { dropZone, form, submit } from "../lib/forms.js";
import { mayChange } from "../lib/live.js";
import { banner, card, empty, failure, table, warnings } from "../lib/parts.js";
import { long } from "../upload/reading.js";
import { pairingEditor } from "./pairing.js";

const SHEET = `id,kind,structure,length (m),construction,diameter (mm),breaking-load (kN),curve,prior-damage,sensor,measures,unit
chain-1,mooring-line,My floater,1200,studless-chain,118,13185,dnv-os-e301-studless,0.02,tension,tension,kN
`;

const MOST_WARNINGS = 20;

/** @param {string[]} ids */
const listed = (ids) => (ids.length > 0 ? `${count(ids.length)}: ${some(ids, 12)}` : "0");

/** @param {Schema<"Import">} imported */
function outcome({ created, changed, unchanged, changes, warnings: doubts }) {
  const lines = doubts.slice(0, MOST_WARNINGS).map(({ row, message }) => `Row ${row}: ${message}`);
  const rest = doubts.slice(MOST_WARNINGS).map(({ row }) => row);
  return [
    warnings(rest.length > 0 ? [...lines, `There are more in rows ${[...new Set(rest)].join(", ")}.`] : lines),
    list([
      ["New", listed(created)],
      ["Changed", listed(changed)],
      ["Unchanged", listed(unchanged)],
    ]),
    changes.length > 0 &&
      long(
        table("Changes", changes, [
          { head: "Asset", cell: (change) => change.asset },
          { head: "Key", cell: (change) => change.key },
          { head: "Before", cell: (change) => change.before ?? NONE },
          { head: "After", cell: (change) => change.after ?? h("strong", { class: "toned warning" }, "taken away") },
        ]),
      ),
  ];
}

/** One misspelt title is a fault in every row, and is listed once. @param {FieldError[]} errors */
export function alike(errors) {
  /** @type {Map<string, FieldError & {rows: string[]}>} */
  const groups = new Map();
  for (const error of errors) {
    const key = JSON.stringify([error.column, error.field, error.message]);
    if (!groups.has(key)) groups.set(key, { ...error, rows: [] });
    groups.get(key)?.rows.push(String(error.row));
  }
  return [...groups.values()];
}

/** @param {Problem} refusal */
const faults = ({ message, errors }) => [
  failure(
    `${message.startsWith("Nothing") ? "Nothing" : "Not everything"} was imported: the sheet has ${plural(alike(errors).length, "fault")}.`,
  ),
  table("Faults", alike(errors), [
    { head: "Rows", cell: ({ rows }) => some(rows, 3) },
    { head: "Column", cell: (problem) => problem.column ?? problem.field },
    { head: "Fault", class: "prose", cell: (problem) => problem.message },
  ]),
];

/** Shows what a sheet would change, with the button that does it. @param {HTMLElement} place @param {File} file @param {string} [pairing] */
async function offer(place, file, pairing) {
  /** @param {unknown} error */
  const refused = (error) =>
    fill(place, error instanceof Problem && error.errors.some((each) => each.row) ? faults(error) : failure(error));
  try {
    const version = { value: "" };
    const trial = await send("POST", "/fleet/import", {
      body: file,
      query: { name: file.name, dryRun: true, pairing },
      version,
    });
    const changes = trial.created.length + trial.changed.length;
    const apply = form(
      async () => {
        const done = await send("POST", "/fleet/import", {
          body: file,
          query: { name: file.name, pairing },
          version,
        }).catch(refused);
        if (done) fill(place, banner("ok", "Imported. ", h("a", { href: "#/" }, "Go to the fleet")), outcome(done));
      },
      h("div", {}, submit(`Import ${plural(changes, "asset")}`)),
    );
    fill(place, outcome(trial), changes > 0 ? apply : banner("ok", "The fleet already matches this sheet."));
  } catch (error) {
    refused(error);
  }
}

/** @param {HTMLElement} root */
export function importPage(root) {
  const result = h("div", { class: "stack", id: "imported" });
  const editor = h("div", { class: "stack", id: "sheet-pairing" });
  /** @param {File} file */
  async function check(file) {
    const place = h("div", { class: "stack" }, empty("Checking…"));
    fill(result, place);
    fill(editor);
    // If it cannot be read at all, the import says why.
    const proposal = await post("/fleet/pairing", file, { name: file.name }).catch(() => undefined);
    if (!place.isConnected) return;
    if (!proposal || proposal.ready) return offer(place, file);
    fill(place);
    fill(
      editor,
      pairingEditor(file, proposal, (below, pairing) => offer(below, file, pairing)),
    );
  }
  /** @param {string} text @param {string} href @param {string} name */
  const download = (text, href, name) => h("a", { class: "button", href, download: name }, text);
  fill(
    root,
    h("h1", {}, mayChange() ? "Import or export" : "Export"),
    h(
      "div",
      { class: "split beside" },
      mayChange() &&
        card(
          "Import a spreadsheet",
          "all of it or none",
          dropZone(
            "Drop a CSV or Excel sheet",
            "One asset a row, under our titles or its own. You see what would change before anything does.",
            check,
          ),
          result,
        ),
      card(
        "Start from a sheet",
        null,
        h(
          "p",
          { class: "soft" },
          "Each column is a key of the asset's definition. An export has the assets in service, and can be edited and imported again.",
        ),
        h(
          "div",
          { class: "row" },
          download("The fleet as Excel", address("/fleet/export", { format: "xlsx", retired: false }), "fleet.xlsx"),
          download("The fleet as CSV", address("/fleet/export", { format: "csv", retired: false }), "fleet.csv"),
          download("An example", `data:text/csv,${encodeURIComponent(SHEET)}`, "example.csv"),
        ),
      ),
    ),
    editor,
  );
}
