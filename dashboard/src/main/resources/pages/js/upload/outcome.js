// What an upload did, or would do, in words.

import { h } from "../lib/dom.js";
import { banner, warnings } from "../lib/parts.js";
import { inPageWords } from "./reading.js";

/** Only an upload that is stored, and good, is green. @type {Record<Schema<"FileStored.Verdict">, Status | Severity>} */
const TONES = {
  good: "ok",
  "nothing-new": "info",
  doubtful: "warning",
  "no-load": "critical",
  "nothing-usable": "critical",
};

/** @param {UploadReport} report @param {Child} links where to go once it is stored */
export function outcome(report, links) {
  const { id, problem, summary, verdict } = report;
  const tone = verdict === "good" && !id ? "info" : TONES[verdict ?? "doubtful"];
  const headline = problem
    ? banner("warning", "It cannot be stored as it is read now. ", inPageWords(plainly(problem, report)))
    : banner(
        tone,
        id && verdict === "good" && "Stored and counted. ",
        summary && inPageWords(summary),
        id && [" ", links],
      );
  headline.setAttribute("role", "status");
  return h("div", { class: "banners", id: "outcome" }, headline, warnings(report.warnings.map(inPageWords)));
}

/** The cure is a button here, not an option of a command. @param {string} problem @param {UploadReport} report */
function plainly(problem, { earlier, columns }) {
  if (earlier.length > 0) {
    const cure = earlier.every((other) => other.replaceable)
      ? "If this reading is the right one, replace the earlier upload."
      : "More was stored then than these files hold. To replace it, send all its files to where they went then.";
    return `${problem.split(" If the earlier reading was right")[0]} ${cure}`;
  }
  const unpaired = problem.startsWith("No column") && columns.every((column) => !column.to);
  return unpaired ? "No column is paired with a channel yet. Pair them below." : problem;
}
