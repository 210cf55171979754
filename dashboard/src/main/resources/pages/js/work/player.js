import { figures } from "../asset/figures.js";
import { readingsChart } from "../draw/readings.js";
import { h, patch } from "../lib/dom.js";
import { count, force, moment, number, seconds } from "../lib/format.js";
import { every } from "../lib/pace.js";
import { banner, button, card, choices, empty, notes, tile } from "../lib/parts.js";
import { badge } from "../lib/status.js";
import { mayBeLess, ratioText } from "../say/strength.js";

const TICK_MS = 50;
/** How long the first speed takes to play the file, at most. */
const PLAY_SECONDS = 30;

/** Plays a sandbox replay in the file's own time, at a chosen multiple of it. @param {Schema<"FileReplayed">} replay @param {AbortSignal} signal */
export function player({ frames, twin, notes: lines }, signal) {
  if (frames.length === 0) return empty("The file has no readings for this asset.");
  const times = frames.map((frame) => seconds(frame.time));
  const [from, to] = [times[0], times[times.length - 1]];
  const fitting = 10 ** Math.max(0, Math.ceil(Math.log10((to - from) / PLAY_SECONDS)));
  const speeds = [...new Set([1, fitting / 10, fitting, fitting * 10].filter((each) => each >= 1))];
  let [clock, speed, playing] = [from, fitting, !matchMedia("(prefers-reduced-motion: reduce)").matches];
  let shown = -1;

  const chart = readingsChart("Tension in the replay", "N", signal);
  const slider = h("input", {
    type: "range",
    min: 0,
    max: frames.length - 1,
    value: 0,
    "aria-label": "Place in the file",
  });
  const [controls, state] = [h("div", { class: "row" }), h("div", { class: "stack" })];
  slider.oninput = () => {
    clock = times[Number(slider.value)];
    draw();
  };

  function drawControls() {
    const toggle = () => {
      if (clock >= to) clock = from;
      playing = !playing;
      drawControls();
    };
    patch(
      controls,
      button(playing ? "Pause" : "Play", toggle, "primary"),
      choices(
        "Speed",
        speeds.map((each) => [String(each), `${count(each)}×`]),
        String(speed),
        (chosen) => {
          speed = Number(chosen);
          drawControls();
        },
      ),
    );
  }

  function draw() {
    const index = times.findLastIndex((time) => time <= clock);
    if (index === shown) return;
    shown = index;
    const [frame, seen] = [frames[index], frames.slice(0, index + 1)];
    slider.value = String(index);
    slider.ariaValueText = moment(frame.time);
    chart.show(
      {
        exact: false,
        time: times.slice(0, index + 1),
        min: seen.map((each) => each.minN ?? null),
        max: seen.map((each) => each.maxN ?? null),
      },
      { from, to, limitN: twin.load?.limitN },
    );
    const peaks = seen.flatMap((each) => each.maxN ?? []);
    patch(
      state,
      h(
        "div",
        { class: "tiles" },
        tile("Samples", count(frame.samples), moment(frame.time)),
        tile("Peak so far", force(peaks.length > 0 ? Math.max(...peaks) : undefined)),
        tile("Cycles", count(frame.cycles)),
        tile("Damage added", number(frame.damage - twin.fatigue.priorDamage, 5), "without factors"),
        tile("Factored Miner sum", number(frame.factoredDamage), twin.fatigue.priorDamage > 0 && "with prior damage"),
        // A frame does not say whether its ratio is only a bound, so the twin at the end does.
        tile(
          "Strength left",
          ratioText({
            state: twin.strength.state === "not-modelled" ? "not-modelled" : "solved",
            ratio: frame.strengthRatio,
            atMost: mayBeLess(twin.strength),
          }),
        ),
      ),
      frame.alerts.map((alert) => banner(alert.severity, badge(alert.severity), " ", alert.message)),
    );
  }

  every(TICK_MS, signal, () => {
    if (!playing) return;
    clock = Math.min(to, clock + (speed * TICK_MS) / 1000);
    draw();
    if (clock < to) return;
    playing = false;
    drawControls();
  });
  drawControls();
  draw();
  const section = card(
    "Sandbox",
    "the live twin is unchanged",
    h("div", { class: "row" }, controls, slider),
    chart.element,
    state,
    notes(lines),
    h(
      "details",
      {},
      h("summary", {}, "The twin at the end of the file, with its working"),
      h("div", { class: "tiles" }, figures(twin, to)),
    ),
  );
  section.id = "sandbox";
  return section;
}
