// The headline figures of a twin, each of which opens to its working.

import { force, NONE, NOT_KNOWN, number, percent, seconds } from "../lib/format.js";
import { tile } from "../lib/parts.js";
import { budgetText, estimateBeside, factoredBudget } from "../say/budget.js";
import { gapsText, gapsWorth } from "../say/fatigue.js";
import { lifeLeft } from "../say/life.js";
import { loadChannel, tension } from "../say/sensor.js";
import { safetyFactorText, strengthLeft } from "../say/strength.js";
import { working } from "./workings.js";

/** @param {Twin} twin @returns {Said} */
function lifeBudget({ fatigue, forecast, segments }) {
  const { budget } = fatigue;
  const value = budgetText(fatigue);
  if (!fatigue.working) return { value: NONE, detail: "not modelled" };
  if (factoredBudget(fatigue) === undefined) return { value, detail: "no data" };
  const estimate = estimateBeside(budget);
  if (budget?.complete && forecast?.shortRecord && budget.estimated > budget.prior + budget.measured) {
    return { value: NOT_KNOWN, detail: `under a week of data, whose rate would give ${value}` };
  }
  return {
    value,
    detail: [
      segments.length > 1 && (budget ?? fatigue).segment,
      estimate,
      estimate && budget?.complete && forecast?.shortRecord && "from under a week of data",
      factoredBudget(fatigue) !== undefined && `${number(budget?.total ?? fatigue.damage)} without factors`,
    ]
      .filter(Boolean)
      .join("\n"),
  };
}

/** What the factor would be now, if the rope has lost strength since its peak. @param {Load} load @param {StrengthLeft} strength */
function again({ peakN, strengthAtPeakN }, { residualN }) {
  const weaker = residualN !== undefined && strengthAtPeakN !== undefined && residualN < 0.999 * strengthAtPeakN;
  return weaker ? `\nonly ${number(residualN / peakN)} if that peak came again` : "";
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
    figure("Factored life budget", "budget", lifeBudget(twin)),
    figure("Remaining life", "life", forecast ? lifeLeft(forecast, now) : { value: NOT_KNOWN, detail: "no forecast" }),
    figure("Tension", "load", tension(twin, now)),
    figure("Safety factor", "load", {
      value: safetyFactorText(load, strength),
      detail:
        load && `at the ${load.peakEstimated ? "estimated " : ""}peak of ${force(load.peakN)}${again(load, strength)}`,
    }),
    figure("Coverage", "coverage", {
      value: percent(fatigue.coverage),
      detail: [gapsText(fatigue) ?? (fatigue.coverage ? gapless : undefined), gapsWorth(fatigue)]
        .filter(Boolean)
        .join("\n"),
    }),
  ];
}
