import { post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { fields, form, numberInput, submit, timeInput } from "../lib/forms.js";
import { card, warnings } from "../lib/parts.js";
import { here, setQuery } from "../lib/route.js";
import { curveField, curveIds, segmentField } from "./choose.js";
import { comparisonTable } from "./comparison.js";
import { extensionAnswer, extensionFields } from "./extension.js";

const OF_EXTENSION = ["extension", "until", "segment"];

/** @param {HTMLElement} root @param {AssetContext} asset */
export async function whatIfTab(root, asset) {
  const curves = await curveIds(asset.signal);
  const result = h("div");
  const extension = extensionFields(asset.twin);
  const entry = form(
    async ({ planned, ...question }) => {
      fill(result);
      const removed = Object.keys(here().query).flatMap((name) => (name.startsWith("planned.") ? [[name, ""]] : []));
      const entered = [...new FormData(entry)].map(([name, value]) => [name, String(value)]);
      setQuery(Object.fromEntries([...removed, ...entered]), true);
      const asked = { ...question, planned: planned && Object.values(planned) };
      const answer = await post(`${asset.path}/what-if`, asked, {}, asset.signal);
      const shown = card(
        "What would follow",
        "the live twin is unchanged",
        answer.extension && extensionAnswer(answer.extension),
        // An extension alone leaves today's figures as they are, and "After" would be taken for its end.
        answer.extension && Object.keys(question).every((key) => OF_EXTENSION.includes(key))
          ? warnings(answer.warnings)
          : [answer.extension && h("h3", {}, "Today, with the other entries"), comparisonTable(answer, question.years)],
      );
      Object.assign(shown, { id: "preview", tabIndex: -1 });
      fill(result, shown);
      shown.focus();
    },
    extension.element,
    fields(
      numberInput("More years", "years", { min: 0, hint: "The figures after that long. Not with an extension" }),
      numberInput("More broken wires", "broken", { min: 0, step: 1, hint: "At the worst place" }),
      segmentField(asset.twin, "For wires or a curve"),
      curveField(curves, "As it is"),
    ),
    h(
      "fieldset",
      {},
      h("legend", {}, "A recorded storm again"),
      fields(
        timeInput("From", "storm.from"),
        timeInput("To", "storm.to"),
        numberInput("Times", "storm.times", { min: 1, step: 1 }),
      ),
    ),
    h("div", {}, submit("Work it out")),
  );
  // A yes must not stand beside another question than the one that it answers.
  entry.oninput = () => fill(result);
  fill(root, h("div", { class: "split" }, card("What if", "the entries combine", entry), result));

  extension.restore(here().query);
  const linked = Object.entries(here().query).filter(([name, value]) => {
    const control = entry.elements.namedItem(name);
    if (!(control instanceof HTMLInputElement || control instanceof HTMLSelectElement)) return false;
    control.value = value;
    return name !== "segment";
  });
  extension.renumber();
  if (linked.length > 0) entry.requestSubmit();
}
