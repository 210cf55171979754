import { Problem } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { display } from "../lib/format.js";
import { field, input, numberInput, quantityInput, select, timeInput } from "../lib/forms.js";
import { curveField, curveIds, segmentField } from "./choose.js";
import { countCases, lifeStatements, untilFirstSample } from "./life-statements.js";
import { periodFields, sensorStatements, statementForms, whenField } from "./sensor-statements.js";

/** @param {Twin} twin @param {string[]} curves @returns {Record<string, import("./sensor-statements.js").Kind>} */
function statements(twin, curves) {
  const { "sensor-replacement": newSensor, ...corrections } = sensorStatements(twin, `-12 ${display.unit}`);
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
    ...corrections,
    curve: [
      "Another curve",
      "Counts the whole life of the rope in place again. What is left empty stays as it was; a factor that was never set follows the curve.",
      () => [segmentField(twin), curveField(curves, "As it is"), factors()],
    ],
    ...(twin.kind === "conductor" ? {} : lifeStatements(twin, curves)),
    replacement: [
      "New rope",
      "The new rope starts with no damage, and keeps the old one's factors and allowance. Data dated earlier stays with the old one, however late it arrives.",
      () => [whenField(), segmentField(twin, "All"), curveField(curves, "As before"), rope()],
    ],
    "sensor-replacement": newSensor,
    retensioning: [
      "Re-tensioning",
      "A drop in tension during planned work is neither a line failure nor a sensor fault.",
      () => periodFields(true),
    ],
    ...(twin.mooring && {
      pretension: [
        "Pretension",
        "A tension that was found at the fairlead, with where the floater was. The line's model takes the length that gives it.",
        () => [
          whenField(),
          input("Tension", "tension", { required: true, hint: "A mean, such as 2400 kN" }),
          input("The floater's x", "x", { required: true, hint: "From rest, such as 1.5 m" }),
          input("Its y", "y", { required: true }),
          input("Its yaw", "yaw", { hint: "Empty: none" }),
          segmentField(twin, "As defined"),
          timeInput("Holds from", "from", { hint: "Empty: from when it was found" }),
        ],
      ],
    }),
    ...(twin.kind === "stay-cable" && {
      "lift-off": [
        "Lift-off test",
        "The stay's force as a jack or a survey found it. It is shown against the sensor, and a calibration is offered if they differ.",
        () => [
          whenField(),
          input("Force", "force", { required: true, hint: "Of the whole stay, such as 2400 kN" }),
          quantityInput("Good to", "uncertainty", "2 %", { hint: "Empty: 2 %" }),
          select("Method", "method", [
            ["lift-off", "Lift-off"],
            ["vibration", "Vibration survey"],
            ["other", "Other"],
          ]),
          input("Inspector", "inspector"),
        ],
      ],
      "strand-replacement": [
        "New strand",
        "For a stay of parallel strands. The breaks that were named in the old strand no longer count.",
        () => [
          whenField(),
          input("Strands", "strands", { required: true, hint: "Such as S12, S13" }),
          segmentField(twin),
        ],
      ],
    }),
    retirement: ["Retirement", "No more readings are taken. The record stays.", whenField],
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
  const kinds = statements(asset.twin, await curveIds(asset.signal));
  statementForms(root, asset, kinds, ({ given, files: _, ...body }, entry) =>
    given === "cases"
      ? countCases(asset, entry, body)
      : [{ ...untilFirstSample(asset.twin, body), rope: body.rope && keysAndValues(body.rope) }],
  );
}
