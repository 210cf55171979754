// What a period did. The chart shows all its readings, so ropes that were replaced in it are accounted for too.

import { h } from "../lib/dom.js";
import { count, force, moment, NOT_KNOWN, number, percent } from "../lib/format.js";
import { table, tile } from "../lib/parts.js";
import { damageAdded, gapsText, isCounted } from "../say/fatigue.js";
import { safetyFactorText } from "../say/strength.js";
import { working } from "./workings.js";

const SCOPE = " in this period";

/** The ropes since removed that had readings in the period. @param {Twin} twin */
const removedRopes = (twin) =>
  twin.segments.flatMap(({ name, formerRopes }) =>
    formerRopes.flatMap(({ removed, inPeriod, load }) => (inPeriod && load ? { name, removed, inPeriod, load } : [])),
  );

/** @param {Twin} twin for the period */
export function periodFigures(twin) {
  const { fatigue, strength } = twin;
  const removed = removedRopes(twin);
  const load = [twin.load ?? [], removed.map((rope) => rope.load)].flat().sort((a, b) => b.peakN - a.peakN)[0];
  const peakWorking = working({ ...twin, load }, "load", SCOPE);
  const whose = [
    twin.segments.length > 1 && fatigue.segment,
    removed.some(({ name }) => name === fatigue.segment) && "the rope in place",
  ].filter(Boolean);
  /** @param {string | false | undefined} detail */
  const of = (detail) => [detail, whose.join(", ")].filter(Boolean).join("\n");
  const added = damageAdded(fatigue);
  const counted = isCounted(fatigue);
  return [
    h(
      "div",
      { class: "tiles" },
      tile(
        "Peak in this period",
        force(load?.peakN),
        load && `${load.peakEstimated ? "estimated, " : ""}${moment(load.peakTime)}`,
        peakWorking,
      ),
      tile("Safety factor", safetyFactorText(load, strength), load && "at that peak", peakWorking),
      fatigue.working && tile("Damage added", added.value, of(added.detail), working(twin, "added", SCOPE)),
      tile(
        "Cycles",
        counted ? count(fatigue.cycles) : NOT_KNOWN,
        of(counted && `ranges up to ${force(fatigue.maxRangeN)}`),
        working(twin, "added", SCOPE),
      ),
      tile(
        "Coverage",
        percent(fatigue.coverage),
        [`${count(twin.samples)} samples`, gapsText(fatigue)].filter(Boolean).join("\n"),
        working(twin, "coverage", SCOPE),
      ),
    ),
    removed.length > 0 &&
      table("Ropes removed in this period", removed, [
        {
          head: "Also in this period",
          cell: (rope) => `${twin.segments.length > 1 ? rope.name : "The rope"} removed on ${moment(rope.removed)}`,
        },
        { head: "Peak", class: "number", cell: ({ load }) => force(load.peakN) },
        { head: "Safety factor", class: "number", cell: ({ load }) => number(load.safetyFactor) },
        {
          head: "Damage added",
          class: "number",
          cell: ({ inPeriod }) => inPeriod.working && damageAdded(inPeriod).value,
        },
        { head: "Cycles", class: "number", cell: ({ inPeriod }) => count(inPeriod.cycles) },
        { head: "Coverage", class: "number", cell: ({ inPeriod }) => percent(inPeriod.coverage) },
      ]),
  ];
}
