import { h, svg } from "../lib/dom.js";
import { count, display, inForceUnit, number } from "../lib/format.js";
import { axis, chart, DECADES, line, sideAxis, uPlot } from "./chart.js";
import { ramp, shade } from "./ramp.js";

/** How many cycles exceeded each range, beside how many of that range the rope would last. @param {AbortSignal} signal */
export function spectrumChart(signal) {
  const { element, show } = chart("Load spectrum and S-N curve", signal, {
    height: 236,
    axes: [axis("Cycles", DECADES), sideAxis(`Range, ${display.unit}`, DECADES)],
    series: [
      line("Cycles", "soft"),
      line("Counted", "accent", { width: 2, spanGaps: true, paths: uPlot.paths.stepped?.({ align: -1 }) }),
      line("S-N curve", "ink", { dash: [6, 4], spanGaps: true }),
    ],
    scales: { x: { time: false, distr: 3 }, y: { distr: 3 } },
  });
  return {
    element,
    /** @param {CycleMatrix} matrix */
    show({ cells, curve }) {
      const ranges = [...new Set(cells.map((cell) => cell.rangeHighN))]
        .filter((range) => range > 0)
        .sort((a, b) => b - a);
      const exceeded = ranges.map((range) =>
        cells.reduce((sum, cell) => sum + (cell.rangeHighN >= range ? cell.count : 0), 0),
      );
      const points = curve
        .filter((point) => point.cyclesToFailure >= 1 && point.cyclesToFailure <= 1e12)
        .sort((a, b) => a.cyclesToFailure - b.cyclesToFailure);
      show(
        uPlot.join([
          [[0.1, ...exceeded], [ranges[0], ...ranges].map((range) => inForceUnit(range))],
          [points.map((point) => point.cyclesToFailure), points.map((point) => inForceUnit(point.rangeN))],
        ]),
      );
    },
  };
}

/** Round values between `low` and `high`, about `wanted` of them. @param {number} low @param {number} high @param {number} wanted */
export function ticks(low, high, wanted) {
  const rough = (high - low) / wanted;
  if (!(rough > 0)) return [low];
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

/** Cycles by range and mean. @param {CycleCell[]} cells */
export function matrixDrawing(cells) {
  const [left, right, top, bottom] = [58, 410, 8, 208];
  const [meanLow, meanHigh] = [
    Math.min(...cells.map((cell) => cell.meanLowN)),
    Math.max(...cells.map((cell) => cell.meanHighN)),
  ];
  const rangeHigh = Math.max(...cells.map((cell) => cell.rangeHighN));
  const [fewest, most] = [Math.min(...cells.map((cell) => cell.count)), Math.max(...cells.map((cell) => cell.count))];
  /** @param {number} mean */
  const x = (mean) => left + ((right - left) * (mean - meanLow)) / (meanHigh - meanLow || 1);
  /** @param {number} range */
  const y = (range) => bottom - ((bottom - top) * range) / (rangeHigh || 1);
  /** @param {number} newtons */
  const shown = (newtons) => number(inForceUnit(newtons), 5);
  const boxes = cells.map((cell) =>
    svg(
      "rect",
      {
        x: x(cell.meanLowN),
        y: y(cell.rangeHighN),
        width: Math.max(1.5, x(cell.meanHighN) - x(cell.meanLowN) - 0.5),
        height: Math.max(1.5, y(cell.rangeLowN) - y(cell.rangeHighN) - 0.5),
        fill: shade(0.12 + (0.88 * Math.log(cell.count / fewest)) / (Math.log(most / fewest) || 1)),
      },
      svg(
        "title",
        {},
        `${count(cell.count)} cycles: range ${shown(cell.rangeLowN)} to ${shown(cell.rangeHighN)} ${display.unit}, mean ${shown(cell.meanLowN)} to ${shown(cell.meanHighN)} ${display.unit}`,
      ),
    ),
  );
  const label = `Cycle matrix: ranges up to ${shown(rangeHigh)} ${display.unit}, means from ${shown(meanLow)} to ${shown(meanHigh)} ${display.unit}`;
  return [
    svg(
      "svg",
      { class: "drawing matrix", viewBox: "0 0 430 246", role: "img", "aria-label": label },
      boxes,
      svg("path", { class: "rule", d: `M${left} ${top}V${bottom}H${right}` }),
      ticks(meanLow, meanHigh, 5).map((mean) =>
        svg("text", { x: x(mean), y: bottom + 16, "text-anchor": "middle" }, shown(mean)),
      ),
      ticks(0, rangeHigh, 5).map((range) =>
        svg("text", { x: left - 6, y: y(range) + 4, "text-anchor": "end" }, shown(range)),
      ),
      svg("text", { x: (left + right) / 2, y: 242, "text-anchor": "middle" }, `Mean, ${display.unit}`),
      svg(
        "text",
        { transform: `translate(11 ${(top + bottom) / 2}) rotate(-90)`, "text-anchor": "middle" },
        `Range, ${display.unit}`,
      ),
    ),
    h("div", { class: "key" }, ramp("Cycles, log scale", count(fewest), count(most))),
  ];
}
