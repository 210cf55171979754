// The rope itself: its section, its capacity, and where it is damaged.

import { alongDrawing } from "../draw/along.js";
import { capacityChart } from "../draw/capacity.js";
import { sectionDrawing } from "../draw/section.js";
import { assetPath, get } from "../lib/api.js";
import { fill, h, patch } from "../lib/dom.js";
import { count, date, length, NONE, number, percent, seconds, withUnit, words } from "../lib/format.js";
import { paced } from "../lib/pace.js";
import { attempt, banner, button, card, dialog, empty, failure, notes, table, tableCard } from "../lib/parts.js";
import { assetLink, here } from "../lib/route.js";
import { badge, meter } from "../lib/status.js";
import { budgetText } from "../say/budget.js";
import { findingsOf } from "../say/findings.js";
import { lifeLeft } from "../say/life.js";
import { presentTension } from "../say/sensor.js";
import { mayBeLess, ratioText, residualText } from "../say/strength.js";
import { figures } from "./figures.js";
import { working } from "./workings.js";

/** @type {Record<string, string>} */
const NO_RESULT = {
  pending: "The beam model is running.",
  failed: "The beam model did not converge, so the strength is not known.",
  "not-modelled": "The beam model does not cover this construction.",
};

/** The chosen segment, or else the weakest of those that have a section. @param {Twin} twin */
function shownSegment(twin) {
  const modelled = twin.segments.filter((segment) => segment.strength.state !== "not-modelled");
  const weakest = modelled.find((segment) => segment.name === twin.strength.segment) ?? modelled[0];
  return twin.segments.find((segment) => segment.name === here().query.segment) ?? weakest ?? twin.segments[0];
}

/** @param {AssetContext} asset */
export function strengthCards(asset) {
  const [place, drawing, status, missing] = [
    h("span"),
    h("div", { class: "stack close", id: "section" }),
    h("div"),
    h("div"),
  ];
  const capacity = capacityChart(asset.signal);
  /** @type {Section | undefined} */
  let section;
  let version = "";
  const load = paced(0, asset.signal, () =>
    attempt(status, asset.signal, async () => {
      const { name, strength, rope, installed } = shownSegment(asset.twin);
      const { asOf } = here().query;
      const wanted = JSON.stringify([name, strength.version, strength.state, rope, installed, asOf]);
      if (wanted !== version || !section) {
        section = await get(`${asset.path}/section`, { segment: name, asOf }, asset.signal);
        version = wanted;
        patch(drawing, section.elements.length > 0 ? sectionDrawing(section) : empty(NO_RESULT["not-modelled"]));
        patch(
          place,
          [
            asset.twin.segments.length > 1 && name,
            strength.positionM !== undefined && `at ${length(strength.positionM)}`,
            strength.state === "pending" && "solving…",
          ]
            .filter(Boolean)
            .join(" "),
        );
      }
      capacity.element.hidden = !section.result;
      if (section.result) capacity.show(section.result, presentTension(asset.twin), mayBeLess(strength));
      patch(
        missing,
        section.result
          ? mayBeLess(strength) &&
              banner("warning", "The curve leaves out the wear that was found, so the rope may carry less.")
          : empty(NO_RESULT[section.state] ?? "There is no result."),
      );
    }),
  );
  asset.watch(load.now);
  return [
    card("Cross-section", place, status, drawing),
    card("Capacity", "until the next element breaks", capacity.element, missing),
  ];
}

/** @param {import("../say/findings.js").Finding} finding @returns {Child} */
function remark({ positionM, site, wear }) {
  if (!wear)
    return [positionM === undefined && "Taken as at the worst place. ", Object.keys(site?.elements ?? {}).join(" ")];
  return [
    `${date(wear.time)}. `,
    wear.assessed
      ? "Assessed."
      : h("span", { class: "toned warning" }, "Not assessed: the figures do not allow for it in full."),
  ];
}

/** @param {AssetContext} asset */
export function damageCard(asset) {
  const body = h("div", { class: "stack close", id: "damage" });
  asset.watch(({ segments }) => {
    const found = segments.flatMap(findingsOf).sort((a, b) => b.share - a.share);
    const rows = table("Findings", found, [
      {
        head: "Place",
        class: "tight",
        cell: ({ positionM }) => (positionM === undefined ? "Not known" : length(positionM)),
      },
      { head: "Found", cell: (finding) => [finding.text, h("small", {}, remark(finding))] },
    ]);
    rows.classList.add("short");
    patch(
      body,
      alongDrawing(segments),
      found.length > 0
        ? rows
        : empty("None is known. ", h("a", { href: assetLink(asset.id, "inspect") }, "Enter an inspection")),
    );
  });
  return card("Damage along the rope", null, body);
}

