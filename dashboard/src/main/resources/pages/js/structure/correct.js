import { h } from "../lib/dom.js";
import { field, input, options } from "../lib/forms.js";
import { periodFields, receivedFields, sensorStatements, statementForms } from "../work/sensor-statements.js";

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
  // Its form exists only afterwards, and is reset once a statement is recorded.
  queueMicrotask(() => reach.form?.addEventListener("reset", () => setTimeout(update)));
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
  statementForms(root, structure, hasChannels ? kinds : { withdrawal: kinds.withdrawal }, (body) => [withRopes(body)]);
}
