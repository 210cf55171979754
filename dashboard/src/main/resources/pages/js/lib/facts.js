// Shows any record of the API. Its field names end in their unit, which is all that is needed to typeset them.

import { h } from "./dom.js";
import { count, duration, force, length, moment, NONE, number, percent, withUnit, words } from "./format.js";
import { table } from "./parts.js";

/** @type {[RegExp, (value: number) => string][]} */
const UNITS = [
  [/KgPerM$/, (value) => withUnit(value, "kg/m")],
  [/NPerM$/, (value) => withUnit(value, "N/m")],
  [/Nm2$/, (value) => withUnit(value, "N·m²")],
  [/M2$/, (value) => withUnit(value * 1e6, "mm²")],
  [/Pa$/, (value) => withUnit(value / 1e6, "MPa")],
  [/Hz$/, (value) => withUnit(value, "Hz")],
  [/Deg(rees)?$/, (value) => withUnit(value, "°")],
  [/Rad$/, (value) => withUnit((value * 180) / Math.PI, "°")],
  [/Seconds$|(?<=[a-z])S$/, duration],
  [/(?<=[a-z])N$/, force],
  [/(?<=[a-z])M$/, length],
  [/(?<=[a-z])C$/, (value) => withUnit(value, "°C")],
  [/(?<=^coverage|^usage|^deviation|^tolerance|[sS]train)$/, (value) => percent(value, 2)],
];

/** @param {string} key */
const unitOf = (key) => UNITS.find(([suffix]) => suffix.test(key));

/** @param {string} key */
export const labelOf = (key) => words(key.replace(unitOf(key)?.[0] ?? "", ""));

/** @param {unknown} value @returns {value is Facts} */
const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** @param {string} key @param {unknown} value @returns {string} */
export function textOf(key, value) {
  if (value == null) return NONE;
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "number")
    return unitOf(key)?.[1](value) ?? (Number.isInteger(value * 2) ? count(value) : number(value, 4));
  if (Array.isArray(value))
    return value.map((item) => textOf(key, item)).join(typeof value[0] === "number" ? ", " : "; ");
  if (isRecord(value))
    return Object.entries(value)
      .map(([name, item]) => `${labelOf(name).toLowerCase()} ${textOf(name, item)}`)
      .join(", ");
  const text = String(value);
  return /^\d{4}-\d\d-\d\dT[\d:.]+Z$/.test(text) && Date.parse(text) ? moment(text) : text;
}

/** Labelled values. A row without a value is left out. @param {[string, Child][]} rows */
export function list(rows) {
  const known = rows.filter(([, value]) => value != null && value !== false && value !== "" && value !== NONE);
  return h(
    "dl",
    { class: "facts" },
    known.map(([label, value]) => {
      const whole = value instanceof Element && value.matches("dl, .scroll") ? "whole" : undefined;
      return [h("dt", { class: whole }, label), h("dd", { class: whole }, value)];
    }),
  );
}

/** @param {object} record @returns {[string, Child][]} */
export function rowsOf(record) {
  return Object.entries(record).map(([key, value]) => {
    if (isRecord(value)) return [labelOf(key), facts(value)];
    return [
      labelOf(key),
      Array.isArray(value) && isRecord(value[0]) ? records(labelOf(key), value) : textOf(key, value),
    ];
  });
}

/** @param {object} record */
export const facts = (record) => list(rowsOf(record));

/** @param {string} label @param {Facts[]} rows */
export function records(label, rows) {
  const keys = [...new Set(rows.flatMap(Object.keys))];
  return table(
    label,
    rows,
    keys.map((key) => ({
      head: labelOf(key),
      class: rows.some((row) => typeof row[key] === "number") ? "number" : undefined,
      cell: (row) => textOf(key, row[key]),
    })),
  );
}
