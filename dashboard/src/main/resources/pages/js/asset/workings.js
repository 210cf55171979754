// What stands behind each figure: its inputs, curve, factors and assumptions.

import { assetPath, get } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { list } from "../lib/facts.js";
import {
  count,
  date,
  duration,
  force,
  length,
  moment,
  NOT_KNOWN,
  number,
  percent,
  withUnit,
  words,
} from "../lib/format.js";
import { dialog, failure, notes } from "../lib/parts.js";
import { assetLink, setQuery } from "../lib/route.js";
import { budgetText } from "../say/budget.js";
import { allowanceText, isCounted, isSummed } from "../say/fatigue.js";
import { isDated, lifeLeft } from "../say/life.js";
import { loadChannel, STATES } from "../say/sensor.js";
import { ratioText, residualText, safetyFactorText, strengthAtPeakText } from "../say/strength.js";
import { panelTable } from "./panels.js";
import { stepsOf } from "./steps.js";

/** @type {Record<string, string>} */
const BASES = {
  diameter: "The chain's rate of loss, which reaches its least diameter first",
  miner: "The life budget",
  "miner-and-breaks": "The life budget and the wire breaks",
  "break-rate": "The rate at which wires are breaking",
  discarded: "A discard criterion, which has been met",
};

const RAINFLOW = "Cycles are counted by rainflow (ASTM E1049) without binning, with the residue as half cycles.";

/** @param {string} text */
const explain = (text) => h("p", { class: "soft" }, text);

/** @param {Twin} twin @param {string} name */
const segmentOf = (twin, name) => twin.segments.find((segment) => segment.name === name);

/** @param {Twin} twin @param {string} name @returns {[string, Child]} */
const segmentRow = (twin, name) => ["Segment", twin.segments.length > 1 && name];

/** @param {number | undefined} value */
const sum = (value) => (value === undefined ? NOT_KNOWN : number(value, 7));

/** @param {Twin} twin @param {string} name @param {string} [segment] */
const steps = (twin, name, segment) =>
  twin.workings.filter((each) => each.name === name && each.segment === segment).map(stepsOf);

/** @param {Rope} rope */
const ropeFacts = (rope) =>
  list([
    ["Construction", words(rope.construction)],
    ["Diameter", length(rope.diameterM)],
    ["Metal area", withUnit(1e6 * rope.metalAreaM2, "mm²")],
    ["Wires", rope.wires > 0 && count(rope.wires)],
    ["A broken wire carries load again within", rope.wires > 0 && length(rope.recoveryLengthM)],
    ["Axial stiffness", force(rope.stiffnessN)],
  ]);

/** @param {NonNullable<Fatigue["working"]>} rule */
const curveFacts = (rule) =>
  list([
    ["S-N curve", rule.curve],
    ["From", `${rule.standard}; not checked against a printed copy`],
    [
      "A range of tension is divided by",
      `${words(rule.basis)}, ${rule.areaM2 ? withUnit(1e6 * rule.areaM2, "mm²", 6) : force(rule.referenceLoadN, 6)}`,
    ],
    ["Correction for the mean", words(rule.meanStress)],
    ["Stress factor", rule.stressFactor],
    ["Damage factor", rule.damageFactor],
    ["Ranges ignored below", rule.ignoreBelowN > 0 && force(rule.ignoreBelowN)],
  ]);

/** It takes a pass over the cycles, so it is asked for only when it is opened. @param {Twin} twin */
function byClasses({ asset, from, to, asOf, fatigue }) {
  const body = h("div", { class: "stack close" });
  const element = h("details", {}, h("summary", {}, "The recorded cycles by classes of range, to check by hand"), body);
  element.ontoggle = async () => {
    if (!element.open) return;
    try {
      const { classes } = await get(`${assetPath(asset)}/cycles`, { segment: fatigue.segment, from, to, asOf });
      fill(
        body,
        classes
          ? [panelTable(classes.title, classes.tables[0]), notes(classes.notes)]
          : explain("No cycles were counted."),
      );
    } catch (error) {
      fill(body, failure(error));
    }
  };
  return element;
}

