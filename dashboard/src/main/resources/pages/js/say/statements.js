// A ledger's statements in words.

import { textOf } from "../lib/facts.js";
import { date, plural } from "../lib/format.js";
import { METHODS } from "./inspection.js";

/** @typedef {Record<string, any>} Body a statement as it was given */

/** @param {(string | false | undefined)[]} parts */
const listed = (...parts) => parts.filter(Boolean).join(", ");

/** Load cases hold their packed cycles, which are not for reading. @param {Body} body */
const loads = (body) =>
  Array.isArray(body.cases)
    ? plural(body.cases.length, "load case")
    : `a damage of ${body["damage-per-year"]} a year${body.curve ? ` on ${body.curve}` : ""}`;

/** @param {Body} body */
const segment = (body) => body.segment && `for ${body.segment}`;

/** @param {Body} body */
function source(body) {
  if (body.source !== "neighbour") return body.source === "design" ? "the design's rate" : "its own measurements";
  return listed(`the neighbour ${body.neighbour}`, body["neighbour-segment"], body.factor && `times ${body.factor}`);
}

/** @type {Record<string, (body: Body) => string>} */
const SAID = {
  design: (body) => listed(`Designed for ${loads(body)}`, segment(body)),
  "prior-service": (body) =>
    listed(
      `Served ${body.until ? `until ${date(String(body.until))}` : `${body.years} years`} under ${loads(body)}`,
      segment(body),
    ),
  "unmeasured-time": (body) =>
    listed(
      `Estimated from ${source(body)}`,
      segment(body),
      body.uncertainty && `within a factor of ${body.uncertainty}`,
      body.from && `from ${textOf("", body.from)}`,
      body.to && `to ${textOf("", body.to)}`,
    ),
  inspection({ method, findings, ...rest }) {
    const found = findings?.length > 0 ? `Found: ${textOf("", findings)}` : "Nothing was found";
    return `${listed(METHODS[method] ?? method, textOf("", rest))}. ${found}.`;
  },
};

/** @param {string} type @param {Body} body without its type, id and reason */
export const statementText = (type, body) => (Object.hasOwn(SAID, type) ? SAID[type](body) : textOf("", body));
