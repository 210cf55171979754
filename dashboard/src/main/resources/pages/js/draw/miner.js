import { seconds } from "../lib/format.js";
import { chart, colour, level, line, sideAxis, TIME, timeAxis, uPlot } from "./chart.js";

/** The Miner sum as it grew, and the forecast's band from its latest value to the end of life. @param {AbortSignal} signal */
export function minerChart(signal) {
  /** @type {import("uplot").Series.Points} */
  const latest = {
    show: false,
    size: 7,
    fill: colour("accent"),
    filter: (plot, series) => [[...plot.data[series]].findLastIndex((sum) => sum != null)],
  };
  const ahead = { dash: [5, 4], width: 1, spanGaps: true };
  const { element, show } = chart("Miner sum over time", signal, {
    height: 236,
    axes: [timeAxis(), sideAxis("Miner sum")],
    series: [
      TIME,
      line("Factored", "accent", { width: 2, spanGaps: true, points: latest }),
      line("Raw", "soft", { spanGaps: true }),
      line("Early", "accent", { ...ahead, width: 0.01, class: "unlisted" }),
      line("Forecast", "accent", { ...ahead, width: 1.5 }),
      line("Late", "accent", { ...ahead, width: 0.01, class: "unlisted" }),
    ],
    bands: [{ series: [3, 5], fill: colour("accent", 0.15) }],
    scales: { y: { range: (_, __, max) => [0, (max || 1e-9) * 1.1] } },
    hooks: { draw: [(plot) => level(plot, 1, "Sum of 1", "discard", "left")] },
  });
  return {
    element,
    /** @param {Trend} trend @param {Forecast | undefined} forecast */
    show(trend, forecast) {
      const [now, sum] = [trend.time.at(-1) ?? 0, trend.factoredDamage.at(-1) ?? 0];
      const ends = [forecast?.earliest, forecast?.likely, forecast?.latest].map((end) =>
        end ? seconds(end) : Number.POSITIVE_INFINITY,
      );
      const times = sum < 1 && ends[0] > now ? [...new Set(ends.filter(Number.isFinite))] : [];
      const rays = ends.map((end) =>
        times.length > 0
          ? [sum, ...times.map((time) => Math.min(1, sum + ((1 - sum) * (time - now)) / (end - now)))]
          : [null],
      );
      const likely = rays[1].map((sum, i) => (times[i - 1] > ends[1] ? null : sum));
      show(
        uPlot.join([
          [trend.time, trend.factoredDamage, trend.damage],
          [[now, ...times], rays[0], likely, rays[2]],
        ]),
      );
    },
  };
}
