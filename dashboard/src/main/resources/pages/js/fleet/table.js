import { h } from "../lib/dom.js";
import { age, count, length, NONE, number, percent, said, seconds, words } from "../lib/format.js";
import { live } from "../lib/live.js";
import { button, table } from "../lib/parts.js";
import { assetLink, link, setQuery } from "../lib/route.js";
import { badge, meter, rank, simulatedTag } from "../lib/status.js";
import { budgetFigure } from "../say/budget.js";
import { lifeLeft, lifeOrder, outlookOf } from "../say/life.js";
import { fleetTension, sensorFaults } from "../say/sensor.js";
import { ratioText } from "../say/strength.js";

const ROWS = 100;
export const byName = new Intl.Collator("en", { numeric: true }).compare;

/** @type {Map<string, {when: string, usage: number}>} */
const ranked = new Map();

/** The usage to rank by. It holds for a minute unless the status changes, so that rows do not swap with every wave. @param {Summary} asset */
function usage(asset) {
  const when = `${asset.status} ${Math.floor(performance.now() / 60_000)}`;
  if (ranked.get(asset.asset)?.when !== when) ranked.set(asset.asset, { when, usage: asset.governing.usage ?? 0 });
  return ranked.get(asset.asset)?.usage ?? 0;
}

/** @param {Summary} a @param {Summary} b */
export const worstFirst = (a, b) => rank(a.status) - rank(b.status) || usage(b) - usage(a) || byName(a.name, b.name);

/** @param {string | undefined} time */
const instant = (time) => (time ? seconds(time) : undefined);

/** @param {Summary} asset */
const budgetOf = (asset) => asset.factoredBudget ?? asset.factoredDamage;

/** Says so where the budget is mostly not what was counted. @param {Summary} asset */
function minerSumBeside({ factoredBudget, factoredDamage }) {
  if (!factoredBudget || factoredBudget < 2 * (factoredDamage ?? 0)) return undefined;
  return factoredDamage ? `Miner sum ${number(factoredDamage)}` : "estimated";
}

/** @type {Record<string, (asset: Summary) => number | string | undefined>} */
const SORTS = {
  status: (asset) => rank(asset.status),
  name: (asset) => asset.name,
  usage: (asset) => asset.governing.usage,
  strength: (asset) => asset.strengthRatio,
  miner: budgetOf,
  life: (asset) => lifeOrder(outlookOf(asset)),
  tension: (asset) => asset.tensionN,
  age: (asset) => -(instant(asset.lastSample) ?? 0),
  coverage: (asset) => asset.coverage,
  alerts: (asset) => asset.alerts,
};

/** What is not known goes last either way. @param {Summary[]} assets @param {string} key @param {boolean} down */
function sorted(assets, key, down) {
  const value = Object.hasOwn(SORTS, key) ? SORTS[key] : SORTS.status;
  return assets.toSorted((first, second) => {
    const [a, b] = [value(first), value(second)];
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    return (typeof a === "string" ? byName(a, String(b)) : a - Number(b)) * (down ? -1 : 1);
  });
}

/** The criterion and its place. @param {Governing} governing */
export function governingText({ criterion, segment, positionM, message }) {
  const place = [segment !== "rope" && segment, positionM !== undefined && `at ${length(positionM)}`]
    .filter(Boolean)
    .join(" ");
  // The criterion that governs has not always been passed, and "Overload" would say that it has.
  const name = criterion === "overload" ? "Tension limit" : words(criterion);
  return (message.startsWith("An alert is still open") ? "Earlier: " : "") + name + (place && ` · ${place}`);
}

/** @param {Summary[]} assets worst first @param {Record<string, string>} query */
export function fleetTable(assets, { sort = "status", rows }) {
  const down = sort.startsWith("-");
  const key = sort.replace("-", "");
  const faults = sensorFaults(live.alerts.values());
  const limit = Number(rows) || ROWS;
  /** @param {string} name @param {string} head @param {string} kind @param {(asset: Summary) => Child} cell @returns {import("../lib/parts.js").Column<Summary>} */
  const column = (name, head, kind, cell) => ({
    head: button(head, () => setQuery({ sort: name === key && !down ? `-${name}` : name })),
    sort: name === key ? (down ? "descending" : "ascending") : undefined,
    class: kind,
    cell,
  });
  /** @param {Summary} asset @param {string} working @param {string} text */
  const figure = (asset, working, text) =>
    h("a", { class: "figure", href: assetLink(asset.asset, "", { working }), tabindex: -1 }, text);
  const columns = [
    column("status", "Status", "tight", (asset) => badge(asset.status)),
    column("name", "Asset", "", (asset) => [
      h("a", { href: assetLink(asset.asset) }, asset.name),
      " ",
      simulatedTag(asset.simulated),
      h("small", { class: "wide-only tight" }, [asset.structure, words(asset.kind)].filter(Boolean).join(" · ")),
      h("small", { class: "narrow-only" }, `${governingText(asset.governing)} · ${age(asset.lastSample)}`),
    ]),
    column("usage", "Governing criterion", "prose wide-only", (asset) => [
      governingText(asset.governing),
      h("small", { class: "clipped", title: said(asset.governing.message) }, said(asset.governing.message)),
    ]),
    column("strength", "Strength", "number", (asset) =>
      figure(
        asset,
        "strength",
        ratioText({ state: asset.strengthState, ratio: asset.strengthRatio, atMost: asset.strengthAtMost }),
      ),
    ),
    column("miner", "Factored life budget", "number", (asset) => [
      asset.kind === "conductor" ? NONE : figure(asset, "budget", budgetFigure(budgetOf(asset), asset.budgetAtLeast)),
      meter(budgetOf(asset)),
      h("small", {}, minerSumBeside(asset)),
      asset.shortRecord && (budgetOf(asset) ?? 0) > 0 && h("small", { class: "wrapped" }, "under a week of data"),
    ]),
    column("life", "Remaining life", "number", (asset) => {
      if (asset.status === "retired") return NONE;
      const { value, detail } = lifeLeft(outlookOf(asset));
      return [figure(asset, "life", value), h("small", { class: "wrapped long" }, detail)];
    }),
    column("tension", "Tension", "number", (asset) => {
      const { value, detail } = fleetTension(asset);
      return [value, h("small", { class: "wrapped" }, detail)];
    }),
    column("age", "Last data", "number wide-only", (asset) => [
      age(asset.lastSample),
      [...(faults.get(asset.asset) ?? [])].map((fault) => h("small", { class: "toned unknown wrapped" }, fault)),
    ]),
    column("coverage", "Coverage", "number", (asset) => figure(asset, "coverage", percent(asset.coverage))),
    column("alerts", "Alerts", "number", (asset) =>
      asset.alerts
        ? h(
            "a",
            { href: link("/alerts", { asset: asset.asset }), "aria-label": `${asset.alerts} open on ${asset.name}` },
            asset.alerts,
          )
        : h("span", { class: "soft" }, 0),
    ),
  ];
  return [
    table("Assets", sorted(assets, key, down).slice(0, limit), columns, (asset) => ({ "data-key": asset.asset })),
    assets.length > limit &&
      h(
        "p",
        { class: "empty" },
        `The first ${count(limit)} of ${count(assets.length)}. `,
        button("Show all", () => setQuery({ rows: assets.length }, true)),
      ),
  ];
}
