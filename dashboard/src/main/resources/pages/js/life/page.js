// The whole life of a rope: each segment's budget, and the mechanisms that look ahead.

import { panelCards } from "../asset/panels.js";
import { fill, h, patch } from "../lib/dom.js";
import { mayChange } from "../lib/live.js";
import { banner } from "../lib/parts.js";
import { assetLink } from "../lib/route.js";
import { dueText, METHODS } from "../say/inspection.js";
import { budgetCards } from "./budget.js";
import { isOfLife } from "./mechanisms.js";

/** @param {HTMLElement} root @param {AssetContext} asset */
export function lifeTab(root, asset) {
  /** @param {string} text @param {string} tab @param {Query} [query] */
  const action = (text, tab, query) => h("a", { class: "button", href: assetLink(asset.id, tab, query) }, text);
  const outlook = h("div", { class: "banners", id: "outlook" });
  asset.watch((twin) => patch(outlook, outlookOf(twin)));
  fill(
    root,
    h(
      "div",
      { class: "row" },
      action("May it serve longer?", "what-if"),
      mayChange() && [
        action("Enter an inspection", "inspect"),
        action("Give the design", "correct", { type: "design" }),
        action("Give prior service", "correct", { type: "prior-service" }),
        action("Choose how unmeasured time is filled", "correct", { type: "unmeasured-time" }),
      ],
    ),
    outlook,
    budgetCards(asset),
    panelCards(asset, isOfLife),
  );
}

/** @type {Record<NonNullable<Twin["reliability"]>["outlook"], Status | Severity>} */
const TONES = { met: "info", inspect: "info", "beyond-inspection": "warning", cracked: "critical", unknown: "unknown" };

/** The two answers that the panels below explain. @param {Twin} twin */
function outlookOf({ reliability, inspectNext: [next] }) {
  return [
    reliability && banner(TONES[reliability.outlook], h("strong", {}, "Probability of failure. "), reliability.message),
    next &&
      banner(
        "info",
        h("strong", {}, `Next inspection: ${dueText(next).toLowerCase()}. `),
        `${METHODS[next.method]}, ${next.place}. ${next.reason}`,
      ),
  ];
}
