// What must be read before an asset's figures.

import { alertText, stateText } from "../alerts/detail.js";
import { h } from "../lib/dom.js";
import { moment, said, words } from "../lib/format.js";
import { banner } from "../lib/parts.js";
import { changed, link } from "../lib/route.js";
import { badge } from "../lib/status.js";

const ALERTS = 2;

/** @param {Alert} alert */
const alertLink = (alert) => h("a", { href: link("/alerts", { asset: alert.asset, id: alert.id }) }, stateText(alert));

/** @param {string} why @param {Alert} alert */
const isSame = (why, { message }) => why === message || why === `${message}.`;

/** @param {Alert} alert */
export const alertBanner = (alert) =>
  h(
    "div",
    { class: `banner ${alert.severity}`, "data-key": alert.id },
    badge(alert.severity),
    h("span", { class: "text" }, alertText(alert)),
    alertLink(alert),
  );

/** @param {string | undefined} asOf */
export const pastBanner = (asOf) =>
  asOf &&
  banner(
    "info",
    `Shown as it was known on ${moment(asOf, true)}. `,
    h("a", { href: changed({ asOf: undefined }) }, "Back to the present"),
  );

/** Each reason why the twin cannot vouch for the rope, whatever its status. @param {string[]} unknowns @param {Alert[]} [alerts] */
export const unknownsBanner = (unknowns, alerts = []) =>
  unknowns.length > 0 &&
  h(
    "div",
    { class: "banner unknown", "data-key": "unknowns" },
    badge("unknown"),
    h(
      "ul",
      { class: "text" },
      unknowns.map((why) => h("li", {}, said(why), " ", alerts.filter((alert) => isSame(why, alert)).map(alertLink))),
    ),
  );

/** The worst alerts or, with none, what governs: a closed discard still shows while its cause holds. @param {Twin} twin @param {string} [asOf] */
export function banners(twin, asOf) {
  const { status, governing, unknowns } = twin;
  const alerts = twin.alerts.filter((alert) => !unknowns.some((why) => isSame(why, alert))).slice(0, ALERTS);
  const explained =
    status === "ok" ||
    (status === "unknown" && unknowns.length > 0) ||
    alerts.some((alert) => alert.severity === status);
  const all = [
    pastBanner(asOf),
    twin.recounting
      ? banner("info", "The fatigue figures are not final: the readings are being counted again.")
      : twin.settling && banner("info", "The twin is still working. An alert may yet be raised or ended."),
    !explained &&
      banner(status, status !== "retired" && h("strong", {}, `${words(governing.criterion)}. `), governing.message),
    ...alerts.map(alertBanner),
    unknownsBanner(unknowns, twin.alerts),
  ];
  return h("div", { class: "banners" }, all);
}
