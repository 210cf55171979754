// A card for each segment's life budget: the timeline, and where each part comes from.

import { timelineChart } from "../draw/timeline.js";
import { fill, h, patch } from "../lib/dom.js";
import { date, duration, iso, NONE, NOT_KNOWN, number, said, some } from "../lib/format.js";
import { banner, card, empty, notes, table, tile } from "../lib/parts.js";
import { budgetText, estimateBeside, MARKS, PARTS } from "../say/budget.js";
import { lifeLeft } from "../say/life.js";

const INSPECTIONS = 6;

/** @param {AssetContext} asset */
export function budgetCards(asset) {
  const element = h("div", { class: "stack", id: "budgets" });
  /** @type {ReturnType<typeof budgetCard>[]} */
  let cards = [];
  let [shape, charts] = ["", new AbortController()];
  asset.signal.addEventListener("abort", () => charts.abort());
  asset.watch(({ segments, asOf }) => {
    const wanted = JSON.stringify(segments.map(({ name }) => name));
    if (wanted !== shape && !asset.signal.aborted) {
      charts.abort();
      [shape, charts] = [wanted, new AbortController()];
      cards = segments.map(({ name }) =>
        budgetCard(segments.length > 1 ? `Life budget: ${name}` : "Life budget", charts.signal),
      );
      fill(
        element,
        cards.map((each) => each.element),
      );
    }
    for (const [i, { show }] of cards.entries()) show(segments[i], asOf ? Date.parse(asOf) / 1000 : undefined);
  });
  return element;
}

/** @param {string} title @param {AbortSignal} signal */
function budgetCard(title, signal) {
  const chart = timelineChart(`${title}, through time`, signal);
  const [above, below] = [h("div", { class: "stack close" }), h("div", { class: "stack close" })];
  /** @param {Segment} segment @param {number | undefined} now */
  function show(segment, now) {
    const { timeline } = segment;
    const { budget } = segment.fatigue;
    const drawn = timeline?.high.some((sum) => sum > 0) ? timeline : undefined;
    chart.element.hidden = !drawn;
    const limitInView = !drawn || chart.show(drawn);
    patch(above, budget ? headline(segment, budget, now) : empty("It has no S-N curve, so its fatigue is not known."));
    patch(
      below,
      budget && [
        h(
          "small",
          {},
          timeline && marksText(timeline.marks),
          !limitInView && ` The limit of ${number(budget.limit)} lies far above the chart.`,
        ),
        budget.parts.length > 0 && partsTable(`${title}: its parts`, budget.parts),
        notes(budget.notes),
      ],
    );
  }
  return { element: card(title, "fatigue over the whole service", above, chart.element, below), show };
}

/** @param {Segment} segment @param {Budget} budget @param {number | undefined} now */
function headline({ fatigue, forecast }, budget, now) {
  const left = lifeLeft(forecast, now);
  /** @param {string} text @param {number | undefined} sum */
  const judged = (text, sum) =>
    sum !== undefined && sum >= budget.limit ? h("span", { class: "toned critical" }, `${text}, over the limit`) : text;
  const ranged = budget.complete && number(budget.factoredHigh) !== number(budget.factored);
  return [
    !budget.complete &&
      banner("unknown", "Some of its time in service has nothing to be estimated from, so the budget is too low."),
    h(
      "div",
      { class: "tiles" },
      tile(
        "So far, factored",
        judged(budgetText(fatigue), budget.factored),
        [
          `the limit is ${number(budget.limit)}`,
          estimateBeside(budget),
          budget.complete && estimateBeside(budget) && forecast?.shortRecord && "from under a week of data",
          ranged && `${number(budget.factoredHigh)} at the high end of the estimate`,
        ]
          .filter(Boolean)
          .join("\n"),
      ),
      budget.end
        ? tile(
            `By ${date(budget.end)}, factored`,
            judged(budget.factoredAtEnd === undefined ? NOT_KNOWN : number(budget.factoredAtEnd), budget.factoredAtEnd),
            "the end of its design life, with any extension",
          )
        : tile("At the end of its design life", NONE, "the definition gives no design life"),
      tile("Remaining life", left.value, forecast ? left.detail : "no forecast"),
      tile(
        budget.installedKnown ? "In service since" : "Counted from its first sample",
        date(budget.from),
        budget.unmeasuredSeconds > 0 &&
          `${duration(budget.unmeasuredSeconds)} not measured${budget.prior > 0 ? ", besides prior service" : ""}`,
      ),
    ),
  ];
}

/** The chart's marks as text. @param {TimelineMark[]} marks */
function marksText(marks) {
  return [...new Set(marks.map(({ kind }) => kind))]
    .filter((kind) => kind !== "now")
    .map((kind) => {
      const dates = marks.filter((mark) => mark.kind === kind).map(({ time }) => date(iso(time)));
      return `${MARKS[kind]}${kind === "inspection" ? " (▲)" : ""}: ${some(dates.reverse(), INSPECTIONS)}.`;
    })
    .join(" ");
}

/** @param {string} label @param {BudgetPart[]} parts */
function partsTable(label, parts) {
  /** @param {number | undefined} damage */
  const sum = (damage) => (damage === undefined ? NOT_KNOWN : number(damage));
  return table(label, parts, [
    {
      head: "Part",
      class: "tight",
      cell: ({ kind, seconds }) => [
        h("span", { class: `swatch part-${kind}` }),
        PARTS[kind],
        seconds !== undefined && h("small", {}, duration(seconds)),
      ],
    },
    { head: "Factored", class: "number", cell: (part) => sum(part.factored) },
    {
      head: "Without factors",
      class: "number",
      cell: ({ damage, low, high }) => [
        sum(damage),
        low !== undefined && h("small", {}, `90 %: ${number(low, 2)} to ${number(high, 2)}`),
      ],
    },
    { head: "Source", class: "prose", cell: (part) => said(part.source) },
    { head: "Uncertainty", class: "prose", cell: (part) => part.uncertainty },
  ]);
}
