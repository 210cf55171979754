// The statements behind a life budget: the design, prior service, and how unmeasured time is filled.

import { Problem, send } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { count, duration, force, number } from "../lib/format.js";
import { field, input, numberInput, offer, onReset, select } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { table, warnings } from "../lib/parts.js";
import { inPageWords } from "../upload/reading.js";
import { zip } from "../upload/zip.js";
import { segmentField } from "./choose.js";
import { periodFields } from "./sensor-statements.js";

/** @typedef {import("./sensor-statements.js").Kind} Kind */

/**
 * A choice, and the fields of each of its values. Only those of the chosen one show.
 *
 * @param {string} label @param {string} name @param {[value: string, text: string, fields: HTMLElement[]][]} branches
 */
function either(label, name, branches) {
  const choice = select(
    label,
    name,
    branches.map(([value, text]) => [value, text]),
  );
  const all = h(
    "div",
    { class: "contents" },
    choice,
    branches.map(([, , fields]) => fields),
  );
  function show() {
    for (const [value, , fields] of branches)
      for (const control of fields.flatMap((each) => [...each.querySelectorAll("[name]")]))
        offer(all, String(control.getAttribute("name")), value === choice.querySelector("select")?.value);
  }
  choice.onchange = show;
  onReset(all, show);
  show();
  return all;
}

/** @param {string[]} curves */
const damageFields = (curves) =>
  either("Given as", "given", [
    [
      "rate",
      "A damage a year",
      [
        numberInput("Damage a year", "damage-per-year", {
          min: 0,
          required: true,
          hint: "A Miner sum without factors",
        }),
        select("On the curve", "curve", [["", "The segment's own"], ...curves]),
      ],
    ],
    [
      "cases",
      "Load cases",
      [
        field(
          "The table and its histories",
          h("input", { type: "file", name: "files", multiple: true, required: true }),
          "Choose them together, or as one zip. The table has the columns file and probability",
        ),
        input("Column of tension", "channel", { hint: "If a history has several" }),
        input("Unit", "unit", { hint: "If the histories state none, such as kN" }),
        input("Start-up to leave out", "skip", { hint: "Of each history, such as 200 s" }),
        input("Sample rate", "rate", { hint: "If they have no times, such as 10 Hz" }),
      ],
    ],
  ]);

/** Those of its own structure first. @param {Twin} twin @returns {[string, string][]} */
const neighbours = (twin) =>
  [...live.assets.values()]
    .filter(({ asset, kind }) => asset !== twin.asset && kind !== "conductor")
    .sort((a, b) => Number(b.structure === twin.structure) - Number(a.structure === twin.structure))
    .map(({ asset, name }) => [asset, name]);

/** @param {Twin} twin @param {string[]} curves @returns {Record<string, Kind>} */
export const lifeStatements = (twin, curves) => ({
  design: [
    "Design",
    "The fatigue damage that the rope was designed for. Life then shows measured over design, by year. A later design takes the place of an earlier one.",
    () => [segmentField(twin, "All"), damageFields(curves)],
  ],
  "prior-service": [
    "Prior service",
    "The loads before monitoring began. Load cases are counted again whenever the curve changes; a damage a year cannot be.",
    () => [
      segmentField(twin, "All"),
      numberInput("Years", "years", { min: 0, hint: "How long it served so" }),
      input("Or until", "until", {
        type: "date",
        hint: "From the day it was installed. Both empty: until its first sample",
      }),
      damageFields(curves),
    ],
  ],
  "unmeasured-time": [
    "Unmeasured time",
    "Where the life budget takes its estimate for time in service that was not measured. By default it is the rope's own measured rate.",
    () => [
      segmentField(twin, "All"),
      either("Estimate it from", "source", [
        ["own", "Its own measurements", []],
        ["design", "The design's rate", []],
        [
          "neighbour",
          "A measured neighbour",
          [
            select("Neighbour", "neighbour", neighbours(twin)),
            input("Its segment", "neighbour-segment", { hint: "If it has several" }),
            numberInput("Factor", "factor", {
              min: 0,
              hint: "This rope's damage over the neighbour's, if you know it",
            }),
          ],
        ],
      ]),
      numberInput("Uncertainty", "uncertainty", {
        min: 1,
        hint: "How many times higher or lower it may be. Empty: as we propose",
      }),
      periodFields(),
    ],
  ],
});

/**
 * Prior service runs up to the first sample, unless it is given a length.
 *
 * @param {Twin} twin @param {Record<string, any>} statement
 */
export function untilFirstSample(twin, statement) {
  if (statement.type !== "prior-service" || statement.years !== undefined || statement.until) return statement;
  const channels = twin.segments
    .filter(({ name }) => (statement.segment ?? name) === name)
    .map(({ channel }) => channel);
  const firsts = twin.channels.flatMap(({ name, first }) => (first && channels.includes(name) ? first : []));
  return { ...statement, until: firsts.sort().at(-1) };
}

/**
 * Has the service count the load cases that were chosen in a form.
 *
 * @param {AssetContext} asset @param {HTMLFormElement} entry @param {Record<string, any>} options
 * @returns {Promise<[statement: Facts, shown: Child]>}
 */
export async function countCases(asset, entry, options) {
  const files = [...(entry.querySelector(/** @type {"input"} */ ("[type=file]"))?.files ?? [])];
  if (files.length === 0) throw new Problem(400, "", [{ field: "files", message: "Choose the files." }]);
  const body = files.length === 1 ? files[0] : await zip(files, () => asset.signal.throwIfAborted());
  const query = { ...options, name: files.length === 1 ? files[0].name : "cases.zip" };
  const counted = await send("POST", `${asset.path}/load-cases`, { body, query, signal: asset.signal }).catch(
    (error) => {
      throw error instanceof Problem ? new Problem(error.status, inPageWords(error.message)) : error;
    },
  );
  const cases = table("Load cases", counted.cases, [
    { head: "Case", cell: (each) => [each.name, h("small", {}, `${each.file} · ${each.channel}`)] },
    { head: "Probability", class: "number", cell: (each) => number(each.probability) },
    { head: "Length", class: "number", cell: (each) => duration(each.durationS) },
    { head: "Cycles", class: "number", cell: (each) => count(each.cycles) },
    { head: "Mean", class: "number", cell: (each) => force(each.meanN) },
    { head: "Largest range", class: "number", cell: (each) => force(each.maxRangeN) },
  ]);
  cases.classList.add("short");
  return [counted.statement, [warnings(counted.warnings.map(inPageWords)), cases]];
}
