import assert from "node:assert/strict";
import { test } from "node:test";
import { h } from "../../main/resources/pages/js/lib/dom.js";
import { display } from "../../main/resources/pages/js/lib/format.js";
import { input, numberInput, offer, quantityInput, timeInput } from "../../main/resources/pages/js/lib/forms.js";
import { faultsOf, values } from "../../main/resources/pages/js/lib/values.js";
import { control, show, type } from "./browser.js";

const scopeOf = (...fields) => show(h("form", {}, fields));

test("dotted names nest, zero counts, and what is empty is left out", () => {
  const scope = scopeOf(
    input("", "storm.name", { value: " Ingunn " }),
    numberInput("", "storm.sea.height", { value: 0 }),
    input("", "other.note"),
    input("", "on", { type: "checkbox", checked: true }),
    input("", "off", { type: "checkbox" }),
  );
  assert.deepEqual(values(scope), { storm: { name: "Ingunn", sea: { height: 0 } }, on: true });
});

test("a field that does not apply is neither sent nor at fault", () => {
  const scope = scopeOf(quantityInput("", "loss", "5 %", { value: "0.5" }));
  offer(scope, "loss", false);
  assert.deepEqual(values(scope), {});
  assert.deepEqual(faultsOf(scope), []);
});

test("a time keeps its fraction of a second until it is changed", () => {
  display.zone = "Europe/Oslo";
  const scope = scopeOf(timeInput("", "to", { value: "2026-01-15T12:00:00.123456Z" }));
  assert.deepEqual(values(scope), { to: "2026-01-15T12:00:00.123456Z" });
  type(control(scope, "to"), "2026-01-15T13:00:01");
  assert.deepEqual(values(scope), { to: "2026-01-15T12:00:01Z" });
});

test("blanks do not pass as required text", () => {
  const scope = scopeOf(input("", "reason", { required: true, value: "  " }), input("", "note", { value: " " }));
  assert.deepEqual(faultsOf(scope), [{ field: "reason", message: "This must say something." }]);
});

for (const bare of ["0.5", "0,5", "-1 200", "5e-1"])
  test(`the quantity ${bare} needs its unit`, () => {
    const scope = scopeOf(quantityInput("", "loss", "5 %", { value: bare }));
    assert.deepEqual(faultsOf(scope), [{ field: "loss", message: "Give the unit too, as in 5 %." }]);
    type(control(scope, "loss"), `${bare} %`);
    assert.deepEqual(faultsOf(scope), []);
  });

for (const [typed, fault] of [
  ["2026-03-29T02:30", /no such time in Europe\/Oslo/],
  ["2026-10-25T02:30", /came twice in Europe\/Oslo/],
])
  test(`${typed} in Oslo is a fault, and is not guessed at`, () => {
    display.zone = "Europe/Oslo";
    const scope = scopeOf(timeInput("", "time"));
    type(control(scope, "time"), typed);
    assert.match(faultsOf(scope)[0].message, fault);
    assert.deepEqual(values(scope), {});
  });

test("a time that was given in the doubled hour stays the one that it was", () => {
  display.zone = "Europe/Oslo";
  const scope = scopeOf(timeInput("", "time", { value: "2026-10-25T01:30:00Z" }));
  assert.deepEqual(faultsOf(scope), []);
  assert.deepEqual(values(scope), { time: "2026-10-25T01:30:00Z" });
});
