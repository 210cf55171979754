// The uploads of a ledger, in a table of their own: a logger's daily files would bury the other entries.

import { h, patch } from "../lib/dom.js";
import { list } from "../lib/facts.js";
import { count, moment, NONE, plural, some } from "../lib/format.js";
import { button, dialog, empty, table, tableCard } from "../lib/parts.js";
import { structureLink, structureOf } from "../lib/route.js";
import { badge } from "../lib/status.js";
import { recordedColumn, undoColumn } from "./entries.js";

const ROWS = 20;
const FILES_LISTED = 400;

/** @typedef {Schema<"SampleCounts">} Counts */

/**
 * @typedef {object} Upload The body of an upload's entry.
 * @property {{name: string, sha256: string, bytes: number}[]} files
 * @property {Record<string, string>} [reading]
 * @property {{column: string, channel: string, unit?: string}[]} [columns]
 * @property {number} samples
 * @property {string} [structure]
 * @property {string[]} [assets]
 */

/** @type {[head: string, key: keyof Counts][]} */
const COUNTS = [
  ["New", "new"],
  ["Repeated", "repeated"],
  ["Conflicting", "conflicting"],
  ["Unusable", "unusable"],
];

/** @param {LedgerEntry} entry */
export const isUpload = (entry) => entry.type === "upload";

/** @param {LedgerEntry} entry */
const bodyOf = (entry) => /** @type {Upload} */ (entry.body);

/** @param {LedgerEntry} entry */
export function uploadName(entry) {
  const { files } = bodyOf(entry);
  return files.length > 1
    ? `${files[0].name} and ${plural(files.length - 1, "more file")}`
    : (files[0]?.name ?? entry.id);
}

/** @param {Upload} upload */
const howRead = ({ reading = {} }) =>
  Object.entries(reading)
    .map(([option, value]) => `${option} ${value}`)
    .join(", ") || "with no options";

/** @param {LedgerEntry} entry */
const brokeOff = (entry) => entry.upload?.complete === false;

/** @template R @param {(row: R) => Counts | undefined} countsOf @returns {import("../lib/parts.js").Column<R>[]} */
const countColumns = (countsOf) =>
  COUNTS.map(([head, key]) => ({
    head,
    class: "number",
    cell(row) {
      const number = countsOf(row)?.[key];
      const doubtful = number && (key === "conflicting" || key === "unusable");
      return h(
        doubtful ? "strong" : "span",
        { class: number ? undefined : "soft" },
        number === undefined ? NONE : count(number),
      );
    },
  }));

/** @param {LedgerEntry} entry */
function showUpload(entry) {
  const upload = bodyOf(entry);
  const { files, columns = [], assets = [] } = upload;
  /** @param {string} name */
  const columnsOf = (name) =>
    columns
      .filter(({ channel }) => channel === name)
      .map(({ column, unit }) => (unit ? `${column} (${unit})` : column));
  const channels = entry.upload?.channels ?? [];
  dialog(
    `Upload of ${uploadName(entry)}`,
    list([
      ["Id", entry.id],
      ["Recorded", `${moment(entry.recorded)} by ${entry.by}`],
      ["Read", howRead(upload)],
      ["Structure", upload.structure],
      ["Ropes", assets.join(", ")],
      ["Retracted by", entry.retractedBy],
    ]),
    channels.length > 0 &&
      table("Channels", channels, [
        {
          head: "Channel",
          cell: ({ channel, ropes }) => [
            channel,
            h(
              "small",
              {},
              ropes
                ? `of ${plural(ropes, "rope")}`
                : columnsOf(channel).length > 0 && `from ${some(columnsOf(channel), 3)}`,
            ),
          ],
        },
        { head: "Period", class: "tight", cell: ({ from, to }) => [moment(from), h("small", {}, `to ${moment(to)}`)] },
        ...countColumns((/** @type {typeof channels[0]} */ channel) => channel.counts),
      ]),
    table("Files", files.slice(0, FILES_LISTED), [
      { head: "File, and its SHA-256", cell: (file) => [file.name, h("small", { class: "hash" }, file.sha256)] },
      { head: "Bytes", class: "number", cell: (file) => count(file.bytes) },
    ]),
    files.length > FILES_LISTED &&
      empty(`The first ${FILES_LISTED} of ${count(files.length)}. A report's exports list them all.`),
  );
}

/** @param {LedgerEntry} entry @param {string} text in lower case */
const matches = (entry, text) =>
  [
    entry.id,
    entry.by,
    entry.recorded,
    howRead(bodyOf(entry)),
    ...bodyOf(entry).files.flatMap((file) => [file.name, file.sha256]),
  ].some((each) => each.toLowerCase().includes(text));

