// The life budget in words. The fatigue limit is judged against it, so it stands wherever a sum is held against that limit.

import { NOT_KNOWN, number } from "../lib/format.js";
import { factoredSum } from "./fatigue.js";

/** In the order in which they stack. @type {Record<BudgetPart["kind"], string>} */
export const PARTS = { prior: "Prior service", measured: "Measured", estimated: "Estimated", "to-come": "To come" };

/** @type {Record<TimelineMark["kind"], string>} */
export const MARKS = {
  installed: "Installed",
  "first-sample": "First sample",
  inspection: "Inspected",
  now: "Now",
  "design-life": "Design life",
  extension: "Extension",
};

/** A budget to which nothing was counted is not a figure. @param {Fatigue} fatigue */
export function factoredBudget(fatigue) {
  const { budget } = fatigue;
  return budget && budget.total > 0 ? budget.factored : factoredSum(fatigue);
}

/** @param {number | undefined} factored @param {boolean} atLeast some time in service has no estimate */
export function budgetFigure(factored, atLeast, digits = 3) {
  if (atLeast) return factored ? `at least ${number(factored, digits)}` : NOT_KNOWN;
  return factored === undefined ? NOT_KNOWN : number(factored, digits);
}

/** @param {Fatigue} fatigue */
export const budgetText = (fatigue, digits = 3) =>
  budgetFigure(factoredBudget(fatigue), fatigue.budget?.complete === false, digits);

/** How much of the factored budget is an estimate. @param {Budget | undefined} budget */
export function estimateBeside(budget) {
  if (!budget) return undefined;
  if (!budget.complete) return "unmeasured time has no estimate";
  const estimated = budget.parts.reduce((sum, part) => sum + (part.kind === "estimated" ? (part.factored ?? 0) : 0), 0);
  if (estimated > 0 && budget.prior + budget.measured === 0) return "all of it estimated";
  // The time since the newest sample is always estimated, and is not worth a line.
  return estimated > 0.001 * budget.factored ? `${number(estimated)} of it estimated` : undefined;
}
