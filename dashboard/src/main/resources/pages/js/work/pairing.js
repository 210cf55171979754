// Pairs the columns of someone else's sheet with our keys, and shows the assets that result.
import { Problem, post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { plural, some } from "../lib/format.js";
import { fields, form, input, select, submit } from "../lib/forms.js";
import { card, failure, table, warnings } from "../lib/parts.js";

/** @typedef {Schema<"SheetPreview">} Preview */
/** @typedef {Preview["faults"][number]} Note */

/** @type {Record<string, string>} */
const HINTS = {
  id: "May take in a cell: FB-{Stay}",
  diameter: "Not needed with strands and strand-area",
  "breaking-load": "May be a product: {Strands} * 279 kN",
  sensor: "The load's name in files, such as {Stay}",
  "baseline.per-kelvin": "Such as {Strands} * -0.06 kN/K. Or do not use the temperature",
  "channels.2.name": "The temperature's name in files",
  unit: "Of the sensor, such as kN",
};

/** As a spreadsheet names its columns. @param {number} number @returns {string} */
const letters = (number) =>
  number > 0 ? letters(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26)) : "";

/** @param {Note} note */
const rowsOf = ({ rows }) => some(rows.map(String), 3);

/** @param {Event} event */
const typed = (event) => /** @type {HTMLInputElement} */ (event.target).value.trim();

/** @param {Preview} preview */
function assetsOf({ fields: keys, assets, assetCount, faults, leftOut }) {
  return [
    faults.length > 0 && [
      h("h3", {}, "Still to settle"),
      table("Faults", faults, [
        { head: "Rows", cell: rowsOf },
        { head: "Column", cell: (fault) => fault.column },
        { head: "Fault", class: "prose", cell: (fault) => fault.message },
      ]),
    ],
    faults.length > 0 && warnings(leftOut.map((note) => `Row ${rowsOf(note)}: ${note.message}`)),
    assets.length > 0 && [
      h(
        "h3",
        {},
        `${plural(assetCount, "asset")}${assetCount > assets.length ? `, of which the first ${assets.length}` : ""}`,
      ),
      h(
        "div",
        { class: "sheet-assets" },
        table("Assets", assets, [
          { head: "Row", cell: (asset) => asset.row },
          ...keys.map((key, index) => ({
            head: key,
            cell: (/** @type {Preview["assets"][number]} */ asset) => asset.values[index],
          })),
        ]),
      ),
    ],
  ];
}

/**
 * @param {File} file @param {Preview} proposal
 * @param {(place: HTMLElement, pairing: string) => unknown} offer shows what would change, and the button that imports
 */
