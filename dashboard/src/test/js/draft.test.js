import assert from "node:assert/strict";
import { test } from "node:test";
import { caller } from "../../main/resources/pages/js/lib/api.js";
import { keepDraft } from "../../main/resources/pages/js/lib/draft.js";
import { display } from "../../main/resources/pages/js/lib/format.js";
import { form, input, timeInput } from "../../main/resources/pages/js/lib/forms.js";
import { values } from "../../main/resources/pages/js/lib/values.js";
import { control, press, show, type } from "./browser.js";

/** The form as a fresh visit to its page builds it. */
function visit({ user = "ada", act = () => {} } = {}) {
  caller.name = user;
  const entry = show(
    form(
      act,
      input("", "note"),
      input("", "valley", { type: "checkbox" }),
      input("", "secret", { type: "password" }),
      timeInput("", "time"),
    ),
  );
  keepDraft(entry, "inspection");
  return entry;
}

test("what was typed comes back and says so, but never a password", () => {
  const first = visit();
  assert.doesNotMatch(first.textContent, /not saved/);
  type(control(first, "secret"), "hush");
  control(first, "valley").click();
  type(control(first, "note"), "rust");
  const second = visit();
  assert.deepEqual(values(second), { note: "rust", valley: true });
  assert.match(second.textContent, /not saved/);
  assert.doesNotMatch(sessionStorage.getItem(sessionStorage.key(0)), /hush/);
});

test("controls of one name come back in their order, in rows that are added for them", () => {
  const row = () => input("", "position");
  const first = show(form(() => {}, row(), row(), row()));
  keepDraft(first, "findings");
  type(first.elements[0], "3 m");
  type(first.elements[2], "7 m");
  const second = show(form(() => {}));
  keepDraft(second, "findings", (typed) => second.append(...typed.map(row)));
  assert.deepEqual(
    [...second.querySelectorAll("input")].map(({ value }) => value),
    ["3 m", "", "7 m"],
  );
});

test("a time stays the same instant in another zone", () => {
  display.zone = "Europe/Oslo";
  type(control(visit(), "time"), "2026-01-15T13:00");
  display.zone = "Asia/Kolkata";
  const entry = visit();
  assert.match(control(entry, "time").value, /^2026-01-15T17:30/);
  assert.deepEqual(values(entry), { time: "2026-01-15T12:00:00Z" });
});

test("a time that came twice does not come back as one of the two", () => {
  display.zone = "Europe/Oslo";
  type(control(visit(), "time"), "2026-10-25T02:30");
  assert.equal(control(visit(), "time").value, "");
});

test("a draft that is sent again keeps its id, in another zone too", async () => {
  const ids = [];
  const act = (_, { id }) => ids.push(id);
  const first = visit({ act });
  type(control(first, "time"), "2026-01-15T13:00");
  await press(first);
  await press(visit({ act }));
  display.zone = "Asia/Kolkata";
  await press(visit({ act }));
  assert.deepEqual(ids, [ids[0], ids[0], ids[0]]);
});

test("a draft belongs to one user and one page", () => {
  type(control(visit(), "note"), "rust");
  assert.deepEqual(values(visit({ user: "bo" })), {});
  assert.deepEqual(values(visit()), { note: "rust" });
  location.hash = "/assets/stay-2";
  assert.deepEqual(values(visit()), {});
});

for (const [how, forget] of [
  ["resetting the form", (entry) => entry.reset()],
  ["discarding it", (entry) => entry.querySelector(".banner button").click()],
])
  test(`${how} forgets a draft`, () => {
    type(control(visit(), "note"), "rust");
    const entry = visit();
    forget(entry);
    assert.doesNotMatch(entry.textContent, /not saved/);
    assert.deepEqual(values(visit()), {});
  });
