import { h } from "./dom.js";
import { NOT_KNOWN } from "./format.js";

/** Labelled values. A row without a value is left out. @param {[string, Child][]} rows */
export function list(rows) {
  const known = rows.filter(([, value]) => value != null && value !== false && value !== "" && value !== NOT_KNOWN);
  return h(
    "dl",
    { class: "facts" },
    known.map(([label, value]) => {
      const whole = value instanceof Element && value.matches("dl, .scroll") ? "whole" : undefined;
      return [h("dt", { class: whole }, label), h("dd", { class: whole }, value)];
    }),
  );
}
