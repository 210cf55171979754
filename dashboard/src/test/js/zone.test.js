import assert from "node:assert/strict";
import { test } from "node:test";
import { instantsOf, offsetAt, offsetName, wallClock } from "../../main/resources/pages/js/lib/zone.js";

const HOUR = 3_600_000;

for (const [zone, day, hours, name] of [
  ["UTC", "2026-07-15", 0, "UTC"],
  ["Europe/London", "2026-01-15", 0, "UTC"],
  ["Europe/Oslo", "2026-01-15", 1, "UTC+1"],
  ["Europe/Oslo", "2026-07-15", 2, "UTC+2"],
  ["Asia/Kolkata", "2026-01-15", 5.5, "UTC+5:30"],
  ["America/St_Johns", "2026-01-15", -3.5, "UTC-3:30"],
  ["America/St_Johns", "2026-07-15", -2.5, "UTC-2:30"],
  ["Pacific/Honolulu", "2026-07-15", -10, "UTC-10"],
])
  test(`${zone} is at ${name} on ${day}`, () => {
    assert.equal(offsetAt(zone, Date.parse(day)), hours * HOUR);
    assert.equal(offsetName(hours * HOUR), name);
  });

// Europe's clocks change at 01:00 UTC on the last Sundays of March and October.
test("the hour that the clocks skip has no instant, and the seconds beside it are neighbours", () => {
  assert.deepEqual(instantsOf("Europe/Oslo", "2026-03-29T02:30:00"), []);
  assert.deepEqual(instantsOf("Europe/Oslo", "2026-03-29T01:59:59"), [Date.UTC(2026, 2, 29, 0, 59, 59)]);
  assert.deepEqual(instantsOf("Europe/Oslo", "2026-03-29T03:00:00"), [Date.UTC(2026, 2, 29, 1)]);
});

test("the hour that comes twice has two instants, the earlier first", () => {
  assert.deepEqual(instantsOf("Europe/Oslo", "2026-10-25T02:30:00"), [
    Date.UTC(2026, 9, 25, 0, 30),
    Date.UTC(2026, 9, 25, 1, 30),
  ]);
});

test("what is not a time has no instant", () => assert.deepEqual(instantsOf("Europe/Oslo", "soon"), []));

for (const zone of ["UTC", "Europe/Oslo", "Asia/Kolkata", "America/St_Johns", "Australia/Lord_Howe", "Pacific/Apia"])
  test(`any instant is among those that its wall clock in ${zone} stands for`, () => {
    // Park and Miller's generator, taken as seconds since 1970: up to the year 2038.
    let seconds = 20_260_329;
    for (let i = 0; i < 3000; i++) {
      seconds = (seconds * 48_271) % 2_147_483_647;
      const shown = wallClock(zone, seconds * 1000);
      const instants = instantsOf(zone, shown);
      assert.ok(instants.includes(seconds * 1000), `${seconds} shows as ${shown}`);
      for (const instant of instants) assert.equal(wallClock(zone, instant), shown);
    }
  });