/** @param {Twin} twin */
function strengthWorking(twin) {
  const segment = segmentOf(twin, twin.strength.segment);
  // The line's residual strength may be another segment's.
  const own = segment?.strength ?? twin.strength;
  const { residualSegment } = twin.strength;
  /** @param {number | undefined} ratio */
  const share = (ratio) => ratio !== undefined && `${own.atMost ? "at most " : ""}${percent(ratio, 2)}`;
  const beam = own.netAreaRatio !== undefined;
  return [
    explain("From the damage that was observed. The Miner sum plays no part in it."),
    steps(twin, "strength", own.segment),
    list([
      segmentRow(twin, own.segment),
      ["Beam model", own.ratio === undefined ? ratioText(own) : words(own.state)],
      ["Residual strength", residualText(own)],
      [beam && !own.atMost ? "Of intact, with unnamed breaks bunched" : "Of intact", share(own.ratio)],
      ["Of intact, with them evenly spread", !own.atMost && share(own.bestRatio)],
      [own.atMost ? "Area left, without the wear" : "Area left", percent(own.netAreaRatio, 2)],
      ["Broken", count(own.broken)],
      [own.atMost ? "Worst place in the beam model" : "Governing place", length(own.positionM)],
      ["Strain at failure", !own.atMost && percent(own.failureStrain, 2)],
      ["Weakest segment", residualSegment !== own.segment && `${residualSegment}, ${residualText(twin.strength)}`],
      ["Rope", segment?.rope && ropeFacts(segment.rope)],
    ]),
    notes([...own.notes, ...(segment?.assumptions ?? [])]),
  ];
}

/** @param {Fatigue} fatigue @returns {[string, Child][]} */
const gapRows = (fatigue) => [
  ["Coverage", percent(fatigue.coverage, 2)],
  ["Time in gaps", fatigue.gapSeconds > 0 && duration(fatigue.gapSeconds)],
  ["Of which too coarse for cycles", fatigue.coarseSeconds > 0 && duration(fatigue.coarseSeconds)],
  ["Allowance for gaps, not in the Miner sum", fatigue.gapSeconds > 0 && allowanceText(fatigue, fatigue.gapAllowance)],
  ["That allowance, factored", fatigue.gapSeconds > 0 && allowanceText(fatigue, fatigue.factoredGapAllowance)],
];

/** @param {Twin} twin @param {string} about @param {[string, Child][]} sums */
function counting(twin, about, sums) {
  const { fatigue } = twin;
  if (!fatigue.working) return explain("This asset has no S-N curve, so its fatigue is not known.");
  return [
    explain(`${RAINFLOW} ${about}`),
    list([
      segmentRow(twin, fatigue.segment),
      ["Channel", segmentOf(twin, fatigue.segment)?.channel],
      ...sums,
      ...gapRows(fatigue),
      ["Cycles", isCounted(fatigue) && count(fatigue.cycles)],
      ["Largest range", isCounted(fatigue) && force(fatigue.maxRangeN)],
      ["Curve and factors", curveFacts(fatigue.working)],
    ]),
    byClasses(twin),
    notes(fatigue.notes),
  ];
}

/** @param {Twin} twin */
const fatigueWorking = (twin) => minerWorking(twin, [["Factored life budget", budgetText(twin.fatigue, 7)]]);

/** @param {Twin} twin @param {[string, Child][]} first */
function minerWorking(twin, first) {
  const { damage, factoredDamage, priorDamage, measuredDamage, unfilteredDamage } = twin.fatigue;
  const summed = isSummed(twin.fatigue);
  const supposed = damage - priorDamage - (measuredDamage ?? 0);
  return counting(twin, "The limit applies to the life budget, which adds unmeasured time and the wear of chain.", [
    ...first,
    ["Factored", summed && sum(factoredDamage)],
    ["Without factors", summed && sum(damage)],
    ["Of which measured", sum(measuredDamage)],
    ["Of which prior damage", priorDamage > 0 && sum(priorDamage)],
    ["Of which supposed", supposed > 1e-9 * damage && sum(supposed)],
    ["Had dropouts been counted", unfilteredDamage !== damage && sum(unfilteredDamage)],
  ]);
}

