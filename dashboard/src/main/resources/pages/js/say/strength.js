// Strength in words. In a line the ratio is of the most damaged segment and the kN of the weakest, which may be another.

import { force, NOT_KNOWN, number, percent } from "../lib/format.js";

/** @type {Record<string, string>} */
const NO_RATIO = { pending: "Solving…", failed: "Not solved", unassessed: "Not assessed" };

/** @param {boolean} bounded @param {string} text */
const atMost = (bounded, text) => (bounded && text !== NOT_KNOWN ? `at most ${text}` : text);

/** Whether there is a finding that the models do not weigh in full. @param {StrengthLeft} strength */
export const mayBeLess = (strength) => strength.atMost || strength.state === "unassessed";

/** @param {Pick<StrengthLeft, "state" | "ratio" | "atMost">} strength */
export function ratioText({ state, ratio, atMost: bounded }) {
  if (ratio === undefined) return NO_RATIO[state] ?? NOT_KNOWN;
  // Chain has no beam model, so its whole strength is only what its maker states.
  return state === "not-modelled" && ratio === 1 && !bounded ? "Not modelled" : atMost(bounded, percent(ratio));
}

/** @param {StrengthLeft} strength */
export const residualText = (strength) => atMost(strength.atMost, force(strength.residualN));

/** @param {Twin} twin @returns {Said} */
export function strengthLeft({ strength, segments }) {
  const line = segments.length > 1;
  const same = strength.residualSegment === strength.segment;
  const own = [
    line && strength.segment,
    same && strength.residualN !== undefined && residualText(strength),
    strength.broken > 0 && `${strength.broken} broken`,
    strength.state === "unassessed" && "no model weighs what was found",
  ];
  const weakest = !same && `weakest: ${strength.residualSegment}, ${residualText(strength)}`;
  return {
    value: ratioText(strength),
    detail: [own.filter(Boolean).join(" · "), weakest].filter(Boolean).join("\n"),
  };
}

/** @param {Load | undefined} load @param {StrengthLeft} strength */
export const safetyFactorText = (load, strength) => atMost(mayBeLess(strength), number(load?.safetyFactor));

/** @param {Load} load @param {StrengthLeft} strength */
export const strengthAtPeakText = (load, strength) => atMost(mayBeLess(strength), force(load.strengthAtPeakN));
