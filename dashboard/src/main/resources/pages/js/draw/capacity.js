import { display, force, inForceUnit } from "../lib/format.js";
import { axis, chart, level, line, sideAxis, uPlot } from "./chart.js";

/** @param {CapacityPoint[]} curve @returns {import("uplot").AlignedData} */
const columns = (curve) => [curve.map((point) => point.strain * 100), curve.map((point) => inForceUnit(point.loadN))];

/** Load against strain up to the next break, intact and damaged, with the present load across it. @param {AbortSignal} signal */
export function capacityChart(signal) {
  /** @type {number | undefined} */
  let loadN;
  let worn = false;
  const { element, show } = chart("Capacity curve", signal, {
    height: 236,
    axes: [axis("Strain of the whole rope, %"), sideAxis(`Load, ${display.unit}`)],
    series: [
      line("Strain", "soft"),
      line("Intact", "soft", { dash: [6, 4], spanGaps: true }),
      line("With its damage", "accent", { width: 2.5, spanGaps: true }),
    ],
    scales: {
      x: { time: false, range: (_, __, max) => [0, max * 1.04] },
      y: { range: (_, __, max) => [0, Math.max(max, inForceUnit(loadN ?? 0)) * 1.08] },
    },
    hooks: {
      draw: [
        (plot) => {
          const capacity = Math.max(...[...plot.data[2]].map((load) => load ?? 0));
          level(
            plot,
            capacity,
            `${worn ? "Without the wear:" : "Carries"} ${force(capacity / inForceUnit(1))}`,
            "accent",
            "left",
          );
          if (loadN !== undefined) level(plot, inForceUnit(loadN), `Latest load ${force(loadN)}`, "ink");
        },
      ],
    },
  });
  return {
    element,
    /** @param {NonNullable<Section["result"]>} result @param {number | undefined} latestN @param {boolean} leavesOutWear */
    show(result, latestN, leavesOutWear) {
      [loadN, worn] = [latestN, leavesOutWear];
      show(uPlot.join([columns(result.intactCurve), columns(result.damagedCurve)]));
    },
  };
}
