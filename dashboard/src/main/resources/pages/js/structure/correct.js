import { h } from "../lib/dom.js";
import { field, input, onReset, options, quantityInput } from "../lib/forms.js";
import { periodFields, receivedFields, sensorStatements, statementForms } from "../work/sensor-statements.js";

/** @type {Record<string, import("../work/sensor-statements.js").Kind>} */
const BRIDGE = {
  "reference-period": [
    "Reference period",
    "A time in which the bridge was sound. Each stay's force is fitted to the temperature and the other stays in it, and later days are judged by that. It takes a week at least, and a year is best.",
    () => [
      periodFields(true),
      quantityInput("Least change", "least-change", "1 %", { hint: "Of a stay's force. Empty: 0.75 %" }),
    ],
  ],
  retensioning: [
    "Re-tensioning",
    "Planned work on the whole bridge. Every stay's baseline starts again after it. For one stay, record it there.",
    () => periodFields(true),
  ],
};

/** Whose readings a withdrawal takes. @param {boolean} hasChannels */
function reachFields(hasChannels) {
  /** @type {[string, string][]} */
  const reaches = [
    ["own", "The structure's only"],
    ["all", "All ropes' too"],
    ["some", "Some ropes' too"],
  ];
  const reach = h("select", { name: "reach" }, options(reaches.slice(hasChannels ? 0 : 1)));
  const ropes = input("Ropes", "assets", { hint: "Their ids, with commas between", required: true });
  function update() {
    ropes.hidden = reach.value !== "some";
    ropes.querySelector("input")?.toggleAttribute("disabled", Boolean(ropes.hidden));
  }
  reach.onchange = update;
  onReset(reach, update);
  update();
  return [field("Whose readings", reach), ropes];
}

/** @param {Record<string, any>} entered */
function withRopes({ reach, assets, ...body }) {
  if (reach === "some") return { ...body, assets: assets.split(/[\s,;]+/).filter(Boolean) };
  return reach === "all" ? { ...body, assets: "all" } : body;
}

/** @param {HTMLElement} root @param {StructureContext} structure */
export function structureCorrectTab(root, structure) {
  const hasChannels = structure.twin.channels.length > 0;
  const kinds = sensorStatements(structure.twin, "-1.5 K");
  const [title, effect] = kinds.withdrawal;
  kinds.withdrawal = [
    title,
    effect,
    () => [
      reachFields(hasChannels),
      input("Channel", "channel", { hint: "Empty: all of them" }),
      periodFields(),
      receivedFields(),
    ],
  ];
  const ofBridge = structure.twin.kind === "floater" ? {} : BRIDGE;
  statementForms(
    root,
    structure,
    { ...(hasChannels ? kinds : { withdrawal: kinds.withdrawal }), ...ofBridge },
    (body) => [withRopes(body)],
  );
}
