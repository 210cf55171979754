// A bridge's stays side by side, and their deviations day by day.

import { h, svg } from "../lib/dom.js";
import { DAY, date, iso, percent, seconds } from "../lib/format.js";
import { assetLink } from "../lib/route.js";

/** @typedef {NonNullable<StructureState["bridge"]>} Bridge */

const WIDTH = 620;
const MOST_COLUMNS = 100;

/** Blue for a loss and purple for a gain, since green, orange and red are statuses. @param {number} share from -1 to 1 */
export const signedShade = (share) =>
  `color-mix(in oklab, var(--${share < 0 ? "high" : "gain"}) ${Math.round(100 * Math.min(1, Math.abs(share)))}%, var(--level))`;

/** @param {number} share */
export const signedPercent = (share) => `${share < 0 ? "−" : "+"}${percent(Math.abs(share), 2)}`;

/** The deviation that takes the full colour: twice the usual limit. @param {Bridge} bridge */
export function fullScale({ stays }) {
  const limits = stays.flatMap(({ limit }) => limit ?? []).sort((a, b) => a - b);
  return 2 * (limits[limits.length >> 1] ?? 0.01);
}

/** @param {number} full */
export const signedRamp = (full) => [
  h("span", {}, `Deviation: ${signedPercent(-full)}`),
  h("span", { class: "ramp signed" }),
  h("span", {}, signedPercent(full)),
];

/**
 * @param {string} label @param {{id: string, value: number | undefined}[]} stays @param {(value: number) => string} text
 * @param {(value: number) => string} colour @param {number} least how far the axis reaches at least
 */
export function stayBars(label, stays, text, colour, least) {
  const values = stays.flatMap(({ value }) => value ?? []);
  const low = Math.min(-least, ...values);
  const high = Math.max(least, ...values) || 1;
  const [left, top, bottom] = [62, 8, 150];
  /** @param {number} value */
  const y = (value) => bottom - ((value - low) / (high - low)) * (bottom - top);
  const step = (WIDTH - left) / stays.length;
  const every = Math.ceil(12 / step);
  const bars = stays.map(({ id, value }, i) => {
    const x = left + (i + 0.5) * step;
    const width = Math.min(26, 0.75 * step);
    return svg(
      "g",
      {},
      svg("title", {}, `${id}: ${value === undefined ? "not known" : text(value)}`),
      value === undefined
        ? svg("text", { x, y: y(0) - 3, "text-anchor": "middle" }, "?")
        : svg("rect", {
            class: "bar",
            x: x - width / 2,
            width,
            y: Math.min(y(0), y(value)),
            height: Math.max(1, Math.abs(y(value) - y(0))),
            fill: colour(value),
          }),
      i % every === 0 &&
        svg(
          "text",
          { transform: `translate(${x + 3} ${bottom + 10}) rotate(-50)`, "text-anchor": "end" },
          id.slice(-10),
        ),
    );
  });
  const ticks = [...new Set([low, 0, high])].filter((value) => value === 0 || Math.abs(y(value) - y(0)) > 12);
  return svg(
    "svg",
    { class: "drawing", viewBox: `0 0 ${WIDTH} 210`, role: "img", "aria-label": `${label} of each stay` },
    ticks.map((value) =>
      svg("text", { x: left - 6, y: y(value) + 4, "text-anchor": "end" }, value === 0 ? "0" : text(value)),
    ),
    svg("line", { class: "rule", x1: left, x2: WIDTH, y1: y(0), y2: y(0) }),
    bars,
  );
}

/** A row for each stay. Where days share a cell, it shows the one that is furthest out. @param {Bridge} bridge @param {string} firstDay */
export function dayMap(bridge, firstDay) {
  const { stays } = bridge;
  const days = stays[0].deviations.length;
  const together = Math.ceil(days / MOST_COLUMNS);
  const columns = Math.ceil(days / together);
  const [left, row, full] = [90, stays.length > 24 ? 13 : 18, fullScale(bridge)];
  const width = (2 * WIDTH - left) / columns;
  /** @param {number} day */
  const dated = (day) => date(iso(seconds(firstDay) + day * DAY));
  const rows = stays.map(({ asset, deviations }, i) => [
    svg(
      "a",
      { href: assetLink(asset), tabindex: -1 },
      svg("text", { x: left - 6, y: (i + 0.8) * row, "text-anchor": "end" }, asset.slice(-12)),
    ),
    Array.from({ length: columns }, (_, column) => {
      const known = deviations.slice(column * together, (column + 1) * together).flatMap((each) => each ?? []);
      if (known.length === 0) return null;
      const value = known.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
      return svg(
        "rect",
        { x: left + column * width, y: i * row, width: width - 1, height: row - 1, fill: signedShade(value / full) },
        svg("title", {}, `${asset}, ${dated(column * together)}: ${signedPercent(value)}`),
      );
    }),
  ]);
  const every = Math.ceil(columns / 8);
  const ticks = Array.from({ length: Math.max(1, Math.floor(columns / every)) }, (_, i) =>
    svg("text", { x: left + i * every * width, y: stays.length * row + 14 }, dated(i * every * together)),
  );
  return svg(
    "svg",
    {
      class: "drawing",
      viewBox: `0 0 ${2 * WIDTH} ${stays.length * row + 20}`,
      role: "group",
      "aria-label": "Each stay's deviation on each day",
    },
    rows,
    ticks,
  );
}