export function pairingEditor(file, proposal, offer) {
  /** @type {{sheet?: string | null, headings?: string, decimal?: string, skip?: number[], columns: Record<string, string>, shared: Record<string, string>}} */
  const pairing = { columns: {}, shared: {} };
  const [where, columns, shared, result] = ["where", "columns", "shared", "result"].map((part) =>
    h("div", { class: "stack", id: `pairing-${part}` }),
  );
  const unused = h("p", { class: "soft" });
  const added = new Set(["structure"]);
  let preview = proposal;
  let asked = 0;
  let shownKeys = "";

  /** @param {boolean} [afresh] true if the columns may be others now */
  async function refresh(afresh = false) {
    const turn = ++asked;
    // What is on offer belongs to the pairing before.
    for (const button of result.querySelectorAll("button")) button.disabled = true;
    const sent = JSON.stringify({ ...pairing, columns: afresh ? {} : pairing.columns });
    const answer = await post("/fleet/pairing", file, { name: file.name, pairing: sent }).catch((error) => {
      if (!(error instanceof Problem)) throw error;
      if (turn === asked) fill(result, failure(error));
    });
    if (!answer || turn !== asked) return;
    preview = answer;
    if (afresh) showColumns();
    else if (String(sharedKeys()) !== shownKeys) showShared();
    showResult();
  }

  function showResult() {
    const taken = Object.values(pairing.shared).join(" ").toLowerCase();
    const left = preview.columns.filter(
      ({ key, number, heading }) =>
        !key && !taken.includes(`{${number}}`) && !taken.includes(`{${heading.toLowerCase()}}`),
    );
    fill(
      unused,
      left.length > 0
        ? `Not paired: ${left.map((column) => column.heading || letters(column.number)).join(", ")}.`
        : "Every column is used.",
    );
    const place = h("div", { class: "stack" });
    fill(result, assetsOf(preview), place);
    if (preview.faults.length === 0) offer(place, JSON.stringify(pairing));
  }

  function showColumns() {
    pairing.sheet = preview.sheet;
    pairing.columns = Object.fromEntries(preview.columns.map((column) => [column.number, column.key]));
    const sheets = select("Sheet", "sheet", preview.sheets, preview.sheet ?? undefined);
    sheets.onchange = (event) => {
      Object.assign(pairing, { sheet: typed(event), headings: undefined, skip: undefined });
      refresh(true);
    };
    const headings = input("Rows of the headings", "headings", { value: preview.headings, hint: "Such as 3, or 3-4" });
    headings.onchange = (event) => {
      pairing.headings = typed(event) || undefined;
      refresh(true);
    };
    const skip = input("Rows to leave out", "skip", { value: pairing.skip?.join(", "), hint: "Such as 12, 30" });
    skip.onchange = (event) => {
      pairing.skip = typed(event)
        .split(/[\s,;]+/)
        .filter(Boolean)
        .map(Number);
      refresh();
    };
    const decimal = select("Decimal mark", "decimal", [["", "As the sheet shows"], "point", "comma"], pairing.decimal);
    decimal.onchange = (event) => {
      pairing.decimal = typed(event) || undefined;
      refresh();
    };
    fill(where, fields(preview.sheets.length > 1 && sheets, headings, skip, preview.sheets.length === 0 && decimal));
    fill(
      columns,
      table("Columns", preview.columns, [
        { head: "Column", cell: (column) => letters(column.number) },
        { head: "Heading", cell: (column) => column.heading },
        { head: "First values", class: "soft", cell: (column) => column.examples.join(" · ") },
        { head: "Holds", cell: keyInput },
      ]),
      unused,
    );
    showShared();
  }

  /** @param {Preview["columns"][number]} column */
  function keyInput({ number, heading, key }) {
    const label = `What ${heading || letters(number)} holds`;
    const control = h("input", {
      name: `column-${number}`,
      value: key,
      list: "sheet-keys",
      placeholder: "not used",
      autocomplete: "off",
      "aria-label": label,
    });
    control.onchange = () => {
      pairing.columns[number] = control.value.trim();
      refresh();
    };
    return control;
  }

  function sharedKeys() {
    const paired = Object.values(pairing.columns).map((key) => key.replace(/\s*[([].*/, ""));
    const needed = preview.keys.filter((each) => each.needed && !paired.includes(each.key)).map((each) => each.key);
    return [...new Set([...needed, ...added, ...Object.keys(pairing.shared)])];
  }

  function showShared() {
    shownKeys = String(sharedKeys());
    const controls = sharedKeys().map((key) => {
      const choices = preview.keys.find((each) => each.key === key)?.choices ?? [];
      const value = pairing.shared[key];
      const control =
        choices.length > 0
          ? select(key, `shared-${key}`, ["", ...choices], value)
          : input(key, `shared-${key}`, { value, hint: HINTS[key] });
      control.onchange = (event) => {
        if (typed(event)) pairing.shared[key] = typed(event);
        else delete pairing.shared[key];
        refresh();
      };
      return control;
    });
    const another = form(
      ({ key }) => {
        added.add(key);
        showShared();
        shared.querySelector(/** @type {"input"} */ (`[name="shared-${CSS.escape(key)}"]`))?.focus();
      },
      h(
        "div",
        { class: "row" },
        h("input", {
          name: "key",
          list: "sheet-keys",
          required: true,
          placeholder: "Another key",
          "aria-label": "Another key",
        }),
        submit("Add", undefined, ""),
      ),
    );
    fill(shared, fields(controls), another);
  }

  showColumns();
  showResult();
  return [
    h(
      "div",
      { class: "split beside" },
      card(
        "Pair its columns with ours",
        file.name,
        h(
          "p",
          { class: "soft" },
          "This is proposed from the headings: check each one. A unit after the key, as in length (m), stands in for the heading's.",
        ),
        where,
        columns,
        h(
          "datalist",
          { id: "sheet-keys" },
          proposal.keys.map(({ key }) => h("option", { value: key })),
        ),
      ),
      card("What all rows share", "also fills empty cells", shared),
    ),
    card("The assets", "stored only when you import", result),
  ];
}
