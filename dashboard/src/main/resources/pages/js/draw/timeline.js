// A life budget through time: its four parts stacked, each in a pattern of its own.

import { h } from "../lib/dom.js";
import { number } from "../lib/format.js";
import { MARKS, PARTS } from "../say/budget.js";
import { chart, colour, level, line, sideAxis, TIME, timeAxis } from "./chart.js";

/** @typedef {import("uplot")} Plot */

/** The side of a pattern's tile, in CSS pixels. */
const TILE = 7;
const LABEL_ROW = 14;
/** Below this share of the limit, the chart is scaled to the budget and leaves the limit out. */
const NEAR = 0.1;

/**
 * The strokes of each pattern are x1, y1, x2, y2 in a unit tile. drawings.css has the same patterns for the keys.
 *
 * @type {{kind: BudgetPart["kind"], key: "prior" | "measured" | "estimated" | "toCome", tone: string, ground: number, strokes: number[][]}[]}
 */
const LAYERS = [
  {
    kind: "prior",
    key: "prior",
    tone: "soft",
    ground: 0.2,
    strokes: [
      [0, 0.5, 1, 0.5],
      [0.5, 0, 0.5, 1],
    ],
  },
  { kind: "measured", key: "measured", tone: "accent", ground: 0.85, strokes: [] },
  { kind: "estimated", key: "estimated", tone: "accent", ground: 0.15, strokes: [[0, 1, 1, 0]] },
  { kind: "to-come", key: "toCome", tone: "soft", ground: 0.06, strokes: [[0.4, 0.5, 0.6, 0.5]] },
];

/** Where labels would overlap, the earlier of these keeps its own. @type {TimelineMark["kind"][]} */
const LABELLED = ["now", "design-life", "extension", "installed", "first-sample"];

/** @param {CanvasRenderingContext2D} ctx @param {(typeof LAYERS)[number]} layer */
function pattern(ctx, { tone, ground, strokes }) {
  const side = Math.round(TILE * devicePixelRatio);
  const tile = h("canvas", { width: side, height: side });
  const pen = tile.getContext("2d");
  if (!pen) return colour(tone, ground)();
  Object.assign(pen, { fillStyle: colour(tone, ground)(), strokeStyle: colour(tone)(), lineWidth: devicePixelRatio });
  pen.fillRect(0, 0, side, side);
  for (const [x1, y1, x2, y2] of strokes) {
    pen.moveTo(x1 * side, y1 * side);
    pen.lineTo(x2 * side, y2 * side);
  }
  pen.stroke();
  return ctx.createPattern(tile, "repeat") ?? colour(tone, ground)();
}

/** @param {Plot} plot @param {Timeline} timeline */
function drawParts(plot, timeline) {
  const { ctx } = plot;
  /** @param {number[]} sums */
  const points = (sums) =>
    sums.map((sum, i) => [plot.valToPos(timeline.time[i], "x", true), plot.valToPos(sum, "y", true)]);
  let below = timeline.time.map(() => 0);
  for (const layer of LAYERS) {
    const above = below.map((sum, i) => sum + timeline[layer.key][i]);
    ctx.beginPath();
    for (const [x, y] of [...points(above), ...points(below).reverse()]) ctx.lineTo(x, y);
    ctx.fillStyle = pattern(ctx, layer);
    ctx.fill();
    below = above;
  }
}

/** A triangle on the time axis for an inspection, and a labelled line for each other mark. @param {Plot} plot @param {TimelineMark[]} marks */
function drawMarks(plot, marks) {
  const { ctx, bbox } = plot;
  const [scale, foot] = [devicePixelRatio, bbox.top + bbox.height];
  ctx.save();
  Object.assign(ctx, { fillStyle: colour("ink")(), strokeStyle: colour("edge")(), lineWidth: scale });
  Object.assign(ctx, { textAlign: "left", textBaseline: "bottom" });
  for (const { time } of marks.filter(({ kind }) => kind === "inspection")) {
    const x = plot.valToPos(time, "x", true);
    ctx.fill(new Path2D(`M${x} ${foot - 4 * scale}l${5 * scale} ${8 * scale}h${-10 * scale}z`));
  }
  /** @type {{row: number, left: number, right: number}[]} */
  const taken = [];
  for (const { kind, time } of LABELLED.flatMap((wanted) => marks.filter((mark) => mark.kind === wanted))) {
    const x = plot.valToPos(time, "x", true);
    const { width } = ctx.measureText(MARKS[kind]);
    const left = Math.min(x - width / 2, ctx.canvas.width - width);
    const right = left + width + 6 * scale;
    const row = [0, 1].find((row) => taken.every((it) => it.row !== row || it.right < left || it.left > right));
    ctx.stroke(new Path2D(`M${x} ${bbox.top}V${foot}`));
    if (row === undefined) continue;
    taken.push({ row, left, right });
    ctx.fillText(MARKS[kind], left, bbox.top - (2 + row * LABEL_ROW) * scale);
  }
  ctx.restore();
}

/** @param {Timeline} timeline */
const totals = (timeline) => timeline.time.map((_, i) => LAYERS.reduce((sum, { key }) => sum + timeline[key][i], 0));

/** A very wide range runs off the top, so that it does not flatten the parts. @param {Timeline} timeline */
function topOf(timeline) {
  const [total, high] = [Math.max(...totals(timeline)), Math.max(...timeline.high)];
  const limit = high >= NEAR * timeline.limit || high === 0 ? timeline.limit : 0;
  return 1.08 * Math.max(limit, total, Math.min(high, 2 * Math.max(total, limit)));
}

/** @param {string} label @param {AbortSignal} signal */
export function timelineChart(label, signal) {
  /** @type {Timeline | undefined} */
  let shown;
  const bound = { dash: [5, 4], width: 1 };
  const { element, show } = chart(label, signal, {
    height: 320,
    padding: [2 * LABEL_ROW + 6, 18, 0, 0],
    axes: [timeAxis(), sideAxis("Factored damage")],
    cursor: { y: false, drag: { x: false, y: false }, points: { show: false } },
    series: [
      TIME,
      ...LAYERS.map(({ kind, tone }) => line(PARTS[kind], tone, { class: `part-${kind}`, paths: () => null })),
      line("Total", "ink"),
      line("90 % range, from", "ink", bound),
      line("to", "ink", bound),
    ],
    scales: { y: { range: () => [0, shown ? topOf(shown) : 1] } },
    hooks: {
      drawAxes: [(plot) => shown && drawParts(plot, shown)],
      draw: [
        (plot) => {
          if (!shown) return;
          level(plot, shown.limit, `Limit ${number(shown.limit)}`, "discard", "left");
          drawMarks(plot, shown.marks);
        },
      ],
    },
  });
  element.classList.add("timeline");
  return {
    element,
    /** @param {Timeline} timeline @returns {boolean} whether the limit is in view */
    show(timeline) {
      shown = timeline;
      show([timeline.time, ...LAYERS.map(({ key }) => timeline[key]), totals(timeline), timeline.low, timeline.high]);
      return topOf(timeline) >= timeline.limit;
    },
  };
}
