import { post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { count, duration, moment, number, plural, withUnit } from "../lib/format.js";
import { dropZone, fields, form, input, select, submit, timeInput } from "../lib/forms.js";
import { banner, card, empty, notes, table } from "../lib/parts.js";
import { assetLink } from "../lib/route.js";
import { player } from "./player.js";

/** @param {string} label @param {string} name @param {(string | [string, string])[]} items */
const detected = (label, name, items) => select(label, name, [["", "Find out"], ...items]);

const readingOptions = () => [
  fields(
    timeInput("Start", "start", { hint: "For a file whose time runs from zero" }),
    input("Zone of local times", "zone", { list: "zones", hint: "Such as Europe/Oslo. Empty: UTC" }),
    input("Channels and columns", "channel", { hint: "If their names differ: T1=Fair1Ten" }),
  ),
  h(
    "datalist",
    { id: "zones" },
    Intl.supportedValuesOf("timeZone").map((zone) => h("option", { value: zone })),
  ),
  h(
    "details",
    {},
    h("summary", {}, "More ways to read it"),
    fields(
      input("Samples a second", "rate", { hint: "For a file with no times" }),
      input("Time column", "time-column", { hint: "Its name or number, or none" }),
      detected("Unit of time", "time-unit", ["s", "ms", "us", "ns", "min", "h", "days", "serial"]),
      detected("Order of dates", "date-order", [
        ["dmy", "Day, month, year"],
        ["mdy", "Month, day, year"],
        ["ymd", "Year, month, day"],
      ]),
      detected("Decimal mark", "decimal", ["point", "comma"]),
      detected("Separator", "separator", ["comma", "semicolon", "tab", "pipe", "space", "none"]),
      input("No reading is written as", "missing", { hint: "Such as -9999" }),
      input("Sheet", "sheet"),
      input("Sort the rows by time", "sort", { type: "checkbox" }),
    ),
  ),
];

/** @type {Record<string, string>} */
const CLOCKS = {
  utc: "Its times carry their zone.",
  local: "Its times carry no zone: check the zone of local times.",
  elapsed: "Its time runs from zero: a back-fill needs the start.",
  none: "It has no times: give the start and the samples a second.",
};

/** @param {FileRead} read */
const howRead = (read) =>
  card(
    "How it was read",
    null,
    read.files.map((file) => h("p", {}, h("strong", {}, file.name), `: ${file.format}. ${file.layout}`)),
    h("p", { class: "soft" }, CLOCKS[read.time]),
    table("Columns", read.channels, [
      {
        head: "Column",
        class: "tight",
        cell: (column) => [column.name, h("small", {}, column.unit ?? "no unit given")],
      },
      {
        head: "Samples",
        class: "number",
        cell: (column) => [
          count(column.samples),
          column.missing > 0 && h("small", {}, `${count(column.missing)} missing`),
        ],
      },
      { head: "Range", class: "number", cell: (column) => `${number(column.min, 4)} to ${number(column.max, 4)}` },
      {
        head: "Rate",
        class: "number",
        cell: (column) => [
          withUnit(column.rateHz, "Hz"),
          column.gaps > 0 && h("small", {}, plural(column.gaps, "gap")),
        ],
      },
      {
        head: "Period",
        class: "number",
        cell: (column) =>
          column.start
            ? [moment(column.start), h("small", {}, `to ${moment(column.end)}`)]
            : column.spanS !== undefined && duration(column.spanS),
      },
    ]),
    notes(read.warnings),
  );

/** @param {HTMLElement} root @param {AssetContext} asset */
export function filesTab(root, asset) {
  const [read, outcome] = [h("div", { id: "read" }), h("div", { class: "stack" })];
  let playing = new AbortController();

  /** @param {File} file */
  function take(file) {
    const inspect = submit("Read it again", "inspect", "");
    const entry = form(
      async (options, pressed) => {
        const mode = /** @type {"back-fill" | "inspect" | "sandbox"} */ (pressed);
        playing.abort();
        playing = new AbortController();
        const place = h("div", {}, empty(mode === "back-fill" ? "Storing and counting…" : "Reading…"));
        fill(outcome, place);
        const answer = await post(`${asset.path}/files`, file, { name: file.name, mode, ...options }).finally(() =>
          fill(place),
        );
        if (!place.isConnected) return;
        fill(read, howRead(answer.read));
        if ("problem" in answer)
          fill(place, banner("warning", "It cannot be back-filled as it is read now. ", answer.problem));
        else if (mode === "inspect" && "channels" in answer)
          fill(place, banner("info", `It has readings for ${answer.channels.join(", ")}. Nothing is stored yet.`));
        if ("frames" in answer) fill(place, player(answer, AbortSignal.any([playing.signal, asset.signal])));
        if ("samples" in answer) {
          asset.refresh();
          fill(
            place,
            banner(
              "ok",
              `${file.name} is stored and counted. Samples that were there already count once. `,
              h("a", { href: assetLink(asset.id, "", { last: "all" }) }, "See the readings"),
            ),
          );
        }
        if (mode !== "inspect") place.scrollIntoView({ block: "nearest" });
      },
      readingOptions(),
      h(
        "div",
        { class: "row" },
        inspect,
        submit("Replay in a sandbox", "sandbox", ""),
        submit("Back-fill the twin", "back-fill"),
      ),
    );
    fill(read);
    fill(settings, entry);
    entry.requestSubmit(inspect);
  }
  const settings = h("div");
  const zone = dropZone(
    "Drop a file of readings",
    "Delimited text, Excel, OpenFAST, MoorDyn or SIMA. Nothing is stored until you back-fill.",
    take,
  );
  fill(root, h("div", { class: "split" }, card("File", null, zone, settings), read), outcome);
}
