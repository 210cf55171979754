// An alert's evidence. Keys that are not listed here end in their unit, and are shown by that.

import { labelOf, list, textOf } from "../lib/facts.js";
import { duration, percent } from "../lib/format.js";

/** @type {Record<string, string>} */
const LABELS = {
  afterN: "Tension after",
  beforeN: "Tension before",
  bestRatio: "Strength left, with breaks evenly spread",
  changeShare: "Change in force",
  damage: "Miner sum, without factors",
  diameterM: "Measured diameter",
  end: "End of its design life",
  excursions: "Times in all",
  factoredBudget: "Factored life budget",
  factoredDamage: "Factored Miner sum",
  factoredEstimate: "Of the budget, estimated",
  expectedM: "A lost line would give",
  lines: "Lines concerned",
  last: "Last sample",
  limitSeconds: "Silence allowed",
  limitShare: "Least change that counts",
  neighbourShares: "Its neighbours' changes",
  stayShares: "The stays that moved",
  takenUpShare: "Made up by its neighbours",
  misdated: "Misdated samples, kept aside",
  offsetSeconds: "The logger's clock",
  ratio: "Strength left",
  residualN: "Residual strength",
  risen: "Neighbours that rose",
  seconds: "Broken within",
  silent: "Neighbours with no data",
  steady: "Neighbours that did not rise",
  strengthAtMost: "Strength left, at most",
  usage: "Share of the limit",
};

/** Their usage is of the discard limit, whichever limit the alert names. */
const GRADED = ["residual-strength", "fatigue"];

/** @param {string} key @param {Alert} alert */
const labelText = (key, { rule }) =>
  key === "usage" && GRADED.includes(rule) ? "Share of the discard limit" : (LABELS[key] ?? labelOf(key));

/** @param {string} key @param {unknown} value @param {Alert} alert */
function valueText(key, value, { rule, evidence }) {
  if (key === "risen" || key.endsWith("Shares"))
    return Object.entries(value ?? {})
      .map(([line, share]) => `${line} by ${percent(share)}`)
      .join(", ");
  if (Array.isArray(value)) return value.join(", ");
  if (typeof value !== "number") return textOf(key, value);
  if (key.endsWith("Share")) return percent(value, 2);
  if (key === "offsetSeconds") return `${duration(Math.abs(value))} ${value < 0 ? "behind" : "ahead"}`;
  if (key === "seconds") return value > 0 && duration(value);
  if (["ratio", "bestRatio", "strengthAtMost"].includes(key) || (key === "limit" && rule === "residual-strength"))
    return percent(value);
  const unit = rule === "wire-break-rate" ? "breaks" : evidence.unit;
  return unit && ["value", "limit"].includes(key) ? `${textOf(key, value)} ${unit}` : textOf(key, value);
}

/** @param {Alert} alert */
export function evidenceList(alert) {
  const entries = Object.entries(alert.evidence).filter(([key]) => key !== "unit");
  return (
    entries.length > 0 && list(entries.map(([key, value]) => [labelText(key, alert), valueText(key, value, alert)]))
  );
}
