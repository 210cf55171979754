import { post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { fields, form, numberInput, submit, timeInput } from "../lib/forms.js";
import { card } from "../lib/parts.js";
import { here, setQuery } from "../lib/route.js";
import { curveFields, segmentField } from "./choose.js";
import { comparisonTable } from "./comparison.js";

/** @param {HTMLElement} root @param {AssetContext} asset */
export async function whatIfTab(root, asset) {
  const curve = await curveFields(asset.signal);
  const result = h("div");
  const entry = form(
    async (question) => {
      fill(result);
      setQuery(Object.fromEntries([...new FormData(entry)].map(([name, value]) => [name, String(value)])), true);
      const shown = card(
        "What would follow",
        "the live twin is unchanged",
        comparisonTable(await post(`${asset.path}/what-if`, question, {}, asset.signal), question.years),
      );
      Object.assign(shown, { id: "preview", tabIndex: -1 });
      fill(result, shown);
      shown.focus();
    },
    fields(
      numberInput("More years", "years", { min: 0, hint: "At the recent damage rate" }),
      numberInput("More broken wires", "broken", { min: 0, step: 1, hint: "At the worst place" }),
      segmentField(asset.twin, "For wires or a curve"),
      curve("As it is"),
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
  fill(root, h("div", { class: "split" }, card("What if", "the entries combine", entry), result));

  const linked = Object.entries(here().query).filter(([name, value]) => {
    const control = entry.elements.namedItem(name);
    if (!(control instanceof HTMLInputElement || control instanceof HTMLSelectElement)) return false;
    control.value = value;
    return name !== "segment";
  });
  if (linked.length > 0) entry.requestSubmit();
}
