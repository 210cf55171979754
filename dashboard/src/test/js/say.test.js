import assert from "node:assert/strict";
import { test } from "node:test";
import { budgetFigure, budgetText, estimateBeside } from "../../main/resources/pages/js/say/budget.js";
import { isDated, lifeLeft, lifeOrder } from "../../main/resources/pages/js/say/life.js";
import { statementText } from "../../main/resources/pages/js/say/statements.js";

test("a statement's figures and times are not rounded", () => {
  assert.equal(statementText({ type: "calibration", id: "c1", reason: "drift", gain: 1.0004 }), "Gain 1.0004");
  assert.equal(statementText({ time: "2026-01-15T12:00:00.25Z" }), "On 2026-01-15 12:00:00.25\u00a0UTC");
});

test("every key of a statement shows: unknown, nested, zero or false", () => {
  assert.equal(
    statementText({ "new-key": 0, termination: false, constructor: "x" }),
    "New key 0, not at a termination, constructor x",
  );
  assert.equal(
    statementText({ findings: [{ position: "3 m", broken: 2 }, { "area-loss": "0.5 %" }] }),
    "Found: at 3 m, broken wires 2; metal lost 0.5 %",
  );
});

test("an inspection without findings says so", () => {
  assert.equal(statementText({ method: "visual", findings: [] }), "Visual, nothing was found");
});

const NOW = Date.UTC(2020, 0, 1) / 1000;
// The 31 days of January and 20 of February.
const likely = "2020-02-21T00:00:00Z";

test("the life left is the time to the likely date, with its range and cause", () => {
  const outlook = { likely, earliest: "2020-02-01T00:00:00Z", latest: "2020-04-01T00:00:00Z", basis: "break-rate" };
  assert.deepEqual(lifeLeft(outlook, NOW), {
    value: "51\u00a0days",
    detail: "2020-02-01 to 2020-04-01, as wires are breaking",
  });
});

test("only the twin's flag says that a life is used up, never a date that has passed", () => {
  assert.equal(lifeLeft({ likely }, Date.UTC(2021, 0, 1) / 1000).value, "in doubt");
  assert.equal(lifeLeft({ likely, usedUp: true }, NOW).value, "used up");
});

test("a short record gives no life and no date", () => {
  const outlook = { likely, shortRecord: true, usableSeconds: 7200 };
  assert.deepEqual(lifeLeft(outlook, NOW), { value: "not known", detail: "under a week of usable data (2\u00a0h)" });
  assert.equal(isDated(outlook), false);
  assert.equal(lifeOrder(outlook), undefined);
  assert.equal(lifeLeft(undefined).value, "not known");
});

test("lives sort as used up, in doubt, then by date", () => {
  const sorted = [{ usedUp: true }, { mayBeUsedUp: true }, { likely }, { likely: "2030-01-01T00:00:00Z" }];
  assert.deepEqual(
    sorted.toReversed().sort((a, b) => lifeOrder(a) - lifeOrder(b)),
    sorted,
  );
});

test("a budget with unestimated time is a lower bound, and never 'at least 0'", () => {
  assert.equal(budgetText({ budget: { total: 0.1, factored: 0.3, complete: true } }), "0.3");
  assert.equal(budgetText({ budget: { total: 0.1, factored: 0.3, complete: false } }), "at least 0.3");
  assert.equal(budgetFigure(0, true), "not known");
});

test("a budget to which nothing was counted is not zero", () => {
  assert.equal(
    budgetText({ damage: 0, factoredDamage: 0, budget: { total: 0, factored: 0, complete: true } }),
    "not known",
  );
});

test("the estimated part of a budget is named unless it is slight", () => {
  const beside = (measured, ...estimates) =>
    estimateBeside({
      complete: true,
      prior: 0,
      measured,
      factored: estimates.reduce((sum, each) => sum + each, measured),
      parts: [
        { kind: "measured", factored: measured },
        ...estimates.map((factored) => ({ kind: "estimated", factored })),
      ],
    });
  assert.equal(beside(0.5, 0.1, 0.2), "0.3 of it estimated");
  assert.equal(beside(0, 0.1), "all of it estimated");
  assert.equal(beside(0.5, 0.0001), undefined);
  assert.equal(estimateBeside({ complete: false }), "unmeasured time has no estimate");
});
