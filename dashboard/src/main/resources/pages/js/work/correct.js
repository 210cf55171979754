import { newId, Problem } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { field, fields, form, input, numberInput, select, submit, textArea, timeInput } from "../lib/forms.js";
import { card, choices } from "../lib/parts.js";
import { here, onQuery, setQuery } from "../lib/route.js";
import { channelField, curveFields, segmentField } from "./choose.js";
import { preview } from "./preview.js";

/** @param {Twin} twin @param {(none?: string) => HTMLElement} curve @returns {Record<string, [title: string, effect: string, inputs: () => Child]>} */
function statements(twin, curve) {
  const period = (required = false) => {
    const { from, to } = here().query;
    const hint = required ? undefined : "Empty: no bound";
    return [
      timeInput("From", "from", { value: from, required, hint }),
      timeInput("To", "to", { value: to, required, hint }),
    ];
  };
  const when = () => timeInput("When", "time", { required: true });
  const scale = () => [
    numberInput("Gain", "gain", { hint: "A sensor that reads 5 % high needs 0.952381" }),
    input("Offset", "offset", { hint: "With its unit, such as -12 kN" }),
  ];
  const factors = () => [
    select("Mean stress", "fatigue.mean-stress", [
      ["", "As it is"],
      ["none", "No correction"],
      ["load-ratio", "By load ratio"],
    ]),
    numberInput("Factor on stress", "fatigue.stress-factor"),
    numberInput("Factor on damage", "fatigue.damage-factor"),
    input("Corrosion allowance", "fatigue.corrosion-allowance", { hint: "For chain, such as 8 mm" }),
    numberInput("Prior damage", "fatigue.prior-damage", { hint: "Empty: converted to the new curve" }),
  ];
  const rope = () =>
    field(
      "The new rope",
      h("textarea", {
        name: "rope",
        rows: 3,
        class: "code",
        placeholder: "construction: studless-chain\ndiameter: 132 mm\nbreaking-load: 15965 kN",
      }),
      "One key a line, as in the definition. Give all of its keys. Empty: the same as the old one",
    );
  return {
    calibration: [
      "Calibration",
      "Each reading in the period becomes value × gain + offset. The raw readings stay as they are.",
      () => [channelField(twin), period(), scale()],
    ],
    exclusion: [
      "Exclusion",
      "Keeps the period's readings out of every figure. The time counts as a gap.",
      () => [channelField(twin, "All"), period()],
    ],
    curve: [
      "Another curve",
      "Counts the whole life of the rope in place again. What is left empty stays as it was; a factor that was never set follows the curve.",
      () => [segmentField(twin), curve("As it is"), factors()],
    ],
    replacement: [
      "New rope",
      "The new rope starts with no damage, and keeps the old one's factors and allowance. Data dated earlier stays with the old one, however late it arrives.",
      () => [when(), segmentField(twin, "All"), curve("As before"), rope()],
    ],
    "sensor-replacement": [
      "New sensor",
      "Ends the old sensor's calibrations. The rope's damage carries on.",
      () => [when(), channelField(twin), scale()],
    ],
    retensioning: [
      "Re-tensioning",
      "A drop in tension during planned work is neither a line failure nor a sensor fault.",
      () => period(true),
    ],
    retirement: ["Retirement", "No more readings are taken. The record stays.", when],
  };
}

/** Lines of `key: value`. @param {string} text */
function keysAndValues(text) {
  const pairs = text
    .split("\n")
    .filter((line) => line.trim())
    .map((line) => {
      const [, key, value] = /^\s*([\w-]+)\s*:\s*(.+?)\s*$/.exec(line) ?? [];
      if (!key) throw new Problem(400, "", [{ field: "rope", message: `Write '${line.trim()}' as key: value.` }]);
      return [key, Number.isNaN(Number(value)) ? value : Number(value)];
    });
  return Object.fromEntries(pairs);
}

/** @param {HTMLElement} root @param {AssetContext} asset */
export async function correctTab(root, asset) {
  const kinds = statements(asset.twin, await curveFields(asset.signal));
  function show() {
    const asked = here().query.type;
    const type = Object.hasOwn(kinds, asked) ? asked : "calibration";
    const [title, effect, inputs] = kinds[type];
    const result = h("div");
    const entry = form(
      (body) =>
        preview(result, asset, { type, id: newId(type), ...body, rope: body.rope && keysAndValues(body.rope) }, () =>
          entry.reset(),
        ),
      h("p", { class: "soft" }, effect),
      fields(inputs(), textArea("Reason", "reason")),
      h("div", {}, submit("Preview")),
    );
    entry.oninput = () => fill(result);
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
  onQuery(asset.signal, show);
  show();
}
