import { h, svg } from "./dom.js";
import { words } from "./format.js";

/** Worst first. */
export const STATUSES = /** @type {const} */ (["discard", "critical", "warning", "unknown", "ok", "retired"]);

/** @param {Status | Severity} status */
export const rank = (status) => (status === "info" ? 3.5 : STATUSES.indexOf(status));

/** Each state has a shape and a word as well as a colour. */
const SHAPES = {
  discard: "M2.5 2.5l7 7m0-7l-7 7",
  critical: "M6 1l5 5-5 5-5-5zM6 4.5v2.5",
  warning: "M6 1.5l5 9H1z",
  unknown: "M3.5 4a2.5 2.5 0 1 1 2.500 2.500v1M6 10.500v.01",
  ok: "M2 6.500l2.800 2.800L10 3",
  info: "M6 5.500V10M6 2.200v.01",
  retired: "M2 6h8",
};

/** @param {Status | Severity} status @param {string} [text] */
export function badge(status, text = status === "ok" ? "OK" : words(status)) {
  const icon = svg(
    "svg",
    { viewBox: "0 0 12 12", width: 12, height: 12, "aria-hidden": true },
    svg("path", { d: SHAPES[status] }),
  );
  return h("span", { class: `badge ${status}` }, icon, text);
}

/** @param {boolean} simulated */
export const simulatedTag = (simulated) => simulated && h("span", { class: "tag" }, "Simulated");

/** A small bar beside a figure, full at 1. @param {number | undefined} share */
export function meter(share) {
  if (share === undefined) return null;
  const bar = svg("rect", { width: `${Math.min(1, Math.max(0, share)) * 100}%`, height: "100%" });
  return svg("svg", { class: "meter wide-only", "aria-hidden": true }, bar);
}