/** @param {Twin} twin */
function budgetWorking(twin) {
  const { budget } = twin.fatigue;
  if (!budget) return fatigueWorking(twin);
  const fatigue = segmentOf(twin, budget.segment)?.fatigue ?? twin.fatigue;
  return [
    explain("Prior, measured and estimated damage together. The fatigue limit is judged against the factored sum."),
    steps(twin, "budget", budget.segment),
    list([segmentRow(twin, budget.segment), ["Factored", budgetText(fatigue, 7)]]),
    notes(budget.notes),
    h("a", { href: assetLink(twin.asset, "life", { asOf: twin.asOf }) }, "The timeline, and each part's uncertainty"),
    h("h3", {}, "The Miner sum"),
    minerWorking({ ...twin, fatigue }, []),
  ];
}

/** @param {Twin} twin */
function addedWorking(twin) {
  const { measuredDamage, measuredFactoredDamage, measuredUnfilteredDamage } = twin.fatigue;
  return counting(twin, "This is what the samples did to the rope in place. Prior damage is no part of it.", [
    ["Without factors", sum(measuredDamage)],
    ["Factored", sum(measuredFactoredDamage)],
    ["Had dropouts been counted", measuredUnfilteredDamage !== measuredDamage && sum(measuredUnfilteredDamage)],
  ]);
}

/** @param {Twin} twin */
function lifeWorking(twin) {
  const { forecast } = twin;
  if (!forecast) return explain("There is no forecast: too little has been measured to give a damage rate.");
  const dated = isDated(forecast);
  const { value, detail } = lifeLeft(forecast);
  /** @param {string | undefined} end */
  const when = (end) => dated && (end ? date(end) : "not within 1,000 years");
  return [
    explain("A year has 365.25 days. The early and the late end each have a chance of one in twenty of being passed."),
    steps(twin, "life", forecast.segment),
    list([
      segmentRow(twin, forecast.segment),
      ["Remaining life", !dated && [value, detail].filter(Boolean).join(": ")],
      ["From", BASES[forecast.basis] ?? words(forecast.basis)],
      ["Usable load data", duration(forecast.usableSeconds)],
      ["Early", when(forecast.earliest)],
      ["Likely", when(forecast.likely)],
      ["Late", when(forecast.latest)],
      ["Wires break faster than the Miner sum explains", forecast.breaksAheadOfMiner && "Yes"],
    ]),
    notes(forecast.notes),
  ];
}

/** @param {Twin} twin */
function loadWorking(twin) {
  const { load, strength } = twin;
  if (!load && twin.vibration && !loadChannel(twin))
    return [
      explain("The force is estimated from the stay's vibration."),
      steps(twin, "vibration"),
      notes(twin.vibration.estimate.notes),
    ];
  if (!load) return explain("No load has been counted.");
  const channel = !twin.from && !twin.to && loadChannel(twin);
  return [
    explain("Readings are calibrated. The safety factor is the strength at the time of the peak, over the peak."),
    twin.load?.peakN === twin.workings.find(({ name }) => name === "load")?.steps[1]?.value && steps(twin, "load"),
    list([
      ["Sensor", channel && `${channel.name}: ${STATES[channel.state].toLowerCase()}`],
      ["Last counted", `${force(load.latestN)} at ${moment(load.latestTime)}`],
      ["Peak", `${force(load.peakN)} at ${moment(load.peakTime)}`],
      [
        twin.segments.length > 1 ? "Weakest segment's strength then" : "Strength then",
        strengthAtPeakText(load, strength),
      ],
      ["Safety factor", safetyFactorText(load, strength)],
      [twin.to ? "Limit at the period's end" : "Present limit", force(load.limitN)],
    ]),
  ];
}

/** @param {Twin} twin */
const coverageWorking = (twin) => [
  explain(
    "The share of the monitored time that has usable samples. Gaps add nothing to the Miner sum; the allowance is what they would add at the mean rate. The life budget has its own estimate for them.",
  ),
  steps(twin, "coverage", twin.fatigue.segment),
  list([segmentRow(twin, twin.fatigue.segment), ["Load samples", count(twin.samples)], ...gapRows(twin.fatigue)]),
];

/** @type {Record<string, [title: string, body: (twin: Twin) => Child]>} */
const WORKINGS = {
  strength: ["Strength left", strengthWorking],
  budget: ["Life budget", budgetWorking],
  fatigue: ["Miner sum", fatigueWorking],
  added: ["Damage added", addedWorking],
  life: ["Remaining life", lifeWorking],
  load: ["Tension", loadWorking],
  coverage: ["Coverage", coverageWorking],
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
