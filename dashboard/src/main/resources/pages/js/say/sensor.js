// A sensor's state in words. Its last counted value is the present one only while it is sound.

import { h } from "../lib/dom.js";
import { age, force, moment, NOT_KNOWN, seconds } from "../lib/format.js";
import { structureLink } from "../lib/route.js";

/** @type {Record<ChannelState, string>} */
export const STATES = {
  sound: "Sound",
  "no-readings": "No readings",
  silent: "Silent",
  dropout: "Dropout",
  "out-of-range": "Out of range",
  excluded: "Excluded",
  flat: "Flat line",
  mixed: "Mixed sources",
};

/** Where a channel that a rope takes from its structure is kept and corrected. @param {string} structure @param {string} measures */
export const fromStructure = (structure, measures) => [
  measures === "temperature" ? "from the structure " : "estimated from the motion of ",
  h("a", { href: structureLink(structure, "sensors") }, structure),
];

/** A fleet's row has no channels, so there the alerts name the state. @type {Record<string, string>} */
const RULE_STATES = {
  "sensor-silent": STATES.silent,
  "sensor-dropout": STATES.dropout,
  "sensor-range": STATES["out-of-range"],
  "flat-line": STATES.flat,
  "mixed-sources": STATES.mixed,
  "sensor-clock": "Wrong clock",
};

/** The twin takes a sensor as silent after this long, unless told otherwise. */
const FRESH_SECONDS = 600;

/** The faults of each asset's sensors that hold now. @param {Iterable<Alert>} alerts */
export function sensorFaults(alerts) {
  /** @type {Map<string, Set<string>>} */
  const faults = new Map();
  for (const { asset, rule, subject, active } of alerts) {
    if (active && Object.hasOwn(RULE_STATES, rule))
      faults.set(asset, (faults.get(asset) ?? new Set()).add(`${subject}: ${RULE_STATES[rule].toLowerCase()}`));
  }
  return faults;
}

/** @param {Summary} asset @returns {Said} */
export function fleetTension({ tensionN, samples, lastSample, tensionEstimated }) {
  if (tensionN === undefined) return { value: NOT_KNOWN, detail: samples > 0 ? "no usable reading" : undefined };
  const stale = lastSample && Date.now() / 1000 - seconds(lastSample) > FRESH_SECONDS;
  const detail = [samples === 0 && "from vibration", tensionEstimated && "estimated", stale && age(lastSample)];
  return { value: force(tensionN), detail: detail.filter(Boolean).join(", ") };
}

/** The channel that the twin's `load` is of. @param {Twin} twin */
export function loadChannel({ segments, channels }) {
  const name = segments.find((segment) => segment.channel)?.channel;
  return channels.find((channel) => channel.name === name);
}

/** The tension now, if a sound sensor gives it. @param {Twin} twin */
export const presentTension = (twin) => (loadChannel(twin)?.state === "sound" ? twin.load?.latestN : undefined);

/** @param {StayForce} estimate */
export const marginText = ({ lowN, highN }) => (lowN === undefined ? NOT_KNOWN : `${force(lowN)} to ${force(highN)}`);

/** @param {Twin} twin @param {number} [now] in seconds since 1970 @returns {Said} */
export function tension(twin, now) {
  const { load, vibration } = twin;
  const state = loadChannel(twin)?.state;
  if (!state && vibration?.estimate.tensionN !== undefined) {
    const { estimate, to } = vibration;
    return { value: force(estimate.tensionN), detail: `from vibration, ${age(to, now)}\n${marginText(estimate)}` };
  }
  if (!state || state === "no-readings" || (state === "sound" && !load)) return { value: NOT_KNOWN, detail: "no data" };
  const source = loadChannel(twin)?.structure ? "estimated from motion, " : "";
  if (state === "sound") return { value: force(load?.latestN), detail: source + age(load?.latestTime, now) };
  return { value: STATES[state], detail: load && `last counted ${force(load.latestN)}\nat ${moment(load.latestTime)}` };
}
