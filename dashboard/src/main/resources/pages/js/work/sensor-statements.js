// The statements about readings, which ropes and structures share, and the tab that offers statements.

import { fill, h } from "../lib/dom.js";
import { keepDraft } from "../lib/draft.js";
import { fields, input, numberInput, question, submit, textArea, timeInput } from "../lib/forms.js";
import { card, choices } from "../lib/parts.js";
import { here, onQuery, setQuery } from "../lib/route.js";
import { channelField } from "./choose.js";
import { preview } from "./preview.js";

/** @typedef {[title: string, effect: string, inputs: () => Child]} Kind */

export function periodFields(required = false) {
  const { from, to } = here().query;
  const hint = required ? undefined : "Empty: no bound";
  return [
    timeInput("From", "from", { value: from, required, hint }),
    timeInput("To", "to", { value: to, required, hint }),
  ];
}

export const whenField = () => timeInput("When", "time", { required: true });

export const receivedFields = () => [
  timeInput("Received from", "received-from", { hint: "To spare what had arrived earlier" }),
  timeInput("Received before", "received-to", { hint: "To spare what arrived later" }),
];

/**
 * @param {Twin | StructureState} twin @param {string} offset an example of one
 * @returns {Record<"calibration" | "exclusion" | "withdrawal" | "sensor-replacement", Kind>}
 */
export function sensorStatements(twin, offset) {
  const scale = () => [
    numberInput("Gain", "gain", { hint: "A sensor that reads 5 % high needs 0.952381" }),
    input("Offset", "offset", { hint: `With its unit, such as ${offset}` }),
  ];
  return {
    calibration: [
      "Calibration",
      "Each reading in the period becomes value × gain + offset. The raw readings stay as they are.",
      () => [channelField(twin), periodFields(), scale()],
    ],
    exclusion: [
      "Exclusion",
      "For a sensor that was wrong. Keeps the period's readings out of every figure, also any that arrive later. The time counts as a gap. If the right data exists and is to be sent, use a withdrawal.",
      () => [channelField(twin, "All"), periodFields()],
    ],
    withdrawal: [
      "Withdrawal",
      "For data that was sent wrongly, as with the wrong zone or to the wrong channel. Takes out what has been received so far for the period, and frees its instants: the right data can then be sent, and counts. An upload that the ledger lists is more simply undone there.",
      () => [channelField(twin, "All"), periodFields(), receivedFields()],
    ],
    "sensor-replacement": [
      "New sensor",
      "Ends the old sensor's calibrations. What it measured stays on record.",
      () => [whenField(), channelField(twin), scale()],
    ],
  };
}

/**
 * @param {HTMLElement} root @param {TwinContext} context @param {Record<string, Kind>} kinds
 * @param {(body: Record<string, any>, entry: HTMLFormElement) => Promise<[Facts, Child?]> | [Facts, Child?]} complete
 *   turns what was entered into the statement, with anything more that its preview shows
 */
export function statementForms(root, context, kinds, complete) {
  function show() {
    const asked = here().query.type;
    const type = Object.hasOwn(kinds, asked) ? asked : Object.keys(kinds)[0];
    const [title, effect, inputs] = kinds[type];
    const result = h("div");
    const entry = question(
      result,
      async (body, { id, fresh }) => {
        const [statement, more] = await complete({ type, id: `${type}-${id}`, ...body }, entry);
        return preview(context, statement, fresh, () => entry.reset(), more);
      },
      h("p", { class: "soft" }, effect),
      fields(inputs(), textArea("Reason", "reason")),
      h("div", {}, submit("Preview")),
    );
    keepDraft(entry, type);
    const focused = root.contains(document.activeElement);
    const chooser = choices(
      "Kind",
      Object.entries(kinds).map(([name, [text]]) => [name, text]),
      type,
      (name) => setQuery({ type: name }),
    );
    fill(root, h("div", {}, chooser), h("div", { class: "split" }, card(title, null, entry), result));
    if (focused) chooser.querySelector(/** @type {"button"} */ ("[aria-pressed=true]"))?.focus();
  }
  onQuery(context.signal, show);
  show();
}
