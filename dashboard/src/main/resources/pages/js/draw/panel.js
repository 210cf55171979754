// The line drawing of a panel.

import { h } from "../lib/dom.js";
import { NONE, panelUnit } from "../lib/format.js";
import { axis, chart, colour, DECADES, line, sideAxis, uPlot } from "./chart.js";

/** @typedef {Twin["panels"][number]["drawings"][number]} PanelDrawing */

/** Lines differ in their dashes too, and take no colour that stands for a status. */
const TONES = ["accent", "ink", "soft"];
const DASHES = [undefined, [6, 4], [2, 3], [10, 3, 2, 3]];

/** @param {PanelDrawing} drawing @param {"x" | "y"} side */
function scaleOf(drawing, side) {
  const largest = drawing.lines.flatMap((each) => each[side]).reduce((most, at) => Math.max(most, Math.abs(at)), 0);
  const [symbol, factor] = panelUnit(drawing[side].unit, largest);
  return { label: [drawing[side].title, symbol].filter(Boolean).join(", "), factor };
}

/** All that a chart cannot change once it is made. @param {PanelDrawing} drawing */
export const shapeOf = (drawing) => [
  drawing.title,
  scaleOf(drawing, "x"),
  scaleOf(drawing, "y"),
  drawing.logY,
  drawing.lines.map(({ name, x }) => [name, x.length === 1]),
];

/** A plain number across may be a calendar year, which has neither a comma nor halves. @param {PanelDrawing} drawing @returns {import("uplot").Axis} */
function plainTicks({ x, lines }) {
  const all = lines.flatMap((each) => each.x);
  const plain = !x.unit && all.length > 0 && all.every((at) => at > 1900 && at < 3000);
  return plain ? { incrs: [1, 2, 5, 10, 20, 50, 100, 200], values: (_, ticks) => ticks.map(String) } : {};
}

/** @param {PanelDrawing} first @param {AbortSignal} signal */
export function panelChart(first, signal) {
  const [across, up] = [scaleOf(first, "x"), scaleOf(first, "y")];
  let { marks } = first;
  const { element, show } = chart(first.title, signal, {
    height: 230,
    axes: [axis(across.label, plainTicks(first)), sideAxis(up.label, first.logY ? DECADES : undefined)],
    series: [
      line(
        across.label,
        "soft",
        first.x.unit ? {} : { value: (_, at) => (at == null ? NONE : String(Number(at.toPrecision(6)))) },
      ),
      ...first.lines.map(({ name, x, dots }, i) =>
        line(
          name,
          TONES[i % TONES.length],
          dots
            ? { paths: () => null, points: { show: true, size: 7 } }
            : { dash: DASHES[i % DASHES.length], points: { show: x.length === 1 } },
        ),
      ),
    ],
    scales: { x: { time: false }, y: { distr: first.logY ? 3 : 1 } },
    padding: [18, 18, 0, 0],
    hooks: {
      draw: [
        (plot) => {
          Object.assign(plot.ctx, { fillStyle: colour("ink")(), textAlign: "center", textBaseline: "bottom" });
          const { ctx, bbox } = plot;
          for (const { x, label } of marks) {
            const at = plot.valToPos(x * across.factor, "x", true);
            const half = ctx.measureText(label).width / 2;
            ctx.fillRect(at, bbox.top, devicePixelRatio, 6 * devicePixelRatio);
            ctx.fillText(label, Math.min(at, ctx.canvas.width - half), bbox.top - 2);
          }
        },
      ],
    },
  });
  return {
    element: h("div", {}, h("small", {}, first.title), element),
    /** @param {PanelDrawing} drawing */
    show(drawing) {
      marks = drawing.marks;
      /** @type {import("uplot").AlignedData[]} */
      const lines = drawing.lines.map(({ x, y }) => [
        // Of points at one x, as in a step, a join would keep only the last.
        x.map(
          (at, i) => (at === x[i + 1] ? at - 1e-9 * (x.lastIndexOf(at) - i) * Math.abs(at || 1) : at) * across.factor,
        ),
        y.map((at) => (drawing.logY && at <= 0 ? null : at * up.factor)),
      ]);
      if (lines.length > 0) show(uPlot.join(lines));
    },
  };
}
