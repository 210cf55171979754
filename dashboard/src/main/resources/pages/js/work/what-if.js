import { Problem, post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { keepDraft } from "../lib/draft.js";
import { fields, numberInput, question, submit, timeInput } from "../lib/forms.js";
import { card, warnings } from "../lib/parts.js";
import { here, setQuery } from "../lib/route.js";
import { controls, read } from "../lib/values.js";
import { curveField, curveIds, segmentField } from "./choose.js";
import { comparisonTable } from "./comparison.js";
import { extensionAnswer, extensionFields } from "./extension.js";

const OF_EXTENSION = ["extension", "until", "segment"];

/** @param {HTMLElement} root @param {AssetContext} asset */
export async function whatIfTab(root, asset) {
  const curves = await curveIds(asset.signal);
  const result = h("div");
  const extension = extensionFields(asset.twin);
  const { from, to } = here().query;
  const entry = question(
    result,
    async ({ planned, storm, ...rest }, { fresh }) => {
      // The period of the chart is offered as a storm, but is none until it is given a number of times.
      if (storm?.times === undefined && storm && (storm.from !== from || storm.to !== to))
        throw new Problem(400, "", [{ field: "storm.times", message: "Say how many times it comes again." }]);
      /** @type {Record<string, any>} */
      const asked = { ...rest, ...(storm?.times && { storm }) };
      const removed = Object.keys(here().query).flatMap((name) => (name.startsWith("planned.") ? [[name, ""]] : []));
      setQuery(
        Object.fromEntries([
          ...removed,
          ...controls(entry).map((control) => [control.name, control.disabled ? "" : (read(control) ?? "")]),
        ]),
        true,
      );
      forget();
      const answer = await post(
        `${asset.path}/what-if`,
        { ...asked, planned: planned && Object.values(planned) },
        {},
        AbortSignal.any([asset.signal, fresh]),
      );
      return card(
        "What would follow",
        "the live twin is unchanged",
        answer.extension && extensionAnswer(answer.extension),
        // An extension alone leaves today's figures as they are, and "After" would be taken for its end.
        answer.extension && Object.keys(asked).every((key) => OF_EXTENSION.includes(key))
          ? warnings(answer.warnings)
          : [answer.extension && h("h3", {}, "Today, with the other entries"), comparisonTable(answer, asked.years)],
      );
    },
    extension.element,
    fields(
      numberInput("More years", "years", { min: 0, hint: "The figures after that long. Not with an extension" }),
      numberInput("More broken wires", "broken", { min: 0, step: 1, hint: "At the worst place" }),
      segmentField(asset.twin, "The worst that suits"),
      curveField(curves, "As it is"),
    ),
    h(
      "fieldset",
      {},
      h("legend", {}, "A recorded storm again"),
      fields(
        timeInput("From", "storm.from", {
          value: here().query["storm.from"] ?? from,
          hint: "Zoom in on it in the overview first",
        }),
        timeInput("To", "storm.to", { value: here().query["storm.to"] ?? to }),
        numberInput("Times", "storm.times", { min: 1, step: 1, hint: "Empty: no storm" }),
      ),
    ),
    h("div", {}, submit("Work it out")),
  );
  fill(root, h("div", { class: "split" }, card("What if", "the entries combine", entry), result));

  extension.restore(here().query);
  const linked = Object.entries(here().query).filter(([name, value]) => {
    const control = entry.elements.namedItem(name);
    if (!(control instanceof HTMLInputElement || control instanceof HTMLSelectElement)) return false;
    if (control.type !== "datetime-local") control.value = value;
    return name !== "segment";
  });
  const forget = keepDraft(entry, "what-if", (typed) => extension.restore(Object.fromEntries(typed)));
  extension.renumber();
  if (linked.length > 0) entry.requestSubmit();
}
