import { Problem, send, structurePath } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { fields, form, input, select, submit } from "../lib/forms.js";
import { live, mayChange } from "../lib/live.js";
import { card, notice } from "../lib/parts.js";
import { structureLink } from "../lib/route.js";
import { UNIT_NAMES, zoneNames } from "../system/display.js";
import { definitionTab, verdict } from "../work/definition.js";
import { editor } from "../work/editor.js";

const EXAMPLE = `kind: bridge   # or floater, or other
zone: UTC      # of the times shown, such as Europe/Oslo
force-unit: kN # or tf, or kip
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
  if (mayChange()) root.prepend(displayCard(structure));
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

/** Sets two keys of the definition, and leaves the rest of its text as it is. @param {StructureContext} structure */
function displayCard({ name, path, signal }) {
  const own = live.structures.find((each) => each.name === name);
  return card(
    "Time zone and unit",
    "for its pages and reports, and its ropes'",
    form(
      async (given) => {
        const version = { value: "" };
        const text = String(await send("GET", path, { accept: "application/yaml", signal, version }));
        await send("PUT", path, {
          body: `${text.replace(/^(zone|force-unit)\s*:.*\n?/gm, "").trimEnd()}\nzone: ${JSON.stringify(given.zone)}\nforce-unit: ${given["force-unit"]}\n`,
          version,
        });
        notice("ok", "Saved.");
        dispatchEvent(new Event("redraw"));
      },
      fields(
        select("Time zone", "zone", zoneNames(own?.zone), own?.zone),
        select("Unit of force", "force-unit", UNIT_NAMES, own?.forceUnit),
      ),
      h("div", {}, submit("Use these", undefined, "")),
    ),
  );
}

/** @type {Page} */
export function newStructurePage(root) {
  const naming = h("div", { class: "fields" }, input("Name", "name", { hint: "As its ropes give it under structure" }));
  /** @param {string} body @param {boolean} dryRun @param {Record<string, any>} others */ async function save(
    body,
    dryRun,
    { name },
  ) {
    if (!name) throw new Problem(400, "Give the structure a name.");
    const answer = await send("PUT", structurePath(name), { body, query: { dryRun }, create: true });
    if (dryRun) return verdict(answer, true);
    notice("ok", `${name} is ready for readings.`);
    for (const line of answer.warnings ?? []) notice("warning", line);
    location.hash = structureLink(name);
  }
  fill(
    root,
    h("h1", {}, "New structure"),
    card("Describe the structure", USE, editor(EXAMPLE, save, { above: naming })),
  );
}
