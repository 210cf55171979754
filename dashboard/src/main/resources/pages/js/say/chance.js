// A probability of failure, as Chance.java words it. Plausible inputs move one tenfold, so it has one significant figure.

import { NONE, NOT_KNOWN } from "../lib/format.js";

/** @param {number} probability */
const figure = (probability) =>
  probability < 1e-9 ? "below 1e-9" : probability >= 0.95 ? "nearly 1" : probability.toExponential(0);

/** @param {Twin["reliability"]} reliability */
export function chanceText(reliability) {
  if (!reliability) return NONE;
  if (reliability.outlook === "cracked") return "cracked";
  return reliability.annual === undefined ? NOT_KNOWN : figure(reliability.annual);
}
