// A statement in words, for its preview and for the ledger. Every key shows, with its figures exactly as they were given.
import { moment, plural } from "../lib/format.js";
import { METHODS } from "./inspection.js";

/** As StatementText.java has them. @type {Record<string, string>} */
const LABELS = {
  time: "on",
  position: "at",
  start: "seen from",
  end: "seen to",
  broken: "broken wires",
  elements: "namely",
  "area-loss": "metal lost",
  valley: "valley breaks",
  termination: "at a termination",
  baseline: "later loss counts from this size",
  combine: "on top of earlier calibrations",
  "damage-per-year": "damage a year",
  of: "of the entry",
  "received-to": "received before",
  assets: "ropes",
  findings: "found:",
  source: "estimated from",
  fatigue: "",
  rope: "new rope:",
};

/** @param {unknown} value @returns {string} */
function valueText(value) {
  if (Array.isArray(value)) return value.map(valueText).join(typeof value[0] === "object" ? "; " : " ");
  if (typeof value === "object" && value !== null)
    return Object.entries(value)
      .filter(([, each]) => each != null)
      .map(([key, each]) => fieldText(key, each))
      .join(", ");
  const text = String(value);
  return /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(text) ? moment(text, true) : text;
}

/** @param {string} key @param {unknown} value */
function fieldText(key, value) {
  const label = Object.hasOwn(LABELS, key) ? LABELS[key] : key.replaceAll("-", " ");
  if (typeof value === "boolean") return value ? label : `not ${label}`;
  // Load cases hold their packed cycles, which are not for reading.
  if (key === "cases" && Array.isArray(value)) return `from ${plural(value.length, "load case")}`;
  if (key === "findings" && Array.isArray(value) && value.length === 0) return "nothing was found";
  if (key === "method" && Object.hasOwn(METHODS, String(value))) return METHODS[String(value)].toLowerCase();
  return `${label} ${valueText(value)}`.trim();
}

/** Without its type, id and reason. @param {Facts} statement */
export function statementText({ type: _, id: __, reason: ___, "cycles-per-year": ____, ...body }) {
  const text = valueText(body);
  return text.charAt(0).toUpperCase() + text.slice(1);
}
