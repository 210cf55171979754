import { number, seconds } from "../lib/format.js";
import { chart, colour, level, line, sideAxis, TIME, timeAxis, uPlot } from "./chart.js";

/** The life budget up to now, where it is more than the factored Miner sum. @param {Segment | undefined} segment */
function budgetSoFar(segment) {
  const { timeline, fatigue } = segment ?? {};
  const now = timeline?.marks.find(({ kind }) => kind === "now")?.time;
  if (!timeline || now === undefined || !fatigue?.budget || fatigue.budget.factored <= 1.001 * fatigue.factoredDamage)
    return { time: [], sums: [] };
  const time = timeline.time.filter((each) => each <= now);
  return { time, sums: time.map((_, i) => timeline.prior[i] + timeline.measured[i] + timeline.estimated[i]) };
}

/** The Miner sum and the life budget as they grew, and the forecast's band on to the end of life. @param {AbortSignal} signal */
export function minerChart(signal) {
  let limit = 1;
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
      line("Life budget", "ink", { width: 2, dash: [2, 2], spanGaps: true }),
      line("Early", "accent", { ...ahead, width: 0.01, class: "unlisted" }),
      line("Forecast", "accent", { ...ahead, width: 1.5 }),
      line("Late", "accent", { ...ahead, width: 0.01, class: "unlisted" }),
    ],
    bands: [{ series: [4, 6], fill: colour("accent", 0.15) }],
    scales: { y: { range: (_, __, max) => [0, (max || 1e-9) * 1.1] } },
    hooks: { draw: [(plot) => level(plot, limit, `Limit ${number(limit)}`, "discard", "left")] },
  });
  return {
    element,
    /** @param {Trend} trend @param {Forecast | undefined} forecast @param {Segment | undefined} segment */
    show(trend, forecast, segment) {
      limit = segment?.fatigue.budget?.limit ?? 1;
      const budget = budgetSoFar(segment);
      const now = budget.time.at(-1) ?? trend.time.at(-1) ?? 0;
      const sum = budget.sums.at(-1) ?? trend.factoredDamage.at(-1) ?? 0;
      const ends = [forecast?.earliest, forecast?.likely, forecast?.latest].map((end) =>
        end ? seconds(end) : Number.POSITIVE_INFINITY,
      );
      const times = sum < limit && ends[0] > now ? [...new Set(ends.filter(Number.isFinite))] : [];
      const rays = ends.map((end) =>
        times.length > 0
          ? [sum, ...times.map((time) => Math.min(limit, sum + ((limit - sum) * (time - now)) / (end - now)))]
          : [null],
      );
      const likely = rays[1].map((sum, i) => (times[i - 1] > ends[1] ? null : sum));
      show(
        uPlot.join([
          [trend.time, trend.factoredDamage, trend.damage],
          budget.time.length > 0 ? [budget.time, budget.sums] : [[now], [null]],
          [[now, ...times], rays[0], likely, rays[2]],
        ]),
      );
    },
  };
}
