// A structure's channels, and the ropes that a statement reaches, before and after it.

import { panelDetails } from "../asset/panels.js";
import { h } from "../lib/dom.js";
import { count, force, number, percent, reading, unitOf } from "../lib/format.js";
import { notes, table, warnings } from "../lib/parts.js";
import { badge } from "../lib/status.js";
import { factoredSum } from "../say/fatigue.js";

/**
 * A column that shows a figure once if it stays, and otherwise what it was and what it becomes.
 *
 * @template T
 * @param {string} head @param {(state: T) => string} text @param {(state: T) => Child} [show]
 * @returns {import("../lib/parts.js").Column<{before: T, after: T}>}
 */
const change = (head, text, show = text) => ({
  head,
  class: "number",
  cell: ({ before, after }) =>
    text(before) === text(after) ? show(after) : [h("strong", {}, show(after)), h("small", {}, `was ${text(before)}`)],
});

/** @type {import("../lib/parts.js").Column<{before: Channel, after: Channel}>[]} */
const CHANNEL_COLUMNS = [
  { head: "Channel", cell: ({ after }) => after.name },
  change("Samples", ({ samples }) => count(samples)),
  change("Lowest", (channel) => reading(channel.min, unitOf(channel))),
  change("Mean", (channel) => reading(channel.mean, unitOf(channel))),
  change("Highest", (channel) => reading(channel.max, unitOf(channel))),
  change("Excluded", ({ excluded }) => count(excluded)),
];

/** @type {import("../lib/parts.js").Column<{before: Twin, after: Twin}>[]} */
const ROPE_COLUMNS = [
  { head: "Rope", class: "tight", cell: ({ after }) => after.name },
  change(
    "Status",
    ({ status }) => status,
    ({ status }) => badge(status),
  ),
  change("Load samples", ({ samples }) => count(samples)),
  change("Factored Miner sum", ({ fatigue }) => number(factoredSum(fatigue), 5)),
  change("Peak tension", ({ load }) => force(load?.peakN)),
  change("Coverage", ({ fatigue }) => percent(fatigue.coverage)),
];

/** @param {StructurePreview} preview */
export function structureComparison({ before, after, ropes, notes: lines, warnings: warned }) {
  const channels = after.channels.map((channel, i) => ({ before: before.channels[i], after: channel }));
  return [
    warnings(warned),
    channels.length > 0 && table("The structure's channels afterwards", channels, CHANNEL_COLUMNS),
    ropes.length > 0 && table("Its ropes afterwards", ropes, ROPE_COLUMNS),
    after.bridge && after.panels.map(panelDetails),
    notes(lines),
  ];
}
