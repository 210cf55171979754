// The panels that only some assets have: sockets, a conductor's state, and the force from vibration or against a baseline.

import { axis, chart, colour, DECADES, line, sideAxis } from "../draw/chart.js";
import { h, patch } from "../lib/dom.js";
import { facts, labelOf, list, textOf } from "../lib/facts.js";
import { force, length, moment, percent, withUnit } from "../lib/format.js";
import { banner, card, empty, notes, table } from "../lib/parts.js";
import { marginText } from "../say/sensor.js";

/** @param {AssetContext} asset */
export function fittingCards(asset) {
  const others = h("div", { class: "grid" });
  const vibration = vibrationCard(asset);
  asset.watch((twin) => {
    patch(
      others,
      twin.sockets.map(socketCard),
      twin.conductor && conductorCard(twin.conductor),
      twin.baseline && baselineCard(twin.baseline),
    );
  });
  return [vibration, others];
}

/** @param {Twin["sockets"][number]} socket */
function socketCard({ end, check, peakCheck, slipM, slipGrowthM }) {
  const keys = Object.keys({ ...check, ...peakCheck }).filter((key) => key !== "notes");
  /** @param {string} head @param {SocketCheck | undefined} result */
  const column = (head, result) => ({
    head,
    class: "number",
    cell: (/** @type {string} */ key) =>
      key === "utilisation" ? percent(result?.utilisation) : textOf(key, result?.[key]),
  });
  return card(
    `Socket ${end.toUpperCase()}`,
    end === "a" ? "at the start" : "at the end",
    keys.length > 0
      ? table(`Socket ${end}`, keys, [
          { head: "Quantity", cell: labelOf },
          column("Latest", check),
          column("At the peak", peakCheck),
        ])
      : empty("No load has been measured."),
    slipM !== undefined &&
      list([
        ["Slip", length(slipM)],
        ["Recent growth", length(slipGrowthM)],
      ]),
    notes([...(check?.notes ?? []), ...(peakCheck?.notes ?? [])]),
  );
}

/** @param {NonNullable<Twin["conductor"]>} conductor */
function conductorCard({ notes: lines, ...state }) {
  return card("Conductor", "stresses are positive in tension", facts(state), notes(lines));
}

/** @param {NonNullable<Twin["baseline"]>} baseline */
function baselineCard(baseline) {
  return card(
    "Force against the baseline",
    null,
    list([
      ["Measured", force(baseline.measuredN)],
      ["Expected", force(baseline.expectedN)],
      ["At a temperature of", withUnit(baseline.temperatureC, "°C", 3)],
      ["Deviation", `${(baseline.deviation * 100).toFixed(1)} %`],
      ["Allowed", `± ${percent(baseline.tolerance)}`],
    ]),
  );
}

/** @param {AssetContext} asset */
function vibrationCard(asset) {
  /** @type {StayForce["modes"]} */
  let modes = [];
  const spectrum = chart("Spectrum of the acceleration, with the modes that were used", asset.signal, {
    height: 230,
    axes: [axis("Frequency, Hz"), sideAxis("(m/s²)²/Hz", DECADES)],
    series: [line("Hz", "soft"), line("Density", "accent", { width: 1 })],
    scales: { x: { time: false }, y: { distr: 3 } },
    padding: [18, 18, 0, 0],
    hooks: {
      draw: [
        (plot) => {
          Object.assign(plot.ctx, { fillStyle: colour("ink")(), textAlign: "center", textBaseline: "bottom" });
          for (const mode of modes)
            plot.ctx.fillText(String(mode.number), plot.valToPos(mode.measuredHz, "x", true), plot.bbox.top - 2);
        },
      ],
    },
  });
  const [window, result] = [h("span"), h("div", { class: "stack close" })];
  const section = card("Force from vibration", window, h("div", { class: "split" }, spectrum.element, result));
  section.id = "vibration";
  asset.watch(({ vibration }) => {
    section.hidden = !vibration;
    if (!vibration) return;
    const { estimate } = vibration;
    modes = estimate.modes;
    spectrum.show([
      estimate.spectrum.frequencyHz,
      estimate.spectrum.density.map((density) => (density > 0 ? density : null)),
    ]);
    patch(window, `${moment(vibration.from)} to ${moment(vibration.to)}`);
    patch(
      result,
      estimate.declined && banner("unknown", estimate.declined),
      list([
        ["Force", force(estimate.tensionN)],
        ["Margin, with what was assumed", marginText(estimate)],
        ["Standard error, from the frequencies alone", force(estimate.standardErrorN)],
        ["Bending stiffness", withUnit(estimate.bendingStiffnessNm2, "N·m²")],
      ]),
      notes(estimate.notes),
      modes.length > 0 &&
        table("Modes used", modes, [
          { head: "Mode used", cell: (mode) => mode.number },
          { head: "Measured", class: "number", cell: (mode) => withUnit(mode.measuredHz, "Hz") },
          { head: "Model", class: "number", cell: (mode) => withUnit(mode.modelHz, "Hz") },
        ]),
    );
  });
  return section;
}
