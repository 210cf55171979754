import { assetPath, get, Problem } from "../lib/api.js";
import { h, patch } from "../lib/dom.js";
import { length, words } from "../lib/format.js";
import { live, nameOf, onLive } from "../lib/live.js";
import { here, link, structureLink } from "../lib/route.js";
import { badge, simulatedTag } from "../lib/status.js";
import { banners } from "./banners.js";
import { figures } from "./figures.js";
import { twinFrame } from "./frame.js";
import { overviewTab } from "./overview.js";
import { openWorking } from "./workings.js";

/** The twin of the tab that is being left, so that the next one does not start blank. @type {{twin: Twin, asOf?: string} | undefined} */
let left;

/** @type {[path: string, title: string, open: () => Promise<(root: HTMLElement, asset: AssetContext) => unknown>][]} */
const TABS = [
  ["", "Overview", async () => overviewTab],
  ["life", "Life", async () => (await import("../life/page.js")).lifeTab],
  ["sensors", "Sensors", async () => (await import("./sensors.js")).sensorsTab],
  ["files", "Files", async () => (await import("../work/files.js")).filesTab],
  ["inspect", "Inspect", async () => (await import("../work/inspect.js")).inspectTab],
  ["correct", "Correct or replace", async () => (await import("../work/correct.js")).correctTab],
  ["what-if", "What if", async () => (await import("../work/what-if.js")).whatIfTab],
  ["ledger", "Ledger", async () => (await import("../work/ledger.js")).ledgerTab],
  ["report", "Report", async () => (await import("../work/report.js")).reportTab],
  ["definition", "Definition", async () => (await import("../work/definition.js")).definitionTab],
];

/** @type {Page} */
export async function assetPage(root, signal, id, tab) {
  const path = assetPath(id);
  let { asOf: shownAsOf } = here().query;
  async function read() {
    const { asOf } = here().query;
    const answer = await get(`${path}/twin`, { asOf }, signal);
    shownAsOf = asOf;
    return answer;
  }
  const loading = TABS.find(([name]) => name === tab)?.[2]();
  const handedOver = left?.twin.asset === id && left.asOf === shownAsOf ? left.twin : undefined;
  if (!handedOver) root.prepend(h("h1", {}, nameOf(id)));
  const twin = handedOver ?? (await read().catch((error) => withoutFigures(id, error)));
  if (signal.aborted) return;
  const {
    context: asset,
    head,
    open,
    reload,
    revealTab,
  } = twinFrame(root, { id, path, signal, twin }, { label: "Asset", tabs: TABS, tab, read });
  signal.addEventListener("abort", () => {
    left = { twin: asset.twin, asOf: shownAsOf };
    setTimeout(() => {
      left = undefined;
    });
  });

  asset.watch((now) =>
    patch(
      head,
      heading(now),
      banners(now, shownAsOf),
      h("div", { class: tab ? "tiles wide-only" : "tiles", id: "figures" }, figures(now)),
    ),
  );
  // The end of a solve need not change the summary, so no event may tell of it.
  asset.watch((now) => now.settling && !now.recounting && reload.soon());
  onLive(signal, ({ summary, alert }) => ((summary?.asset ?? alert?.asset ?? id) === id ? reload.soon() : undefined));
  openWorking(twin, here().query.working);
  revealTab();
  if (handedOver) reload.now();
  await open(loading, asset);
}

/** A twin that cannot give its figures still has a status and alerts, which the page of the failure then shows. @param {string} id @param {unknown} error @returns {never} */
function withoutFigures(id, error) {
  const summary = live.assets.get(id);
  if (error instanceof Problem && error.status >= 500 && summary) {
    error.known = h(
      "div",
      { class: "row" },
      h("strong", {}, summary.name),
      badge(summary.status),
      h("a", { class: "button", href: link("/alerts", { asset: id }) }, `Alerts (${summary.alerts})`),
    );
  }
  throw error;
}

/** @param {Twin} twin */
function heading(twin) {
  const rope = twin.segments.length === 1 ? twin.segments[0].rope : undefined;
  const about = [
    twin.name !== twin.asset && twin.asset,
    words(twin.kind),
    rope
      ? `${length(rope.diameterM)} ${words(rope.construction).toLowerCase()}`
      : twin.segments.length > 1 && `${twin.segments.length} segments`,
    twin.segments.length > 0 && length(twin.segments.reduce((sum, segment) => sum + segment.lengthM, 0)),
  ];
  return h(
    "div",
    { class: "row" },
    h("h1", {}, twin.name),
    badge(twin.status),
    simulatedTag(twin.simulated),
    h("span", { class: "soft" }, about.filter(Boolean).join(" · ")),
    h(
      "div",
      { class: "row push" },
      twin.structure && h("a", { class: "button", href: structureLink(twin.structure) }, twin.structure),
      h("a", { class: "button", href: link("/alerts", { asset: twin.asset }) }, `Alerts (${twin.alerts.length})`),
    ),
  );
}
