import assert from "node:assert/strict";
import { test } from "node:test";
import {
  count,
  date,
  display,
  force,
  length,
  moment,
  NONE,
  number,
  percent,
  reading,
  said,
} from "../../main/resources/pages/js/lib/format.js";

test("a moment is in the reader's zone, and names the offset of its own season", () => {
  assert.equal(moment("2026-01-15T23:30:00Z"), "2026-01-15 23:30:00\u00a0UTC");
  display.zone = "Europe/Oslo";
  assert.equal(moment("2026-01-15T23:30:00Z"), "2026-01-16 00:30:00\u00a0UTC+1");
  assert.equal(moment("2026-07-15T23:30:00Z"), "2026-07-16 01:30:00\u00a0UTC+2");
});

test("only an exact moment has its fraction of a second, which never rounds up", () => {
  assert.equal(moment("2026-01-15T12:00:59.999999Z"), "2026-01-15 12:00:59\u00a0UTC");
  assert.equal(moment("2026-01-15T12:00:59.999999Z", true), "2026-01-15 12:00:59.999999\u00a0UTC");
});

test("midnight in UTC stays its date, and any other time takes the reader's", () => {
  display.zone = "Pacific/Honolulu";
  assert.equal(date("2026-03-01T00:00:00Z"), "2026-03-01");
  assert.equal(date("2026-03-01"), "2026-03-01");
  assert.equal(date("2026-03-01T00:00:01Z"), "2026-02-28");
});

// A tonne weighs 9.80665 kN and a pound is 0.45359237 kg, both by definition.
for (const [unit, shown] of [
  ["kN", "9,807"],
  ["tf", "1,000"],
  ["kip", "2,205"],
])
  test(`the weight of 1000 tonnes is ${shown} ${unit}`, () => {
    display.unit = unit;
    assert.equal(force(9_806_650), `${shown}\u00a0${unit}`);
  });

test("a sentence takes the reader's unit and zone", () => {
  Object.assign(display, { zone: "Asia/Kolkata", unit: "tf" });
  assert.equal(
    said("It was 980.665 kN at 2026-01-15T12:00:00Z."),
    "It was 100\u00a0tf at 2026-01-15 17:30:00\u00a0UTC+5:30.",
  );
});

test("both ends of a range are converted", () => {
  display.unit = "tf";
  assert.equal(said("between 98.0665 and 980.665 kN"), "between 10 and 100\u00a0tf");
  assert.equal(said("9.80665e2 to 9.80665e3 kN"), "100 to 1,000\u00a0tf");
});

test("a rounded force gets a fourth digit only where three do not fit it", () => {
  display.unit = "kip";
  assert.equal(said("2246 to 2248 kN"), "505 to 505.4\u00a0kip");
});

test("a time before a force is not taken for the start of a range", () => {
  Object.assign(display, { zone: "Europe/Oslo", unit: "tf" });
  assert.equal(
    said("It rose at 2026-01-15T12:00:00Z to 980.665 kN"),
    "It rose at 2026-01-15 13:00:00\u00a0UTC+1 to 100\u00a0tf",
  );
});

test("units that only begin with kN are left alone", () => {
  display.unit = "kip";
  const sentence = "1.5 to 2.5 kN/m, 12 kN/K and 40 kNm";
  assert.equal(said(sentence), sentence);
});

test("something short of the whole never shows as 100 %", () => {
  assert.equal(percent(0.99999), "99.9\u00a0%");
  assert.equal(percent(0.996, 0), "99\u00a0%");
  assert.equal(percent(1), "100.0\u00a0%");
  assert.equal(percent(1.25), "125.0\u00a0%");
});

test("what is not known says so, and is neither a dash nor zero", () => {
  for (const format of [number, count, force, length, percent, date, moment, (value) => reading(value, "N")])
    for (const unknown of [null, undefined]) assert.equal(format(unknown), "not known");
  assert.equal(NONE, "–");
  assert.equal(force(0), "0\u00a0kN");
});

test("the noise of binary fractions does not show", () => assert.equal(number(19.999999999999996), "20"));