/** @param {TwinContext} context @param {() => unknown} recorded */
export function uploadsCard(context, recorded) {
  const ofStructure = Boolean(structureOf(context.id));
  const search = h("input", {
    type: "search",
    placeholder: "Search by file, hash, person or date",
    "aria-label": "Search the uploads",
  });
  const total = h("span", { class: "soft" });
  const rows = h("div", { id: "uploads" });
  const about =
    "newest first. A conflicting sample lost its instant to one that was there; an unusable one is missing or out of range";
  const element = tableCard("Uploads", about, h("div", { class: "row inset" }, search, total), rows);
  element.hidden = true;
  /** @type {LedgerEntry[]} */
  let all = [];
  let limit = ROWS;

  /** @param {LedgerEntry} entry */
  function explain(entry) {
    const { structure, assets = [] } = bodyOf(entry);
    const effect = "Its samples leave every figure, and their instants are free for the right data. ";
    if (ofStructure)
      return [effect, assets.length > 0 && `This holds for the structure and for ${plural(assets.length, "rope")}.`];
    const whole = structure && h("a", { href: structureLink(structure, "ledger") }, `the ledger of ${structure}`);
    return [effect, whole && ["Only this rope's part is taken out. To undo it for all its ropes, go to ", whole, "."]];
  }

  /** @param {LedgerEntry} entry */
  function describe(entry) {
    const upload = bodyOf(entry);
    const { files, structure, assets = [] } = upload;
    const facts = [
      files.length === 1 && `SHA-256 ${files[0].sha256.slice(0, 12)}…`,
      `read ${upload.reading && Object.keys(upload.reading).length > 0 ? "with " : ""}${howRead(upload)}`,
      ofStructure
        ? assets.length > 0 && `for ${plural(assets.length, "rope")}`
        : structure && `part of an upload to ${structure}`,
    ];
    return [
      button(uploadName(entry), () => showUpload(entry), "link name"),
      brokeOff(entry) && [" ", badge("warning", "Not complete")],
      h("small", {}, facts.filter(Boolean).join(" · ")),
      brokeOff(entry) &&
        !entry.retractedBy &&
        h("small", {}, "It is still being stored, or it broke off. If it broke off, send it again or undo it."),
    ];
  }

  /** @param {LedgerEntry} entry */
  function period({ upload }) {
    const times = (upload?.channels ?? []).flatMap(({ from, to }) => [from, to]).filter((time) => time !== undefined);
    times.sort((a, b) => Date.parse(a) - Date.parse(b));
    return times.length > 0 ? [moment(times[0]), h("small", {}, `to ${moment(times.at(-1))}`)] : NONE;
  }

  function draw() {
    const text = search.value.trim().toLowerCase();
    const found = text ? all.filter((entry) => matches(entry, text)) : all;
    const unfinished = (/** @type {LedgerEntry} */ entry) => brokeOff(entry) && !entry.retractedBy;
    // One that broke off needs attention however old it is.
    const shown = found.filter((entry, i) => i < limit || unfinished(entry));
    const [retracted, incomplete] = [all.filter((entry) => entry.retractedBy), all.filter(unfinished)];
    element.hidden = all.length === 0;
    patch(
      total,
      (text ? `${count(found.length)} of ` : "") + plural(all.length, "upload"),
      retracted.length > 0 && `, ${count(retracted.length)} retracted`,
      incomplete.length > 0 && `, ${count(incomplete.length)} not complete`,
    );
    const more = () => {
      limit += 5 * ROWS;
      draw();
    };
    patch(
      rows,
      shown.length === 0
        ? empty("No upload matches.")
        : table(
            "Uploads",
            shown,
            [
              recordedColumn(context),
              { head: "Upload", class: "prose", cell: describe },
              { head: "Period", class: "tight", cell: period },
              ...countColumns((/** @type {LedgerEntry} */ entry) => entry.upload?.counts),
              undoColumn(context, recorded, {
                verb: "Undo",
                name: (entry) => `the upload of ${uploadName(entry)}`,
                explain,
              }),
            ],
            (entry) => ({ "data-key": entry.id, class: entry.retractedBy && "undone" }),
          ),
      shown.length < found.length &&
        empty(`${count(shown.length)} of ${count(found.length)}. `, button("Show more", more)),
    );
  }
  search.oninput = draw;
  return {
    element,
    /** @param {LedgerEntry[]} uploads newest first */
    show(uploads) {
      all = uploads;
      draw();
    },
  };
}
