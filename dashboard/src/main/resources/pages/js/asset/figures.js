// The headline figures of a twin, each of which opens to its working.

import { h } from "../lib/dom.js";
import { facts, list } from "../lib/facts.js";
import {
  age,
  count,
  date,
  duration,
  force,
  length,
  lifeLeft,
  moment,
  NONE,
  number,
  percent,
  roughDate,
  seconds,
  words,
} from "../lib/format.js";
import { dialog, notes, tile } from "../lib/parts.js";
import { setQuery } from "../lib/route.js";
import { strengthText } from "../lib/status.js";

/** @type {Record<string, string>} */
const BASES = {
  miner: "The Miner sum",
  "miner-and-breaks": "The Miner sum and the wire breaks",
  discarded: "A discard criterion, which has been met",
};

/** @param {string} text */
const explain = (text) => h("p", { class: "soft" }, text);

/** @param {Twin} twin @param {string} name */
const segmentOf = (twin, name) => twin.segments.find((segment) => segment.name === name);

/** @param {Twin} twin @param {string} name @returns {[string, Child]} */
const segmentRow = (twin, name) => ["Segment", twin.segments.length > 1 && name];

/** @type {Record<string, [title: string, body: (twin: Twin) => Child]>} */
const WORKINGS = {
  strength: [
    "Strength left",
    (twin) => {
      const { strength } = twin;
      const segment = segmentOf(twin, strength.segment);
      return [
        explain("From the damage that was observed, through the cable-beam model. The Miner sum plays no part in it."),
        list([
          segmentRow(twin, strength.segment),
          ["Model", words(strength.state)],
          ["Residual strength", force(strength.residualN)],
          ["Of intact, with unnamed breaks bunched", percent(strength.ratio, 2)],
          ["Of intact, with them evenly spread", percent(strength.bestRatio, 2)],
          ["Area left", percent(strength.netAreaRatio, 2)],
          ["Broken", count(strength.broken)],
          ["Governing place", length(strength.positionM)],
          ["Strain at failure", percent(strength.failureStrain, 2)],
          ["Rope", segment?.rope && facts(segment.rope)],
        ]),
        notes([...strength.notes, ...(segment?.assumptions ?? [])]),
      ];
    },
  ],
  fatigue: [
    "Miner sum",
    (twin) => {
      const { fatigue } = twin;
      if (!fatigue.working) return explain("This asset has no S-N curve, so its fatigue is not known.");
      return [
        explain(
          "Cycles are counted by rainflow (ASTM E1049) without binning, with the residue as half cycles. The limits apply to the factored sum.",
        ),
        list([
          segmentRow(twin, fatigue.segment),
          ["Channel", segmentOf(twin, fatigue.segment)?.channel],
          ["Factored", number(fatigue.factoredDamage, 7)],
          ["Without factors", number(fatigue.damage, 7)],
          ["Of which prior damage", fatigue.priorDamage > 0 && number(fatigue.priorDamage, 7)],
          [
            "Had dropouts been counted",
            fatigue.unfilteredDamage !== fatigue.damage && number(fatigue.unfilteredDamage, 7),
          ],
          ["Allowance for gaps, not included", number(fatigue.gapAllowance)],
          ["Coverage", percent(fatigue.coverage)],
          ["Cycles", count(fatigue.cycles)],
          ["Largest range", force(fatigue.maxRangeN)],
          ["Curve and factors", fatigue.working && facts(fatigue.working)],
        ]),
        notes(fatigue.notes),
      ];
    },
  ],
  life: [
    "Remaining life",
    (twin) => {
      const { forecast } = twin;
      if (!forecast) return explain("There is no forecast: too little has been measured to give a damage rate.");
      /** @param {string | undefined} end */
      const when = (end) => (end ? date(end) : "not within 1,000 years");
      return [
        list([
          segmentRow(twin, forecast.segment),
          ["From", BASES[forecast.basis] ?? words(forecast.basis)],
          ["Damage a year, without factors", number(forecast.damagePerYear)],
          ["Early", when(forecast.earliest)],
          ["Likely", when(forecast.likely)],
          ["Late", when(forecast.latest)],
          ["Wires break faster than the Miner sum explains", forecast.breaksAheadOfMiner && "Yes"],
        ]),
        notes(forecast.notes),
      ];
    },
  ],
  load: [
    "Tension",
    ({ load, strength }) => {
      if (!load) return explain("No load has been measured.");
      return [
        explain("Readings are calibrated. The safety factor is the residual strength over the peak."),
        list([
          ["Latest", `${force(load.latestN)} at ${moment(load.latestTime)}`],
          ["Peak", `${force(load.peakN)} at ${moment(load.peakTime)}`],
          ["Limit", force(load.limitN)],
          ["Residual strength", force(strength.residualN)],
          ["Safety factor", number(load.safetyFactor)],
        ]),
      ];
    },
  ],
  coverage: [
    "Coverage",
    ({ fatigue, samples }) => [
      explain(
        "The share of the monitored time that has usable samples. Gaps add nothing to the Miner sum; the allowance is what they would add at the mean rate.",
      ),
      list([
        ["Coverage", percent(fatigue.coverage, 2)],
        ["Load samples", count(samples)],
        ["Time in gaps", duration(fatigue.gapSeconds)],
        ["Allowance for gaps", number(fatigue.gapAllowance)],
      ]),
    ],
  ],
};

