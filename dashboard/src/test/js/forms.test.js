import assert from "node:assert/strict";
import { test } from "node:test";
import { Problem } from "../../main/resources/pages/js/lib/api.js";
import { h } from "../../main/resources/pages/js/lib/dom.js";
import { confirmation, dropZone, form, input, question, submit } from "../../main/resources/pages/js/lib/forms.js";
import { control, pending, press, show, type } from "./browser.js";

const alerts = (scope) => [...scope.querySelectorAll("[role=alert]")].map((each) => each.textContent);

function asked() {
  const answer = pending();
  const place = show(h("div"));
  const entry = show(question(place, () => answer.promise, input("Gain", "gain", { value: "0.5" })));
  return { answer, place, entry, gain: control(entry, "gain"), done: press(entry) };
}

test("an answer shows until its question is edited", async () => {
  const { answer, place, gain, done } = asked();
  assert.equal(place.textContent, "Working it out…");
  answer.resolve("Gain 0.5");
  await done;
  assert.equal(place.textContent, "Gain 0.5");
  type(gain, "0.95");
  assert.equal(place.textContent, "");
});

for (const [what, settle] of [
  ["an answer", (answer) => answer.resolve("Gain 0.5")],
  ["a refusal", (answer) => answer.reject(new Problem(400, "", [{ field: "gain", message: "0.5 is too low" }]))],
])
  test(`${what} to a question that was edited meanwhile never shows`, async () => {
    const { answer, place, entry, gain, done } = asked();
    type(gain, "0.95");
    settle(answer);
    await done;
    assert.equal(place.textContent, "");
    assert.deepEqual(alerts(entry), []);
  });

test("a refused question shows why, and no longer says that it is being worked out", async () => {
  const { answer, place, entry, done } = asked();
  answer.reject(new Problem(409, "The rope is retired."));
  await done;
  assert.equal(place.textContent, "");
  assert.deepEqual(alerts(entry), ["The rope is retired."]);
});

test("a second submit is ignored while the first is on its way", async (t) => {
  const answer = pending();
  const act = t.mock.fn(() => answer.promise);
  const entry = show(form(act));
  const both = [press(entry), press(entry)];
  answer.resolve();
  await Promise.all(both);
  assert.equal(act.mock.callCount(), 1);
  await press(entry);
  assert.equal(act.mock.callCount(), 2);
});

test("the id is the same for the same content, and another for other content, another button or after a reset", async () => {
  const entry = show(form((_, { id }) => ids.push(id), input("", "note"), submit("Close", "close")));
  const ids = [];
  async function idOf(text, submitter) {
    type(control(entry, "note"), text);
    await press(entry, submitter);
    return ids.pop();
  }
  const first = await idOf("seen");
  assert.match(first, /^[0-9a-f]{11,}$/);
  assert.notEqual(await idOf("seen again"), first);
  assert.notEqual(await idOf("seen", entry.querySelector("button")), first);
  assert.equal(await idOf("seen"), first);
  entry.reset();
  assert.notEqual(await idOf("seen"), first);
});

test("a refusal stands at the field that it names, until the next submit", async (t) => {
  const act = t.mock.fn();
  act.mock.mockImplementationOnce(() => {
    throw new Problem(400, "", [
      { field: "gain", message: "must be positive" },
      { field: "channel", message: "is unknown" },
    ]);
  });
  const entry = show(form(act, h("details", {}, input("Gain", "gain"))));
  const gain = control(entry, "gain");
  await press(entry);
  assert.deepEqual(alerts(entry), ["Must be positive", "channel: is unknown"]);
  assert.equal(gain.nextSibling.textContent, "Must be positive");
  assert.equal(gain.getAttribute("aria-invalid"), "true");
  assert.ok(entry.querySelector("details").open);
  assert.ok(document.activeElement === gain);
  await press(entry);
  assert.deepEqual(alerts(entry), []);
  assert.equal(gain.getAttribute("aria-invalid"), null);
});

test("a form with a fault sends nothing", async (t) => {
  const act = t.mock.fn();
  const entry = show(form(act, input("", "reason", { required: true, value: " " })));
  await press(entry);
  assert.equal(act.mock.callCount(), 0);
  assert.deepEqual(alerts(entry), ["This must say something."]);
});

for (const [status, doubt] of [
  [0, true],
  [504, true],
  [409, false],
])
  test(`a confirmation that ends in status ${status} ${doubt ? "may have gone" : "did not go"} through`, async () => {
    const entry = show(confirmation("Record it", () => Promise.reject(new Problem(status, "Failed."))));
    await press(entry);
    const advice = doubt ? " It may or may not have gone through. Send it again: it counts once." : "";
    assert.deepEqual(alerts(entry), [`Failed.${advice}`]);
  });

test("a file of the same name can be chosen twice", () => {
  const taken = [];
  const chooser = show(dropZone("", "", (file) => taken.push(file.size))).querySelector("input");
  // As in a browser: emptying the value empties the files, and choosing what is already chosen is no change.
  const files = [];
  Object.defineProperties(chooser, { files: { value: files }, value: { set: () => files.splice(0) } });
  for (const size of [10, 12]) {
    if (files[0]?.name === "fleet.csv") continue;
    files.push({ name: "fleet.csv", size });
    chooser.dispatchEvent(new Event("change"));
  }
  assert.deepEqual(taken, [10, 12]);
});

test("several files are refused where one is wanted", (t) => {
  const take = t.mock.fn();
  const zone = show(dropZone("", "", take));
  zone.dispatchEvent(Object.assign(new Event("drop"), { dataTransfer: { files: [{ name: "a" }, { name: "b" }] } }));
  assert.equal(take.mock.callCount(), 0);
  assert.deepEqual(alerts(zone), ["Drop one file at a time."]);
});
