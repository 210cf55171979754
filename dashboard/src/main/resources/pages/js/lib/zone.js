// Wall-clock times in a named zone. Instants are in milliseconds since 1970.

const DAY_MS = 86_400_000;

/** @type {Map<string, Intl.DateTimeFormat>} */
const formats = new Map();

/** How far the zone's clocks are ahead of UTC at an instant, in milliseconds. @param {string} zone @param {number} instant */
export function offsetAt(zone, instant) {
  if (zone === "UTC") return 0;
  const format = formats.get(zone) ?? new Intl.DateTimeFormat("en", { timeZone: zone, timeZoneName: "longOffset" });
  formats.set(zone, format);
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(format.format(instant)) ?? [];
  return (sign === "+" || !sign ? 1000 : -1000) * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
}

/** Such as "UTC+5:30". An abbreviation such as CST can mean several zones. @param {number} offset in milliseconds */
export function offsetName(offset) {
  const minutes = Math.round(Math.abs(offset) / 60_000);
  if (minutes === 0) return "UTC";
  return `UTC${offset < 0 ? "-" : "+"}${Math.floor(minutes / 60)}${minutes % 60 ? `:${String(minutes % 60).padStart(2, "0")}` : ""}`;
}

/** Such as "2026-03-01T13:00:00", to the second. @param {string} zone @param {number} instant */
export const wallClock = (zone, instant) =>
  new Date(instant + offsetAt(zone, instant)).toISOString().replace(/\.\d+Z$/, "");

/** When the zone's clocks show this: never where they went forward, and twice where they went back. @param {string} zone @param {string} shown */
export function instantsOf(zone, shown) {
  const asUtc = Date.parse(`${shown}Z`);
  if (Number.isNaN(asUtc)) return [];
  const offsets = new Set([offsetAt(zone, asUtc - DAY_MS), offsetAt(zone, asUtc + DAY_MS)]);
  return [...offsets].filter((offset) => offsetAt(zone, asUtc - offset) === offset).map((offset) => asUtc - offset);
}
