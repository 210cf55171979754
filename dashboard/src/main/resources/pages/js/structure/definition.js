import { get, Problem, send, structurePath } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { input, values } from "../lib/forms.js";
import { card, notice } from "../lib/parts.js";
import { structureLink } from "../lib/route.js";
import { definitionTab, editor, verdict } from "../work/definition.js";

const EXAMPLE = `kind: bridge   # or floater, or other
channels:
  air: {measures: temperature, unit: degC}
  wind: {measures: wind-speed, unit: m/s}
`;

const FLOATER = `kind: floater
motion: {sensor: [0 m, 0 m, 12 m], watch-circle: 30 m}
channels:
  surge: {measures: surge, unit: m}
  sway: {measures: sway, unit: m}
  heave: {measures: heave, unit: m}
  roll: {measures: roll, unit: deg}
  pitch: {measures: pitch, unit: deg}
  yaw: {measures: yaw, unit: deg}
`;
const USE =
  "A rope uses a thermometer by its name: under the rope's channels, write air: {measures: temperature, from: structure}.";

/** @param {HTMLElement} root @param {StructureContext} structure */
export async function structureDefinitionTab(root, structure) {
  await definitionTab(root, structure, "Saving says that the old definition was wrong: its readings are judged again.");
  root.append(
    card(
      "An example",
      null,
      h("pre", {}, EXAMPLE),
      h("p", { class: "soft" }, `A channel measures temperature, wind-speed, wind-direction or acceleration. ${USE}`),
      h("pre", {}, FLOATER),
      h(
        "p",
        { class: "soft" },
        "A floater's motion gives the tension of each line that has its geometry under mooring. The sensor is where on the floater it is measured.",
      ),
    ),
  );
}

/** @type {Page} */
export function newStructurePage(root, signal) {
  const naming = h("div", { class: "fields" }, input("Name", "name", { hint: "As its ropes give it under structure" }));
  /** @param {string} body @param {boolean} dryRun */
  async function save(body, dryRun) {
    const { name } = values(naming);
    if (!name) throw new Problem(400, "Give the structure a name.");
    const { structures } = await get("/structures", {}, signal);
    if (structures.some((structure) => structure.name === name && structure.defined))
      throw new Problem(400, `${name} exists. Choose another name, or edit it on its own page.`);
    const answer = await send("PUT", structurePath(name), { body, query: { dryRun } });
    if (dryRun) return verdict(answer, true);
    notice("ok", `${name} is ready for readings.`);
    for (const line of answer.warnings ?? []) notice("warning", line);
    location.hash = structureLink(name);
  }
  fill(root, h("h1", {}, "New structure"), card("Describe the structure", USE, naming, editor(EXAMPLE, save)));
}
