// The period on show: `from` and `to` in the address, or else the `last` so much before the latest reading.

import { h } from "../lib/dom.js";
import { DAY, iso, seconds, YEAR } from "../lib/format.js";
import { fields, form, submit, timeInput } from "../lib/forms.js";
import { button, choices, dialog } from "../lib/parts.js";
import { here, setQuery } from "../lib/route.js";

/** @type {[name: string, text: string, seconds: number][]} */
const SPANS = [
  ["10m", "10 min", 600],
  ["1h", "1 h", 3600],
  ["1d", "1 day", DAY],
  ["30d", "30 days", 30 * DAY],
  ["1y", "1 year", YEAR],
  ["all", "All", Number.POSITIVE_INFINITY],
];
const ENOUGH_SAMPLES = 300;
const NARROWEST = 0.01;

/** @param {Channel} channel */
export const isLoad = (channel) => channel.measures === "tension" || channel.measures === "strain";

/** @typedef {{from: number, to: number, last?: string, query: Query}} Period */

/** @param {Channel[]} channels @returns {Period | undefined} */
export function periodOf(channels) {
  const { from, to, last, asOf } = here().query;
  const firsts = channels.flatMap((channel) => (channel.first ? seconds(channel.first) : []));
  if (firsts.length === 0) return undefined;
  const start = Math.min(...firsts);
  // `to` is not included, so the end lies just past the latest sample.
  const end = Math.max(...channels.flatMap((channel) => (channel.last ? seconds(channel.last) : []))) + 0.002;
  if (from || to) return { from: from ? seconds(from) : start, to: to ? seconds(to) : end, query: { from, to, asOf } };
  const rate = Math.max(...channels.map((channel) => channel.samples)) / (end - start);
  const [name, , span] =
    SPANS.find(([each]) => each === last) ?? SPANS.find(([, , each]) => each * rate >= ENOUGH_SAMPLES) ?? SPANS[5];
  const whole = end - span <= start;
  return {
    from: whole ? start : end - span,
    to: end,
    last: name,
    query: whole ? { asOf } : { from: iso(end - span), to: iso(end), asOf },
  };
}

/** @param {number} from @param {number} to */
export const zoom = (from, to) =>
  setQuery({ from: iso(from), to: iso(Math.max(to, from + NARROWEST)), last: undefined });

/** @param {Period} period */
export function periodBar({ from, to, last }) {
  const span = to - from;
  /** @param {string} sign @param {string} label @param {number} early @param {number} late */
  const step = (sign, label, early, late) =>
    h(
      "button",
      { type: "button", "aria-label": label, title: label, onclick: () => zoom(from + early * span, to + late * span) },
      sign,
    );
  function choose() {
    const { query } = here();
    const box = dialog(
      "Period",
      form(
        (chosen) => {
          setQuery({ from: chosen.from, to: chosen.to, asOf: chosen.asOf, last: undefined });
          box.close();
        },
        fields(
          timeInput("From", "from", { value: query.from }),
          timeInput("To", "to", { value: query.to }),
          timeInput("As known on", "asOf", { value: query.asOf, hint: "Reproduces the figures of that day" }),
        ),
        h("div", {}, submit("Show")),
      ),
    );
  }
  return h(
    "div",
    { class: "row push" },
    choices(
      "Up to the latest reading",
      SPANS.map(([name, text]) => [name, text]),
      last,
      (name) => setQuery({ last: name, from: undefined, to: undefined }),
    ),
    h(
      "div",
      { class: "choices" },
      step("‹", "Earlier", -0.5, -0.5),
      step("−", "Zoom out", -1.5, 1.5),
      step("+", "Zoom in", 0.375, -0.375),
      step("›", "Later", 0.5, 0.5),
    ),
    button("Dates…", choose),
  );
}
