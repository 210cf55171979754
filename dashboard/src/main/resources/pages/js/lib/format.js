// Figures as text. What is not known shows as a dash, never as zero. All times are UTC.

/** @typedef {number | null | undefined} Figure */

export const NONE = "–";
export const DAY = 86_400;
export const YEAR = 365.25 * DAY;
const SPACE = "\u00a0";

/** @type {Intl.NumberFormat[]} */
const formats = [];
const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });

/** @param {Figure} value */
export function number(value, digits = 3) {
  if (value == null) return NONE;
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e9)) return value.toExponential(digits - 1).replace("e+", "e");
  if (size >= 10 ** digits) return whole.format(Math.round(value));
  formats[digits] ??= new Intl.NumberFormat("en", { maximumSignificantDigits: digits });
  return formats[digits].format(value);
}

/** Half cycles keep their half. @param {Figure} value */
export const count = (value) => (value == null ? NONE : whole.format(value));

/** @param {Figure} value @param {string} unit */
export const withUnit = (value, unit, digits = 4) =>
  value == null ? NONE : `${number(value, digits)}${unit && SPACE}${unit}`;

/** @param {Figure} newtons */
export const force = (newtons) => withUnit(newtons == null ? null : newtons / 1000, "kN");

/** @param {Figure} metres */
export const length = (metres) =>
  metres && Math.abs(metres) < 0.5 ? withUnit(metres * 1000, "mm") : withUnit(metres, "m", 5);

/** Something short of the whole never rounds up to 100 %. @param {Figure} share */
export function percent(share, decimals = 1) {
  if (share == null) return NONE;
  const shown = share < 1 - 1e-9 ? Math.min(share * 100, 100 - 10 ** -decimals) : share * 100;
  return `${shown.toFixed(decimals)}${SPACE}%`;
}

/** @param {string} time */
export const seconds = (time) => Date.parse(time) / 1000;

/** @param {number} time seconds since 1970 */
export const iso = (time) => new Date(Math.round(time * 1000)).toISOString().replace(".000", "");

/** @param {string | undefined} time */
export const date = (time) => (time ? time.slice(0, time.indexOf("T") < 0 ? undefined : time.indexOf("T")) : NONE);

/** @param {string | undefined} time */
export const moment = (time) =>
  time
    ? `${iso(Math.floor(seconds(time)))
        .replace("T", " ")
        .replace("Z", "")}${SPACE}UTC`
    : NONE;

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
    N: ["kN", 1e-3],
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
