// uPlot in the page's colours, at the width of its box.

import uPlot from "../../webjars/uplot/1.6.30/dist/uPlot.esm.js";
import { h } from "../lib/dom.js";
import { DAY, display, iso, moment, NONE, number, YEAR } from "../lib/format.js";

export { uPlot };

/** @type {Map<string, string>} */
const colours = new Map();
addEventListener("theme", () => colours.clear());

/** A canvas cannot read CSS variables, so they are resolved whenever it is drawn. @param {string} name */
export const colour =
  (name, opacity = 1) =>
  () => {
    if (!colours.has(name)) {
      const probe = document.body.appendChild(h("span"));
      probe.style.color = `var(--${name})`;
      colours.set(name, getComputedStyle(probe).color);
      probe.remove();
    }
    return String(colours.get(name)).replace(")", `, ${opacity})`);
  };

const font = () => `12px ${getComputedStyle(document.body).fontFamily}`;

/** @param {string} [label] @param {uPlot.Axis} [more] @returns {uPlot.Axis} */
export const axis = (label, more) => ({
  label,
  labelSize: 16,
  labelFont: font(),
  font: font(),
  stroke: colour("soft"),
  grid: { stroke: colour("line", 0.7), width: 1 },
  ticks: { show: false },
  gap: 6,
  size: 26,
  values: (_, ticks) => ticks.map((tick) => (tick == null ? "" : number(tick, 6).replace(/\.?0+e/, "e"))),
  ...more,
});

/** @param {string} label @param {uPlot.Axis} [more] */
export const sideAxis = (label, more) =>
  axis(label, { size: (_, texts) => 12 + 7 * Math.max(4, ...(texts ?? []).map((text) => text.length)), ...more });

/** Only the powers of ten are labelled. @type {uPlot.Axis} */
export const DECADES = {
  splits: (_, __, min, max) => {
    const first = Math.ceil(Math.log10(min) - 1e-9);
    return Array.from({ length: Math.floor(Math.log10(max) + 1e-9) - first + 1 }, (_, i) => 10 ** (first + i));
  },
  filter: (_, ticks) => ticks,
  values: (_, ticks) => {
    const every = Math.ceil(ticks.length / 7);
    return ticks.map((tick) => {
      if (Math.round(Math.log10(tick)) % every !== 0) return "";
      return tick >= 1e-3 && tick < 1e4 ? number(tick) : tick.toExponential(0).replace("+", "");
    });
  },
};

const DATE = "\n{YYYY}-{MM}-{DD}";
/** @param {number} step @param {string} format */
const withDate = (step, format) => [step, format, DATE, null, DATE, null, null, null, 1];

export const timeAxis = () =>
  axis(display.zone, {
    size: 40,
    lineGap: 1.25,
    // uPlot's longest step is a century, and it labels nothing if even those are too close. A forecast can be longer.
    space: (_, __, min, max, width) => Math.min(80, (width * 99 * YEAR) / (max - min)),
    rotate: (_, __, ___, space) => (space < 40 ? -45 : 0),

    values: [
      [YEAR - DAY, "{YYYY}", null, null, null, null, null, null, 1],
      [28 * DAY, "{MMM}", "\n{YYYY}", null, null, null, null, null, 1],
      [DAY, "{D} {MMM}", "\n{YYYY}", null, null, null, null, null, 1],
      withDate(60, "{HH}:{mm}"),
      withDate(1, "{HH}:{mm}:{ss}"),
      withDate(0.001, "{mm}:{ss}.{fff}"),
    ],
  });

/** @type {uPlot.Series} */
export const TIME = {
  label: "Time",
  value: (_, time) => (time == null ? NONE : moment(iso(time), true)),
};

/** @param {string} label @param {string} tone @param {uPlot.Series} [more] @returns {uPlot.Series} */
export const line = (label, tone, more) => ({
  label,
  stroke: colour(tone),
  width: 1.5,
  points: { show: false },
  // With the pointer off the chart, no value is asked for.
  value: (_, value, __, index) => (index == null ? NONE : number(value, 5)),
  ...more,
});

