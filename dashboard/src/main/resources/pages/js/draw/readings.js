import { force, shownUnit } from "../lib/format.js";
import { chart, colour, level, line, sideAxis, TIME, timeAxis, upright } from "./chart.js";

/**
 * A channel as the band between its lowest and highest samples, so that no zoom hides a peak.
 *
 * @param {string} label @param {string} unit SI @param {AbortSignal} signal
 * @param {{height?: number, stiffnessN?: number, zoom?: (from: number, to: number) => void}} [options]
 */
export function readingsChart(label, unit, signal, { height = 220, stiffnessN, zoom } = {}) {
  const [shown, factor] = shownUnit(unit);
  /** @param {number} load as shown */
  const microstrain = (load) => (1e6 * load) / factor / (stiffnessN ?? 1);
  /** @type {{from?: number, to?: number, limitN?: number, replaced?: number[], exact?: boolean}} */
  let view = {};
  /** A point that no line reaches would not be seen. @type {import("uplot").Series.Points} */
  const points = {
    size: 4,
    fill: colour("accent"),
    show: (plot) => Boolean(view.exact) && plot.data[0].length < plot.width / 6,
    filter: (plot, series, all) => {
      const values = plot.data[series];
      const alone = all
        ? []
        : [...values.keys()].filter((i) => values[i] != null && values[i - 1] == null && values[i + 1] == null);
      return alone.length > 0 ? alone : null;
    },
  };
  const { element, show } = chart(label, signal, {
    height,
    axes: [
      timeAxis(),
      sideAxis(shown),
      ...(stiffnessN ? [sideAxis("Rope strain, µm/m", { scale: "strain", side: 1, grid: { show: false } })] : []),
    ],
    series: [TIME, line("Highest", "accent", { width: 1, points }), line("Lowest", "accent", { width: 1, points })],
    bands: [{ series: [1, 2], fill: colour("accent", 0.35) }],
    scales: {
      x: { range: (_, min, max) => [view.from ?? min, view.to ?? max] },
      strain: { from: "y", range: (_, min, max) => [microstrain(min), microstrain(max)] },
    },
    cursor: {
      y: false,
      drag: { x: Boolean(zoom), y: false, setScale: false, dist: 6 },
      bind: { dblclick: () => null },
    },
    hooks: {
      draw: [
        (plot) => {
          for (const time of view.replaced ?? []) upright(plot, time, "Replaced");
        },
        (plot) => view.limitN && level(plot, view.limitN * factor, `Present limit ${force(view.limitN)}`, "critical"),
      ],
      setSelect: [
        (plot) => {
          const { left, width } = plot.select;
          if (width < 6) return;
          plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
          zoom?.(plot.posToVal(left, "x"), plot.posToVal(left + width, "x"));
        },
      ],
    },
  });
  /** @param {(number | null)[]} values */
  const scaled = (values) => values.map((value) => (value == null ? null : value * factor));
  return {
    element,
    /** @param {Pick<Series, "time" | "min" | "max" | "exact">} series @param {{from?: number, to?: number, limitN?: number, replaced?: number[]}} window */
    show(series, window) {
      view = { ...window, exact: series.exact };
      show([series.time, scaled(series.max), scaled(series.min)]);
    },
  };
}
