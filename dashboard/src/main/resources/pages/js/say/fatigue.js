// Fatigue in words. The twin's sums start from zero, so one to which nothing was counted must not be shown as a figure.

import { duration, NOT_KNOWN, number } from "../lib/format.js";

/** @param {Fatigue} fatigue */
export const isCounted = (fatigue) => fatigue.measuredDamage !== undefined;

/** Whether the sum holds anything: samples, prior damage, or what a what-if supposes. @param {Fatigue} fatigue */
export const isSummed = (fatigue) => fatigue.working !== undefined && (isCounted(fatigue) || fatigue.damage > 0);

/** @param {Fatigue} fatigue */
export const factoredSum = (fatigue) => (isSummed(fatigue) ? fatigue.factoredDamage : undefined);

/** Without usable samples there is no mean rate to go by. @param {Fatigue} fatigue @param {number} allowance */
export const allowanceText = (fatigue, allowance) =>
  fatigue.gapSeconds > 0 && !fatigue.coverage ? NOT_KNOWN : number(allowance);

/** @param {Fatigue} fatigue */
export function gapsWorth(fatigue) {
  if (!isSummed(fatigue) || fatigue.gapSeconds === 0 || !fatigue.coverage) return undefined;
  return `gaps would add ${number(fatigue.factoredGapAllowance)} to the factored Miner sum`;
}

/** @param {Fatigue} fatigue */
export function gapsText({ gapSeconds, coarseSeconds }) {
  if (gapSeconds === 0) return undefined;
  const coarse = coarseSeconds > 0 ? `, with ${duration(coarseSeconds)} too coarse for cycles` : "";
  return `${duration(gapSeconds)} of gaps${coarse}`;
}

/** What the samples of a period did, without prior damage. @param {Fatigue} fatigue @returns {Said} */
export function damageAdded(fatigue) {
  if (!isCounted(fatigue)) return { value: NOT_KNOWN, detail: "nothing was counted" };
  if (fatigue.coverage === 0 && fatigue.coarseSeconds > 0)
    return { value: NOT_KNOWN, detail: "the samples are too far apart" };
  return { value: number(fatigue.measuredDamage), detail: "without factors" };
}
