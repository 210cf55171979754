// The options that a file is read with, and what was understood of it.

import { h } from "../lib/dom.js";
import { count, duration, moment, number, plural, withUnit } from "../lib/format.js";
import { fields, input, select, timeInput } from "../lib/forms.js";
import { card, table } from "../lib/parts.js";

const FILES_SHOWN = 3;

/** @param {string} label @param {string} name @param {(string | [string, string])[]} items */
const detected = (label, name, items) => select(label, name, [["", "Find out"], ...items]);

export const readingOptions = () => [
  fields(
    timeInput("Start", "start", { hint: "For a file whose time runs from zero" }),
    input("Zone of local times", "zone", { list: "zones", hint: "Such as Europe/Oslo. Empty: UTC" }),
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
      input("Column of sensor names", "label-column", { hint: "For a row per sensor and time, or none" }),
      input("Column of quality", "quality-column", { hint: "Its name or number, or none" }),
      input("Good quality is written as", "good-quality", { hint: "Such as Good or 192" }),
      input("Sheet", "sheet"),
      input("Sort the rows by time", "sort", { type: "checkbox" }),
    ),
  ),
];

/**
 * Fills the fields, and opens them to view. An option that has no field gets one, so that it is not lost.
 *
 * @param {HTMLFormElement} form @param {Record<string, string>} reading
 */
export function setReading(form, reading) {
  for (const [name, value] of Object.entries(reading)) {
    if (!form.elements.namedItem(name)) form.querySelector("details .fields")?.append(input(name, name));
    const control = /** @type {HTMLInputElement | HTMLSelectElement} */ (form.elements.namedItem(name));
    if (control instanceof HTMLSelectElement && ![...control.options].some((option) => option.value === value))
      control.append(h("option", { value }, value));
    if (control instanceof HTMLInputElement && control.type === "checkbox") control.checked = value !== "false";
    else control.value = value;
    control.closest("details")?.setAttribute("open", "");
  }
}

/** A table that may have a row for each of many ropes. @param {HTMLElement} box */
export function long(box) {
  box.classList.add("long");
  return box;
}

/** @type {Record<string, string>} */
const CLOCKS = {
  utc: "Its times carry their zone.",
  local: "Its times carry no zone: check the zone of local times.",
  elapsed: "Its time runs from zero: a back-fill needs the start.",
  none: "It has no times: give the start and the samples a second.",
};

/** @param {FileRead} read @param {string | undefined} zone */
export const howRead = (read, zone) =>
  card(
    "How it was read",
    null,
    read.files
      .slice(0, FILES_SHOWN)
      .map((file) => h("p", {}, h("strong", {}, file.name), `: ${file.format}. ${file.layout}`)),
    read.files.length > FILES_SHOWN && h("p", {}, `And ${plural(read.files.length - FILES_SHOWN, "more file")}.`),
    h(
      "p",
      { class: "soft" },
      read.time === "local" && zone ? `Its times carry no zone, and were read in ${zone}.` : CLOCKS[read.time],
    ),
    long(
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
    ),
  );

/** The fields that stand for the command line's options. @type {Record<string, string>} */
const FIELDS = {
  start: "Start",
  zone: "Zone of local times",
  rate: "Samples a second",
  "time-column": "Time column",
  "time-unit": "Unit of time",
  "date-order": "Order of dates",
  decimal: "Decimal mark",
  separator: "Separator",
  missing: "No reading is written as",
  "label-column": "Column of sensor names",
  "quality-column": "Column of quality",
  "good-quality": "Good quality is written as",
  sheet: "Sheet",
  sort: "Sort the rows by time",
  channel: "Column of tension",
  unit: "Unit",
  skip: "Start-up to leave out",
  replace: "Replace the earlier upload",
  anyway: "Keep both",
};

/** A message about a file, with the page's fields in place of the command line's options. @param {string} message */
export const inPageWords = (message) =>
  message
    .replace(/ with --channel \S+=COLUMN/g, " under “Columns and channels”")
    .replace(/ \((replace|anyway)=true\)|, and so does 'ropetwin upload --propose'/g, "")
    .replace(/(?<![\w-])--([a-z-]+)/g, (option, name) => (Object.hasOwn(FIELDS, name) ? `“${FIELDS[name]}”` : option));