/** A dashed level across the plot, if it is in view. @param {uPlot} plot @param {number} value @param {string} text @param {string} tone */
export function level(plot, value, text, tone, side = "right") {
  const { ctx, bbox } = plot;
  const y = plot.valToPos(value, "y", true);
  if (!(y >= bbox.top && y <= bbox.top + bbox.height)) return;
  const scale = devicePixelRatio;
  ctx.save();
  ctx.strokeStyle = ctx.fillStyle = colour(tone)();
  ctx.lineWidth = scale;
  ctx.setLineDash([5 * scale, 4 * scale]);
  ctx.beginPath();
  ctx.moveTo(bbox.left, y);
  ctx.lineTo(bbox.left + bbox.width, y);
  ctx.stroke();
  ctx.font = font().replace("12", String(12 * scale));
  ctx.textAlign = side === "right" ? "right" : "left";
  ctx.textBaseline = y - bbox.top < 14 * scale ? "top" : "bottom";
  ctx.fillText(
    text,
    side === "right" ? bbox.left + bbox.width - 4 * scale : bbox.left + 4 * scale,
    y + (ctx.textBaseline === "top" ? 3 : -2) * scale,
  );
  ctx.restore();
}

/** @param {string} label @param {AbortSignal} signal @param {Omit<uPlot.Options, "width">} options */
export function chart(label, signal, options) {
  const element = h("figure", { class: "chart", "aria-label": label });
  /** @type {uPlot | undefined} */
  let plot;
  /** @type {uPlot.AlignedData | undefined} */
  let data;
  // The plot is made once there is both something to draw and a width to draw it at.
  function fit() {
    const width = element.clientWidth;
    if (!data || width === 0) return;
    plot ??= new uPlot(
      {
        width,
        padding: [10, 18, 0, 0],
        tzDate: (time) => uPlot.tzDate(new Date(time * 1000), display.zone === "UTC" ? "Etc/UTC" : display.zone),
        cursor: { y: false, drag: { x: false, y: false } },
        legend: { markers: { dash: (_, i) => (options.series[i].dash ? "dashed" : "solid") } },
        ...options,
      },
      data,
      element,
    );
    if (plot.width !== width) plot.setSize({ width, height: options.height });
  }
  const observer = new ResizeObserver(() => requestAnimationFrame(() => signal.aborted || fit()));
  observer.observe(element);
  addEventListener("theme", () => plot?.redraw(), { signal });
  signal.addEventListener("abort", () => {
    observer.disconnect();
    plot?.destroy();
  });
  /** @param {uPlot.AlignedData} next */
  function show(next) {
    data = next;
    plot?.setData(next);
    fit();
  }
  return { element, show };
}

/** A dashed upright across the plot, if it is in view. @param {uPlot} plot @param {number} time @param {string} text */
export function upright(plot, time, text) {
  const { ctx, bbox } = plot;
  const x = plot.valToPos(time, "x", true);
  if (!(x >= bbox.left && x <= bbox.left + bbox.width)) return;
  const [scale, late] = [devicePixelRatio, x > bbox.left + bbox.width / 2];
  ctx.save();
  ctx.strokeStyle = ctx.fillStyle = colour("ink")();
  ctx.lineWidth = scale;
  ctx.setLineDash([5 * scale, 4 * scale]);
  ctx.beginPath();
  ctx.moveTo(x, bbox.top);
  ctx.lineTo(x, bbox.top + bbox.height);
  ctx.stroke();
  ctx.font = font().replace("12", String(12 * scale));
  ctx.textAlign = late ? "right" : "left";
  ctx.textBaseline = "top";
  ctx.fillText(text, x + (late ? -4 : 4) * scale, bbox.top);
  ctx.restore();
}
