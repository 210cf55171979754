// Figures as text, in the reader's zone and unit. One that is not known says so, and is never shown as zero.
import { offsetAt, offsetName, wallClock } from "./zone.js";

/** @typedef {number | null | undefined} Figure */

export const NOT_KNOWN = "not known";
/** For what does not apply. */
export const NONE = "–";
/** Newtons in each unit of force. */
export const FORCE_UNITS = { kN: 1000, tf: 9806.65, kip: 4448.2216152605 };
/** What the page on show is in. @type {{zone: string, unit: keyof typeof FORCE_UNITS}} */
export const display = { zone: "UTC", unit: "kN" };
export const DAY = 86_400;
export const YEAR = 365.25 * DAY;
const SPACE = "\u00a0";

/** @type {Intl.NumberFormat[]} */
const formats = [];
const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });

/** @param {Figure} value */
export function number(value, digits = 3) {
  if (value == null) return NOT_KNOWN;
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e9)) return value.toExponential(digits - 1).replace("e+", "e");
  if (size >= 10 ** digits) return whole.format(Math.round(value));
  formats[digits] ??= new Intl.NumberFormat("en", { maximumSignificantDigits: digits });
  return formats[digits].format(value);
}

/** Half cycles keep their half. @param {Figure} value */
export const count = (value) => (value == null ? NOT_KNOWN : whole.format(value));

/** @param {Figure} value @param {string} unit */
export const withUnit = (value, unit, digits = 4) =>
  value == null ? NOT_KNOWN : `${number(value, digits)}${unit && SPACE}${unit}`;

/** @param {number} newtons */
export const inForceUnit = (newtons) => newtons / FORCE_UNITS[display.unit];

/** @param {Figure} newtons */
export const force = (newtons, digits = 4) =>
  withUnit(newtons == null ? null : inForceUnit(newtons), display.unit, digits);

/** @param {Figure} metres */
export const length = (metres) =>
  metres && Math.abs(metres) < 0.5 ? withUnit(metres * 1000, "mm") : withUnit(metres, "m", 5);

/** Something short of the whole never rounds up to 100 %. @param {Figure} share */
export function percent(share, decimals = 1) {
  if (share == null) return NOT_KNOWN;
  const shown = share < 1 - 1e-9 ? Math.min(share * 100, 100 - 10 ** -decimals) : share * 100;
  return `${shown.toFixed(decimals)}${SPACE}%`;
}

/** @param {string} time */
export const seconds = (time) => Date.parse(time) / 1000;

/** @param {number} time seconds since 1970 */
export const iso = (time) => new Date(Math.round(time * 1000)).toISOString().replace(".000", "");

/** A date that was given alone is stored as midnight in UTC, and stays that date. @param {string | undefined} time */
export function date(time) {
  if (!time) return NOT_KNOWN;
  return (
    time.includes("T") && !time.endsWith("T00:00:00Z") ? wallClock(display.zone, Date.parse(time)) : time
  ).replace(/T.*/, "");
}

/** With its zone, and to the second unless it is to be `exact`. @param {string | undefined} time */
export function moment(time, exact = false) {
  if (!time) return NOT_KNOWN;
  const instant = Date.parse(time);
  if (Number.isNaN(instant)) return time;
  const fraction = (exact && /\.\d+/.exec(time)?.[0]) || "";
  return `${wallClock(display.zone, instant).replace("T", " ")}${fraction}${SPACE}${offsetName(offsetAt(display.zone, instant))}`;
}

/** One of the twin's own sentences, which speak in kN and UTC. Not for what a person wrote. @param {string} sentence */
export function said(sentence) {
  // Forces first, or the 1 of "UTC+1 to 300 kN" would be taken for one.
  return withForcesConverted(sentence)
    .replace(/\b(\d(?:\.\d*[1-9])?)\.?0*e-0?(\d+)\b/g, "$1e-$2")
    .replace(/\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z/g, (time) => moment(time));
}

/**
 * The figure is rounded already. Three digits stand where they fit it, so that 505 kip does not come back as 504.9.
 * @param {string} kilonewtons
 */
function converted(kilonewtons) {
  const given = Number(kilonewtons);
  const each = FORCE_UNITS[display.unit] / 1000;
  const brief = Number((given / each).toPrecision(3));
  return number(Number((brief * each).toPrecision(4)) === given ? brief : given / each, 4);
}

/** @param {string} sentence */
function withForcesConverted(sentence) {
  if (display.unit === "kN") return sentence;
  return sentence.replace(
    /(?<![\w.])(\d+(?:\.\d+)?(?:e[-+]?\d+)?)(?:( and | to )(\d+(?:\.\d+)?(?:e[-+]?\d+)?))? kN(?![\w/])/g,
    (_, first, between, second) =>
      `${converted(first)}${between ? between + converted(second) : ""}${SPACE}${display.unit}`,
  );
}

/** @param {number} span in seconds */
export function duration(span) {
  if (span < 90) return `${Math.round(span)}${SPACE}s`;
  if (span < 5400) return `${Math.round(span / 60)}${SPACE}min`;
  if (span < 2 * DAY) return `${Math.round(span / 3600)}${SPACE}h`;
  if (span < 2 * YEAR) return `${Math.round(span / DAY)}${SPACE}days`;
  return `${number(span / YEAR, 2)}${SPACE}years`;
}

/** @param {string | undefined} time @param {number} [now] in seconds since 1970 */
export function age(time, now = Date.now() / 1000) {
  if (!time) return "no data";
  const span = now - seconds(time);
  if (span < -60) return `${duration(-span)} ahead`;
  return span < 10 ? "just now" : `${duration(span)} ago`;
}

/** `residual-strength` and `residualStrength` both give "Residual strength". @param {string} name */
export function words(name) {
  const spaced = name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replaceAll("-", " ")
    .toLowerCase();
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

/** @param {number} n @param {string} noun */
export const plural = (n, noun) => `${count(n)} ${noun}${n === 1 ? "" : "s"}`;

/** A floater moves by metres where a socket slips by millimetres, and a latitude needs all its digits. @param {Channel} channel */
export function unitOf({ measures, unit }) {
  if (measures === "latitude" || measures === "longitude") return "degrees";
  return unit === "m" && measures !== "socket-slip" ? "metres" : unit;
}

/** The unit that a channel's SI values are shown in, and the factor to it. @param {string} unit @returns {[string, number]} */
export function shownUnit(unit) {
  /** @type {Record<string, [string, number]>} */
  const units = {
    N: [display.unit, inForceUnit(1)],
    m: ["mm", 1e3],
    metres: ["m", 1],
    degrees: ["deg", 1],
    Pa: ["MPa", 1e-6],
    degC: ["°C", 1],
    "m/s2": ["m/s²", 1],
  };
  return units[unit] ?? [unit, 1];
}

/** The same for figures of a panel that are no larger than `largest`. @param {string | undefined} unit @param {number} largest @returns {[string, number]} */
export function panelUnit(unit, largest) {
  if (unit === "1") return ["%", 100];
  return unit === "m" && Math.abs(largest) >= 0.5 ? ["m", 1] : shownUnit(unit ?? "");
}

/** @param {Figure} value @param {string} unit */
export function reading(value, unit, digits = 4) {
  const [shown, factor] = shownUnit(unit);
  return withUnit(value == null ? null : value * factor, shown, unit === "degrees" ? 10 : digits);
}

/** The first few of a list that may be long. @param {string[]} names @param {number} most */
export const some = (names, most) =>
  names.slice(0, most).join(", ") + (names.length > most ? ` and ${count(names.length - most)} more` : "");
