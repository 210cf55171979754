import assert from "node:assert/strict";
import { test } from "node:test";
import { h } from "../../main/resources/pages/js/lib/dom.js";
import { showTroubles } from "../../main/resources/pages/js/system/troubles.js";
import { show } from "./browser.js";

test("the banner shows a trouble as text, keeps it through a failed request, and goes with it", async (t) => {
  t.mock.timers.enable({ apis: ["setInterval"] });
  const message = "Twins have <b>stalled</b>.";
  let answer = () => Response.json({ troubles: [{ kind: "twins-stalled", message }] });
  const asked = t.mock.method(globalThis, "fetch", async () => answer());
  const banner = show(h("div", { id: "troubles" }));
  async function until(holds) {
    for (let turns = 0; !holds(); turns++) {
      assert.ok(turns < 10_000, banner.textContent);
      t.mock.timers.tick(5000);
      await new Promise(setImmediate);
    }
  }
  const session = new AbortController();
  t.after(() => session.abort());

  showTroubles(session.signal);
  await until(() => banner.textContent === message);

  answer = () => new Response("", { status: 502 });
  const before = asked.mock.callCount();
  await until(() => asked.mock.callCount() > before + 2);
  assert.equal(banner.textContent, message);

  answer = () => Response.json({ troubles: [] });
  await until(() => banner.textContent === "");
});
