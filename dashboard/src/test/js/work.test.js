import assert from "node:assert/strict";
import { test } from "node:test";
import { inPageWords } from "../../main/resources/pages/js/upload/reading.js";
import { alike } from "../../main/resources/pages/js/work/import.js";
import { definitionText } from "../../main/resources/pages/js/work/new-asset.js";

test("a message names the page's fields in place of options", () => {
  assert.equal(inPageWords("Give --start and --time-unit."), "Give “Start” and “Unit of time”.");
  assert.equal(inPageWords("Pair it with --channel tension=COLUMN"), "Pair it under “Columns and channels”");
  assert.equal(inPageWords("Replace it (replace=true)."), "Replace it.");
});

test("what only looks like an option is left alone", () => {
  const message = "run--start.csv has --constructor and --starts";
  assert.equal(inPageWords(message), message);
});

test("a fault in 30 rows is listed once, and buries no other", () => {
  const rows = Array.from({ length: 30 }, (_, index) => index + 2);
  const groups = alike([
    ...rows.map((row) => ({ row, column: "diamter", message: "is unknown" })),
    { row: 7, column: "lenght", message: "is unknown" },
    { row: 9, column: "lenght", message: "needs a unit" },
  ]);
  assert.deepEqual(
    groups.map((group) => [group.column, group.rows]),
    [
      ["diamter", rows.map(String)],
      ["lenght", ["7"]],
      ["lenght", ["9"]],
    ],
  );
});

const chain = {
  type: "mooring-line/studless-chain",
  id: "007",
  length: 850,
  diameter: 120.5,
  "breaking-load": 1300,
  "breaking-unit": "tf",
  curve: "dnv-os-e301-studless",
  "corrosion-allowance": 0,
  channel: "load",
  unit: "kN",
};

test("a new rope's definition has each figure with its unit, and nothing that was not given", () => {
  assert.equal(
    definitionText(chain),
    `id: "007"
kind: mooring-line
length: 850 m
rope:
  construction: studless-chain
  diameter: 120.5 mm
  breaking-load: 1300 tf
fatigue:
  curve: dnv-os-e301-studless
  corrosion-allowance: 0 mm
channels:
  "load": {measures: tension, unit: kN}
`,
  );
});

test("a name with YAML's own signs stays one string", () => {
  const lines = definitionText({ ...chain, structure: 'Buoy #2: "north"' }).split("\n");
  assert.equal(lines[2], 'structure: "Buoy #2: \\"north\\""');
});
