// A new rope: from a form for the common ones, or from YAML.

import { assetPath, Problem, send } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { keepDraft } from "../lib/draft.js";
import { display, FORCE_UNITS, plural } from "../lib/format.js";
import { confirmation, fields, input, numberInput, offer, options, question, select, submit } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { banner, card, choices, notice } from "../lib/parts.js";
import { assetLink, here, onQuery, setQuery } from "../lib/route.js";
import { values } from "../lib/values.js";
import { verdict } from "./definition.js";
import { editor } from "./editor.js";
import { EXAMPLES } from "./examples.js";

/** @typedef {{title: string, kind: string, construction: string, curves: string[], keys: string[]}} Common */

const WIRES = ["diameter", "metal-area", "wires"];

/** The first curve is the usual one. @type {Record<string, Common>} */
const COMMON = Object.fromEntries(
  /** @type {[string, string, string, string[], string[]][]} */ ([
    [
      "Locked-coil stay",
      "stay-cable",
      "locked-coil",
      ["pren-1993-1-11-locked-coil", "en-1993-1-11-locked-coil"],
      WIRES,
    ],
    ["Spiral-strand stay", "stay-cable", "spiral-strand", ["en-1993-1-11-spiral-strand"], WIRES],
    [
      "Stay of parallel strands",
      "stay-cable",
      "parallel-strand",
      ["en-1993-1-11-parallel-strand"],
      ["strands", "strand-area"],
    ],
    ["Stay of parallel wires", "stay-cable", "parallel-wire", ["en-1993-1-11-parallel-wire"], WIRES],
    [
      "Studless mooring chain",
      "mooring-line",
      "studless-chain",
      ["dnv-os-e301-studless", "api-rp-2sk-studless"],
      ["diameter", "corrosion-allowance"],
    ],
    [
      "Studlink mooring chain",
      "mooring-line",
      "studlink-chain",
      ["dnv-os-e301-studlink", "api-rp-2sk-studlink"],
      ["diameter", "corrosion-allowance"],
    ],
    ["Spiral-strand mooring line", "mooring-line", "spiral-strand", ["dnv-os-e301-spiral", "api-rp-2sk-spiral"], WIRES],
    ["Six-strand mooring line", "mooring-line", "six-strand", ["dnv-os-e301-stranded", "api-rp-2sk-stranded"], WIRES],
    ["Polyester mooring line", "mooring-line", "parallel-subrope", ["dnv-os-e301-polyester"], ["diameter"]],
  ]).map(([title, kind, construction, curves, keys]) => [
    `${kind}/${construction}`,
    { title, kind, construction, curves, keys },
  ]),
);

/** The definition that the form's values stand for. @param {Record<string, any>} given */
export function definitionText(given) {
  const { kind, construction } = COMMON[given.type];
  /** @param {string} key @param {unknown} value */
  const line = (key, value, unit = "") =>
    value === undefined
      ? []
      : `${key}: ${typeof value === "string" ? JSON.stringify(value) : `${value} ${unit}`.trim()}`;
  return `${[
    line("id", given.id),
    `kind: ${kind}`,
    line("structure", given.structure),
    line("installed", given.installed),
    given.life === undefined ? [] : `life: {design: ${given.life} years}`,
    line("length", given.length, "m"),
    "rope:",
    `  construction: ${construction}`,
    line("  diameter", given.diameter, "mm"),
    line("  metal-area", given["metal-area"], "mm2"),
    line("  wires", given.wires),
    line("  strands", given.strands),
    line("  strand-area", given["strand-area"], "mm2"),
    line("  breaking-load", given["breaking-load"], given["breaking-unit"]),
    "fatigue:",
    `  curve: ${given.curve}`,
    line("  corrosion-allowance", given["corrosion-allowance"], "mm"),
    "channels:",
    `  ${JSON.stringify(given.channel)}: {measures: tension, unit: ${given.unit}}`,
  ]
    .flat()
    .join("\n")}\n`;
}

/** @param {string} id @param {string} body @param {boolean} dryRun @param {AbortSignal} [signal] */
async function create(id, body, dryRun, signal) {
  const answer = await send("PUT", assetPath(id), { body, query: { dryRun }, create: true, signal }).catch(
    async (error) => {
      // After a lost reply it is there already, just as it was sent.
      const again =
        error.status === 412 && !dryRun && (await send("PUT", assetPath(id), { body, query: { dryRun: true } }));
      if (again && again.outcome === "unchanged") return again;
      throw error.status === 412
        ? new Problem(400, "", [
            { field: "id", message: `${id} exists. Choose another id, or edit that asset on its own page` },
          ])
        : error;
    },
  );
  if (dryRun) return verdict(answer, true);
  // The asset's page lists them for as long as they hold.
  if (answer.warnings?.length) notice("warning", `${id} is saved, with ${plural(answer.warnings.length, "warning")}.`);
  else notice("ok", `${id} is ready. Now give it a file of readings.`);
  location.hash = assetLink(id, "files");
}

