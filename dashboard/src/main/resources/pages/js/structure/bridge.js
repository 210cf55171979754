import { ramp, shade } from "../draw/ramp.js";
import { dayMap, fullScale, signedPercent, signedRamp, signedShade, stayBars } from "../draw/stays.js";
import { structureDrawing } from "../draw/structure.js";
import { byName } from "../fleet/table.js";
import { h } from "../lib/dom.js";
import { date, force, number, percent } from "../lib/format.js";
import { banner, card, choices, empty } from "../lib/parts.js";
import { here, setQuery, structureLink } from "../lib/route.js";

/** @typedef {{title: string, of: (stay: Summary, bridge: StructureState["bridge"]) => number | undefined, text: (value: number) => string}} StayFigure */

/** @type {Record<string, StayFigure>} */
const FIGURES = {
  deviation: {
    title: "Deviation",
    of: (stay, bridge) => bridge?.stays.find(({ asset }) => asset === stay.asset)?.deviation,
    text: signedPercent,
  },
  tension: { title: "Tension", of: (stay) => stay.tensionN, text: force },
  fatigue: { title: "Factored Miner sum", of: (stay) => stay.factoredDamage, text: (value) => number(value, 2) },
  strength: {
    title: "Strength lost",
    of: (stay) => (stay.strengthRatio == null ? undefined : 1 - stay.strengthRatio),
    text: (value) => percent(value),
  },
};

/** The elevation coloured by a chosen figure, and the same as bars. @param {StructureContext} structure @param {Summary[]} stays */
export function stayCards({ name, twin: { bridge } }, stays) {
  const { query } = here();
  const offered = Object.keys(FIGURES).filter((key) => bridge || key !== "deviation");
  const chosen = offered.includes(query.figure) ? query.figure : "status";
  const key = chosen === "status" ? offered[0] : chosen;
  const { title, of, text } = FIGURES[key];
  const values = stays
    .toSorted((a, b) => byName(a.asset, b.asset))
    .map((stay) => ({ id: stay.asset, value: of(stay, bridge) }));
  const highest = Math.max(0, ...values.flatMap(({ value }) => value ?? []));
  const full = key === "deviation" && bridge ? fullScale(bridge) : 0;
  /** @param {number} value */
  const colour = (value) => (full ? signedShade(value / full) : shade(value / (highest || 1)));
  /** @param {Summary} stay */
  function paint(stay) {
    const value = of(stay, bridge);
    return value === undefined ? { text: "not known" } : { text: text(value), colour: colour(value) };
  }
  const drawing = structureDrawing(name, stays, new Set(stays), chosen === "status" ? undefined : paint);
  const present = query.asOf && "as they are now";
  return [
    h(
      "div",
      {},
      choices(
        "Colour the stays by",
        [["status", "Status"], ...offered.map((each) => /** @type {[string, string]} */ ([each, FIGURES[each].title]))],
        chosen,
        (figure) => setQuery({ figure }),
      ),
    ),
    h(
      "div",
      { class: "split", id: "stays" },
      card(
        "Drawing",
        [drawing.schematic && "schematic ", chosen !== "deviation" && present],
        drawing.picture,
        chosen !== "status" && h("div", { class: "key" }, full ? signedRamp(full) : ramp(title, "0", text(highest))),
      ),
      card(
        `${title}, side by side`,
        key === "deviation" ? "on the last whole day" : present,
        stayBars(title, values, text, colour, full / 2),
      ),
    ),
  ];
}

/** @param {StructureContext} structure */
export function dayMapCard({ name, twin: { bridge } }) {
  const accept = h(
    "a",
    { href: structureLink(name, "correct", { type: "reference-period" }) },
    "Accept a reference period",
  );
  const element = card(
    "Deviations, day by day",
    bridge && `against the baseline of ${date(bridge.referenceFrom)} to ${date(bridge.referenceTo)}`,
    bridge?.pending && banner("info", "Newer forces are being judged."),
    bridge?.firstDay
      ? [
          h(
            "div",
            { class: "scroll wide-drawing", tabindex: 0, role: "group", "aria-label": "The map" },
            dayMap(bridge, bridge.firstDay),
          ),
          h("div", { class: "key" }, signedRamp(fullScale(bridge)), h("span", {}, "· A blank was not judged")),
        ]
      : bridge
        ? empty("Not enough to say: there is no whole day yet.")
        : empty("The stays are not judged against each other yet. ", accept, " in which the bridge was sound."),
  );
  element.id = "day-map";
  return element;
}
