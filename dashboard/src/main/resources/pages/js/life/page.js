// The whole life of a rope: each segment's budget, and the mechanisms that look ahead.

import { panelCards } from "../asset/panels.js";
import { fill, h, patch } from "../lib/dom.js";
import { mayChange } from "../lib/live.js";
import { banner, button } from "../lib/parts.js";
import { assetLink } from "../lib/route.js";
import { dueText, METHODS, PRIORITIES } from "../say/inspection.js";
import { budgetCards } from "./budget.js";
import { lifePanels, ON_LIFE } from "./mechanisms.js";

/** @param {HTMLElement} root @param {AssetContext} asset */
export function lifeTab(root, asset) {
  /** @param {string} text @param {string} tab @param {Query} [query] */
  const action = (text, tab, query) => h("a", { class: "button", href: assetLink(asset.id, tab, query) }, text);
  const outlook = h("div", { class: "banners", id: "outlook" });
  const contents = h("nav", { class: "row", id: "further-down", "aria-label": "Further down" });
  asset.watch((twin) => {
    patch(outlook, outlookOf(twin));
    const mechanisms = new Set(lifePanels(twin.panels).map(({ mechanism }) => mechanism));
    patch(
      contents,
      mechanisms.size > 0 && h("span", { class: "soft" }, "Further down:"),
      [...mechanisms].map((name) => button(ON_LIFE[name], () => goTo(root, name), "link")),
    );
  });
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
    contents,
    budgetCards(asset),
    h("div", { class: "contents", id: "life-panels" }, panelCards(asset, lifePanels, true)),
  );
}

/** @param {HTMLElement} root @param {string} mechanism */
function goTo(root, mechanism) {
  const card = root.querySelector(/** @type {"section"} */ (`[data-mechanism=${mechanism}]`));
  if (!card) return;
  card.tabIndex = -1;
  card.focus({ preventScroll: true });
  card.scrollIntoView();
}

/** Never green, since it covers one cause of failure. @param {NonNullable<Twin["reliability"]>} reliability @returns {Status | Severity} */
function toneOf({ outlook, annual, annualAtLeast, target, cautions }) {
  if (outlook === "cracked") return "critical";
  if ((annual ?? annualAtLeast ?? 0) > target) return "warning";
  return annual === undefined || cautions.length > 0 ? "unknown" : "info";
}

/** The two answers that the panels below explain. @param {Twin} twin */
function outlookOf({ reliability, inspectNext: [next] }) {
  return [
    reliability && banner(toneOf(reliability), [reliability.message, ...reliability.cautions].join(" ")),
    next &&
      banner(
        next.priority === "later" ? "info" : PRIORITIES[next.priority][0],
        h("strong", {}, `Next inspection: ${dueText(next).toLowerCase()}. `),
        `${METHODS[next.method]}, ${next.place}. ${next.reason}`,
      ),
  ];
}
