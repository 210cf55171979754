// The end of life in words, as EndOfLife.java has it. Only the twin's flags say that it has come, never a date.

import { DAY, date, duration, NOT_KNOWN, seconds, YEAR } from "../lib/format.js";

/** @typedef {Pick<Forecast, "usedUp" | "shortRecord" | "mayBeUsedUp"> & Partial<Forecast>} Outlook */

/** Of an end that is not by fatigue. @type {Partial<Record<Forecast["basis"], string>>} */
const CAUSES = { "break-rate": "as wires are breaking", diameter: "as the chain wears" };

const MAY_BE_REACHED = { value: "in doubt", detail: "the end may have been reached, by estimate" };

/** A fleet's row has only the flags and the likely date. @param {Summary} asset @returns {Outlook | undefined} */
export function outlookOf({ endOfLife, endBeyondHorizon, usedUp, shortRecord, mayBeUsedUp }) {
  const any = endOfLife || endBeyondHorizon || usedUp || shortRecord || mayBeUsedUp;
  return any ? { likely: endOfLife, usedUp, shortRecord, mayBeUsedUp } : undefined;
}

/** Whether its dates may be shown or drawn. @param {Outlook | undefined} outlook */
export const isDated = (outlook) =>
  outlook !== undefined && !outlook.usedUp && !outlook.shortRecord && !outlook.mayBeUsedUp;

/** Smaller for a life that ends sooner, and undefined if that is not known. @param {Outlook | undefined} outlook */
export function lifeOrder(outlook) {
  if (outlook?.usedUp) return 0;
  if (outlook?.shortRecord) return undefined;
  if (outlook?.mayBeUsedUp) return 1;
  return outlook?.likely ? seconds(outlook.likely) : undefined;
}

/** @param {Outlook | undefined} outlook @param {number} [now] in seconds since 1970 @returns {Said} */
export function lifeLeft(outlook, now = Date.now() / 1000) {
  if (!outlook) return { value: NOT_KNOWN };
  const { basis, likely, usableSeconds } = outlook;
  if (outlook.usedUp)
    return { value: "used up", detail: basis === "discarded" ? `discard reached on ${date(likely)}` : undefined };
  if (outlook.shortRecord) {
    const usable = usableSeconds === undefined ? "" : ` (${duration(usableSeconds)})`;
    const breaking = basis === "break-rate" ? "wires are breaking; " : "";
    const wearing = basis === "diameter" && likely ? `by wear alone, ${date(likely)}; ` : "";
    return { value: "not known", detail: `${breaking}${wearing}under a week of usable data${usable}` };
  }
  // The clock may have passed the likely date since the twin last spoke.
  if (outlook.mayBeUsedUp || (likely && seconds(likely) <= now)) return MAY_BE_REACHED;
  const unmeasured = usableSeconds !== undefined && usableSeconds < 7 * DAY;
  return {
    value: likely ? duration(seconds(likely) - now) : "> 1,000 years",
    detail: [range(outlook), (basis && CAUSES[basis]) ?? (unmeasured && "by estimate, not measured")]
      .filter(Boolean)
      .join(", "),
  };
}

/** @param {Outlook} outlook */
function range({ earliest, likely, latest }) {
  if (!earliest) return likely ? roughDate(likely) : "at the recent rate";
  return latest ? `${roughDate(earliest)} to ${roughDate(latest)}` : `not before ${roughDate(earliest)}`;
}

/** A forecast far off is only a year. @param {string} time */
const roughDate = (time) => (seconds(time) - Date.now() / 1000 > 10 * YEAR ? time.slice(0, 4) : date(time));
