// The headline figures of a twin, each of which opens to its working.

import { force, NONE, number, percent, seconds } from "../lib/format.js";
import { tile } from "../lib/parts.js";
import { factoredSum, gapsBeside, gapsText, isSummed } from "../say/fatigue.js";
import { lifeLeft } from "../say/life.js";
import { loadChannel, tension } from "../say/sensor.js";
import { safetyFactorText, strengthLeft } from "../say/strength.js";
import { working } from "./workings.js";

/** @param {Twin} twin @returns {Said} */
function minerSum({ fatigue, segments }) {
  if (!isSummed(fatigue)) return { value: NONE, detail: fatigue.working ? "no data" : "not modelled" };
  return {
    value: number(factoredSum(fatigue)),
    detail: [segments.length > 1 && fatigue.segment, `${number(fatigue.damage)} without factors`, gapsBeside(fatigue)]
      .filter(Boolean)
      .join("\n"),
  };
}

/** @param {Twin} twin @param {number} [now] the twin's present, in seconds since 1970 */
export function figures(twin, now = twin.asOf ? seconds(twin.asOf) : undefined) {
  const { strength, fatigue, forecast, load } = twin;
  /** @param {string} label @param {string} name @param {Said} said */
  const figure = (label, name, { value, detail }) => tile(label, value, detail, working(twin, name));
  // The twin's coverage ends at the last sample, however long ago that was.
  const gapless = loadChannel(twin)?.silent ? "no gaps up to the last sample" : "no gaps";
  return [
    figure("Strength left", "strength", strengthLeft(twin)),
    figure("Factored Miner sum", "fatigue", minerSum(twin)),
    figure("Remaining life", "life", forecast ? lifeLeft(forecast, now) : { value: NONE, detail: "no forecast" }),
    figure("Tension", "load", tension(twin, now)),
    figure("Safety factor", "load", {
      value: safetyFactorText(load, strength),
      detail: load && `at the peak of ${force(load.peakN)}`,
    }),
    figure("Coverage", "coverage", {
      value: percent(fatigue.coverage),
      detail: gapsText(fatigue) ?? (fatigue.coverage ? gapless : undefined),
    }),
  ];
}