/** The discard criteria, the segments, and the ropes that held this place before. @param {Twin} twin */
export function segmentCards(twin) {
  const verdicts = twin.segments.flatMap((segment) => segment.verdicts).sort((a, b) => b.usage - a.usage);
  const former = twin.segments.flatMap((segment) =>
    segment.formerRopes.map((rope) => ({ ...rope, segment: segment.name })),
  );
  /** @param {Segment} segment @param {string} name @param {string} text */
  const figure = ({ fatigue, strength, forecast }, name, text) =>
    button(text, working({ ...twin, fatigue, strength, forecast }, name), "link");
  return [
    verdicts.length > 0 &&
      tableCard(
        "Discard criteria",
        null,
        table("Discard criteria", verdicts, [
          { head: "Verdict", cell: (verdict) => (verdict.discard ? badge("discard") : badge("ok", "Within")) },
          {
            head: "Rule",
            class: "prose",
            cell: (verdict) => [verdict.rule, " ", h("span", { class: "tag" }, verdict.ruleSet)],
          },
          {
            head: "Place",
            class: "number",
            cell: (verdict) => (verdict.positionM === undefined ? NONE : length(verdict.positionM)),
          },
          { head: "Value", class: "number", cell: (verdict) => withUnit(verdict.value, verdict.unit) },
          { head: "Limit", class: "number", cell: (verdict) => withUnit(verdict.limit, verdict.unit) },
          { head: "Used", class: "number", cell: (verdict) => [percent(verdict.usage, 0), meter(verdict.usage)] },
        ]),
      ),
    (twin.segments.length > 1 || former.length > 0) &&
      tableCard(
        twin.segments.length > 1 ? "Segments" : "Rope in place",
        twin.segments.length > 1 && "the worst governs",
        table("Segments", twin.segments, [
          {
            head: "Segment",
            cell: (segment) => [
              segment.name,
              segment.installed && h("small", { class: "tight" }, `since ${date(segment.installed)}`),
            ],
          },
          {
            head: "Rope",
            class: "tight",
            cell: ({ rope }) => rope && `${length(rope.diameterM)} ${words(rope.construction).toLowerCase()}`,
          },
          { head: "Length", class: "number", cell: (segment) => length(segment.lengthM) },
          { head: "Residual strength", class: "number", cell: (segment) => residualText(segment.strength) },
          {
            head: "Strength left",
            class: "number",
            cell: (segment) => figure(segment, "strength", ratioText(segment.strength)),
          },
          {
            head: "Factored life budget",
            class: "number",
            cell: (segment) => figure(segment, "budget", budgetText(segment.fatigue)),
          },
          {
            head: "Remaining life",
            class: "number",
            cell: (segment) => {
              const { value, detail } = lifeLeft(segment.forecast, twin.asOf ? seconds(twin.asOf) : undefined);
              return [figure(segment, "life", value), h("small", {}, detail)];
            },
          },
        ]),
      ),
    former.length > 0 &&
      tableCard(
        "Former ropes",
        null,
        table("Former ropes", former, [
          { head: "Segment", cell: (rope) => rope.segment },
          { head: "Installed", class: "tight", cell: (rope) => date(rope.installed) },
          { head: "Removed", class: "tight", cell: (rope) => date(rope.removed) },
          { head: "Cycles", class: "number", cell: (rope) => count(rope.cycles) },
          { head: "Miner sum, with any prior damage", class: "number", cell: (rope) => number(rope.damage) },
          { head: "Broken", class: "number", cell: (rope) => rope.broken },
          { head: "Its record", cell: (rope) => button("Open…", () => openFormer(twin, rope)) },
        ]),
      ),
  ];
}

/** The figures on its last day, which a period that ends at its removal gives. @param {Twin} twin @param {FormerRope & {segment: string}} rope */
async function openFormer({ asset, asOf }, { segment, installed, removed }) {
  const body = h("div", { class: "stack" }, empty("Loading…"));
  const period = { from: installed, to: removed, asOf, segment };
  dialog(`The rope that was removed on ${date(removed)}`, body);
  try {
    const then = await get(`${assetPath(asset)}/twin`, { to: removed, asOf });
    const own = then.segments.find(({ name }) => name === segment) ?? then.segments[0];
    fill(
      body,
      h(
        "div",
        { class: "tiles" },
        figures({ ...then, fatigue: own.fatigue, strength: own.strength, forecast: own.forecast }, seconds(removed)),
      ),
      notes(
        findingsOf(own).map(
          ({ positionM, text }) =>
            `${positionM === undefined ? "Place not known" : `At ${length(positionM)}`}: ${text}`,
        ),
      ),
      h(
        "div",
        { class: "row" },
        h(
          "a",
          { class: "button", href: assetLink(asset, "", period), onclick: () => body.closest("dialog")?.close() },
          "Its readings",
        ),
        h("a", { class: "button", href: assetLink(asset, "report", period) }, "Its report"),
      ),
    );
  } catch (error) {
    fill(body, failure(error));
  }
}