/** Opens a working that a link asked for. @param {Twin} twin @param {string | undefined} name */
export function openWorking(twin, name) {
  if (!name || !Object.hasOwn(WORKINGS, name)) return;
  setQuery({ working: undefined }, true);
  working(twin, name)();
}

/** @param {Twin} twin @param {string} name @param {string} [scope] */
export const working =
  (twin, name, scope = "") =>
  () =>
    dialog(WORKINGS[name][0] + scope, WORKINGS[name][1](twin));

/** @param {Forecast | undefined} forecast @param {number} [now] in seconds since 1970 */
export const lifeText = (forecast, now) =>
  forecast && !forecast.likely ? "> 1,000 years" : lifeLeft(forecast?.likely, now);

/** @param {Forecast | undefined} forecast */
function lifeRange(forecast) {
  if (!forecast) return "no forecast yet";
  if (forecast.basis === "discarded") return `discard reached ${date(forecast.likely)}`;
  if (!forecast.earliest) return "at the recent rate";
  return forecast.latest
    ? `${roughDate(forecast.earliest)} to ${roughDate(forecast.latest)}`
    : `not before ${roughDate(forecast.earliest)}`;
}

/** @param {Twin} twin */
export function figures(twin) {
  const { strength, fatigue, forecast, load } = twin;
  const counted = fatigue.working && (twin.samples > 0 || fatigue.priorDamage > 0);
  return [
    tile(
      "Strength left",
      strengthText(strength.state, strength.ratio),
      [force(strength.residualN), strength.broken > 0 && ` · ${strength.broken} broken`],
      working(twin, "strength"),
    ),
    tile(
      "Factored Miner sum",
      counted ? number(fatigue.factoredDamage) : NONE,
      counted ? `${number(fatigue.damage)} without factors` : fatigue.working ? "no data" : "not modelled",
      working(twin, "fatigue"),
    ),
    tile(
      "Remaining life",
      lifeText(forecast, twin.asOf ? seconds(twin.asOf) : undefined),
      lifeRange(forecast),
      working(twin, "life"),
    ),
    tile("Tension", force(load?.latestN), age(load?.latestTime), working(twin, "load")),
    tile(
      "Safety factor",
      number(load?.safetyFactor),
      load && `at the peak of ${force(load.peakN)}`,
      working(twin, "load"),
    ),
    tile(
      "Coverage",
      percent(fatigue.coverage),
      fatigue.gapSeconds > 0 ? `${duration(fatigue.gapSeconds)} of gaps` : twin.samples > 0 && "no gaps",
      working(twin, "coverage"),
    ),
  ];
}
