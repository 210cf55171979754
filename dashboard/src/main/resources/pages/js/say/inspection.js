import { date } from "../lib/format.js";

/** @type {Record<string, string>} */
export const METHODS = {
  visual: "Visual",
  "close-visual": "Close visual, after cleaning",
  "crack-test": "Crack test",
  magnetic: "Magnetic test of wire rope",
  diameter: "Diameter",
};

/** Under which a crack test is made. @type {[string, string][]} */
export const CONDITIONS = [
  ["", "Not stated"],
  ["good", "Good"],
  ["normal", "Normal"],
  ["bad", "Bad"],
];

/** @param {Segment | undefined} segment */
export const isChain = (segment) => segment?.rope?.construction.endsWith("chain") ?? false;

/** @param {InspectionDue} entry */
export const dueText = ({ due, overdue }) => (due ? `${date(due)}${overdue ? ", overdue" : ""}` : "At once");

/** None is green: a later inspection says nothing of a rope's status. @type {Record<InspectionDue["priority"], [Status | Severity, string]>} */
export const PRIORITIES = {
  urgent: ["critical", "Urgent"],
  due: ["warning", "Due"],
  unknown: ["unknown", "Not known"],
  routine: ["info", "Routine"],
  later: ["retired", "Later"],
};
