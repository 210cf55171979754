// The wire breaks of a ledger, in a table of their own: a monitoring system's messages would bury the other entries.

import { h, patch } from "../lib/dom.js";
import { count, moment, NONE, plural, some } from "../lib/format.js";
import { button, dialog, table, tableCard } from "../lib/parts.js";
import { recordedColumn, undoColumn } from "./entries.js";

const ROWS = 20;
const BREAKS_SHOWN = 3;

/**
 * @typedef {object} BreakList The body of an entry. In a structure's ledger, `assets` are the ropes that got the breaks.
 * @property {{time: string, position?: string, segment?: string, broken?: number, id?: string}[]} [breaks]
 * @property {{name?: string, sha256?: string, read?: Record<string, string>}} [file]
 * @property {string[]} [assets]
 */

/** @param {LedgerEntry} entry */
export const isBreaks = (entry) => entry.type === "breaks";

/** @param {LedgerEntry} entry */
const bodyOf = (entry) => /** @type {BreakList} */ (entry.body);

/** @param {LedgerEntry} entry */
export const breaksName = (entry) => bodyOf(entry).file?.name ?? entry.id;

/** @param {{position?: string, segment?: string}} heard */
const place = ({ position, segment }) => (position ?? "a place not known") + (segment ? ` of ${segment}` : "");

/** @param {LedgerEntry} entry */
function showAll(entry) {
  const { breaks = [], file } = bodyOf(entry);
  const options = Object.entries(file?.read ?? {}).map(([option, value]) => `${option} ${value}`);
  dialog(
    `Wire breaks of ${breaksName(entry)}`,
    file &&
      h(
        "p",
        { class: "soft" },
        `Read with ${options.join(", ") || "no options"}. SHA-256 `,
        h("code", {}, file.sha256?.slice(0, 16)),
        "…",
      ),
    table("Wire breaks", breaks, [
      { head: "Time", class: "tight", cell: (heard) => moment(heard.time) },
      { head: "Place", cell: place },
      { head: "Wires", class: "number", cell: (heard) => heard.broken ?? 1 },
      { head: "Id", cell: (heard) => heard.id },
    ]),
  );
}

/** @param {LedgerEntry} entry */
function content(entry) {
  const { breaks = [], file, assets } = bodyOf(entry);
  if (assets) return `For ${some(assets, 6)}`;
  return [
    breaks
      .slice(0, BREAKS_SHOWN)
      .map((heard) =>
        h(
          "div",
          {},
          `${moment(heard.time)} at ${place(heard)}`,
          (heard.broken ?? 1) !== 1 && `, ${heard.broken} wires`,
        ),
      ),
    (file || breaks.length > BREAKS_SHOWN) &&
      button(`Show ${plural(breaks.length, "row")}…`, () => showAll(entry), "link"),
  ];
}

/** @param {TwinContext} context @param {() => unknown} recorded */
export function breaksCard(context, recorded) {
  const rows = h("div", { id: "breaks" });
  const element = tableCard("Wire breaks", "from monitoring; one that several entries hold counts once", rows);
  element.hidden = true;
  let most = ROWS;

  /** @param {LedgerEntry[]} entries newest first */
  function show(entries) {
    element.hidden = entries.length === 0;
    const more = () => {
      most *= 5;
      show(entries);
    };
    patch(
      rows,
      table(
        "Wire breaks",
        entries.slice(0, most),
        [
          recordedColumn(context),
          { head: "Source", cell: (entry) => [bodyOf(entry).file?.name ?? "Message", h("small", {}, entry.id)] },
          { head: "Breaks", class: "prose", cell: content },
          { head: "New", class: "number", cell: (entry) => (entry.breaks ? count(entry.breaks.new) : NONE) },
          { head: "Repeated", class: "number", cell: (entry) => (entry.breaks ? count(entry.breaks.repeated) : NONE) },
          undoColumn(context, recorded, { name: breaksName }),
        ],
        (entry) => ({ "data-key": entry.id, class: entry.retractedBy && "undone" }),
      ),
      entries.length > most && h("p", {}, button(`Show more of the ${count(entries.length)}`, more, "link")),
    );
  }
  return { element, show };
}