/** @param {AbortSignal} signal */
function ropeForm(signal) {
  const result = h("div");
  const units = Object.keys(FORCE_UNITS);
  /** @param {string} label @param {string} name @param {string} field @param {import("../lib/dom.js").Attributes} [more] */
  const size = (label, name, field, more) =>
    numberInput(label, name, { min: 0, required: true, "data-field": field, ...more });
  const entry = question(
    result,
    async (given, { fresh }) => {
      const text = definitionText(given);
      const checked = await create(given.id, text, true, AbortSignal.any([signal, fresh]));
      const save = async () => {
        await create(given.id, text, false);
        entry.reset();
      };
      return card(
        "Preview",
        "nothing is saved yet",
        h("pre", {}, text),
        checked,
        !given.installed &&
          banner(
            "unknown",
            "With no date of installation, its earlier service is missing from the life budget, and a report cannot call it fit.",
          ),
        confirmation("Add the rope", save),
      );
    },
    fields(
      select(
        "Kind of rope",
        "type",
        Object.entries(COMMON).map(([name, { title }]) => [name, title]),
      ),
      input("Id", "id", {
        required: true,
        pattern: "[A-Za-z0-9._\\-]+",
        hint: "Letters, digits and . _ -, such as stay-12",
      }),
      live.session.structures
        ? select("Structure", "structure", live.session.structures)
        : input("Structure", "structure", { hint: "The bridge or floater, such as North bridge" }),
      size("Length (m)", "length", "length"),
      size("Diameter (mm)", "diameter", "rope.diameter"),
      size("Metal area (mm²)", "metal-area", "rope.metal-area", {
        required: false,
        hint: "Empty: a usual one, shown as assumed",
      }),
      size("Wires", "wires", "rope.wires", { required: false, step: 1, hint: "Empty: a usual number" }),
      size("Strands", "strands", "rope.strands", { step: 1 }),
      size("Area of one strand (mm²)", "strand-area", "rope.strand-area"),
      size("Breaking load", "breaking-load", "rope.breaking-load", { hint: "The minimum, from its data sheet" }),
      select("Unit of the breaking load", "breaking-unit", units, display.unit),
      select("S-N curve", "curve", []),
      size("Corrosion allowance (mm)", "corrosion-allowance", "fatigue.corrosion-allowance", {
        required: false,
        hint: "On the diameter",
      }),
      input("Installed", "installed", { type: "date" }),
      size("Design life (years)", "life", "life", { required: false }),
      input("Name of its load sensor", "channel", {
        required: true,
        value: "tension",
        hint: "As in the heading of your files",
      }),
      select("Unit that it sends", "unit", [...units, "N", "MN"], display.unit),
    ),
    h("div", {}, submit("Preview")),
  );
  const curve = /** @type {HTMLSelectElement} */ (entry.elements.namedItem("curve"));
  /** @param {string} type */
  function adapt(type) {
    const { keys, curves } = COMMON[type];
    for (const name of new Set(Object.values(COMMON).flatMap((each) => each.keys)))
      offer(entry, name, keys.includes(name));
    if (!curves.includes(curve.value)) fill(curve, options(curves));
  }
  entry.onchange = () => adapt(values(entry).type);
  adapt(values(entry).type);
  keepDraft(entry, "form", (typed) => adapt(Object.fromEntries(typed).type));
  return h(
    "div",
    { class: "split" },
    card("Describe the rope", "one rope from end to end, with one load sensor", entry),
    result,
  );
}

/** @param {string} body @param {boolean} dryRun */
async function saveText(body, dryRun) {
  const id = /^(?:id|\{?\s*"id")\s*:\s*["']?([^\s"',#]+)/m.exec(body)?.[1];
  if (!id) throw new Problem(400, "", [{ field: "id", message: "is missing" }]);
  return create(id, body, dryRun);
}

/** @type {Page} */
export function newAssetPage(root, signal) {
  function show() {
    const { example = "" } = here().query;
    const titles = Object.keys(EXAMPLES).map((title) => /** @type {[string, string]} */ ([title, `${title}, in YAML`]));
    fill(
      root,
      h(
        "div",
        { class: "row" },
        h("h1", {}, "New asset"),
        choices("Start from", [["", "A form"], ...titles], example, (title) => setQuery({ example: title })),
      ),
      Object.hasOwn(EXAMPLES, example)
        ? card(
            "Describe the rope",
            "Replace the example's figures with your own.",
            editor(EXAMPLES[example], saveText, { draft: example }),
          )
        : ropeForm(signal),
    );
  }
  onQuery(signal, show);
  show();
}
