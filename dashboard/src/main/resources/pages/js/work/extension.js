// A what-if about more service: its fields, and the answer.

import { fill, h } from "../lib/dom.js";
import { date, NONE, percent, said, words } from "../lib/format.js";
import { edited, fields, input, numberInput, offer, select } from "../lib/forms.js";
import { button, notes, table } from "../lib/parts.js";
import { badge } from "../lib/status.js";
import { values } from "../lib/values.js";
import { CONDITIONS, isChain, METHODS } from "../say/inspection.js";
import { segmentField } from "./choose.js";

/** @type {Record<ExtensionVerdict["answer"], [tone: Status | Severity, text: string]>} */
const ANSWERS = {
  yes: ["ok", "Yes"],
  no: ["critical", "No"],
  unknown: ["unknown", "Not known"],
  informs: ["info", "Does not decide"],
};

/** The names of a planned job's fields begin with `planned.0.` and so on, so that a link can hold them. @param {Twin} twin */
export function extensionFields(twin) {
  const jobs = h("div", { class: "stack close" });

  function renumber() {
    for (const [i, job] of [...jobs.children].entries()) {
      for (const control of job.querySelectorAll("[name]")) {
        const key = control.getAttribute("name")?.split(".").at(-1);
        control.setAttribute("name", `planned.${i}.${key}`);
        control.setAttribute("data-field", `planned[${i}].${key}`);
      }
      const { type, method, segment } = values(job).planned[i];
      const chain = twin.segments.some((each) => isChain(each) && (segment ?? each.name) === each.name);
      offer(job, `planned.${i}.conditions`, method === "crack-test");
      offer(job, `planned.${i}.links`, type === "inspection" && chain);
    }
  }

  /** @param {string} type */
  function plan(type) {
    const job = h("fieldset", { class: "stack close", onchange: renumber });
    const remove = () => {
      job.remove();
      renumber();
      edited(jobs);
    };
    const inspection = type === "inspection";
    fill(
      job,
      h("legend", {}, inspection ? "A planned inspection that finds nothing" : "A planned replacement, like for like"),
      h("input", { type: "hidden", name: "type", value: type }),
      fields(
        input("On", "time", { type: "date", required: true }),
        segmentField(twin, "All"),
        inspection && [
          select("Method", "method", Object.entries(METHODS), "crack-test"),
          select("Conditions", "conditions", CONDITIONS),
          numberInput("Links", "links", { min: 1, step: 1, hint: "Empty: all" }),
        ],
      ),
      h("div", { class: "row" }, button("Remove", remove, "quiet push")),
    );
    jobs.append(job);
    renumber();
    return job;
  }

  /** @param {string} text @param {string} type */
  const planner = (text, type) =>
    button(text, () => {
      plan(type)
        .querySelector(/** @type {"input"} */ ("[type=date]"))
        ?.focus();
      edited(jobs);
    });
  const element = h(
    "fieldset",
    { class: "stack close" },
    h("legend", {}, "May it serve longer?"),
    fields(
      numberInput("Extension, in years", "extension", {
        min: 0,
        hint: "Past its design life, or today if that is later",
      }),
      input("Or until", "until", { type: "date" }),
    ),
    jobs,
    h(
      "div",
      { class: "row" },
      planner("Plan an inspection", "inspection"),
      planner("Plan a replacement", "replacement"),
    ),
  );
  return {
    element,
    renumber,
    /** Makes the jobs that a link names. @param {Record<string, string>} query */
    restore(query) {
      fill(jobs);
      for (let i = 0; query[`planned.${i}.type`]; i++) plan(query[`planned.${i}.type`]);
    },
  };
}

/** @param {number | undefined} margin */
const marginText = (margin) =>
  margin === undefined ? NONE : margin < 0 ? `${percent(-margin, 0)} over` : `${percent(margin, 0)} left`;

/** @param {ExtensionVerdict} verdict */
export function extensionAnswer({ answer, until, margin, message, criteria, notes: lines }) {
  const [tone, text] = ANSWERS[answer];
  const segmented = new Set(criteria.map(({ segment }) => segment).filter(Boolean)).size > 1;
  return h(
    "div",
    { class: "stack close", id: "extension" },
    h(
      "div",
      { class: `banner ${tone}` },
      badge(tone, text),
      h(
        "div",
        { class: "text" },
        h("strong", {}, `Until ${date(until)}`, margin !== undefined && `. Margin: ${marginText(margin)}`),
        h("p", {}, said(message)),
      ),
    ),
    criteria.length > 0 &&
      table("Criteria", criteria, [
        { head: "Met", class: "tight", cell: (criterion) => badge(...ANSWERS[criterion.answer]) },
        {
          head: "Criterion",
          class: "prose",
          cell: ({ name, segment, message }) => [
            words(name),
            segmented && segment && ` · ${segment}`,
            h("small", {}, said(message)),
          ],
        },
        { head: "Margin", class: "number", cell: (criterion) => marginText(criterion.margin) },
        {
          head: "Limit reached",
          class: "number",
          cell: ({ reached, answer }) => (reached || answer === "unknown" ? date(reached) : NONE),
        },
      ]),
    notes([...lines, "A margin is the share of a limit that is left. The answer gives the least."]),
  );
}
