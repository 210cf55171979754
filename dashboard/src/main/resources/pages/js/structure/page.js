import { alertBanner, pastBanner, unknownsBanner } from "../asset/banners.js";
import { twinFrame } from "../asset/frame.js";
import { get, structurePath } from "../lib/api.js";
import { h, patch } from "../lib/dom.js";
import { plural, words } from "../lib/format.js";
import { live, onLive, structureAround } from "../lib/live.js";
import { every } from "../lib/pace.js";
import { banner } from "../lib/parts.js";
import { here, link, structureKey } from "../lib/route.js";
import { simulatedTag } from "../lib/status.js";
import { fileProblems } from "../upload/problems.js";
import { ropesOf, structureOverviewTab } from "./overview.js";

const ALERTS = 2;

/** @type {[path: string, title: string, open: () => Promise<(root: HTMLElement, structure: StructureContext) => unknown>][]} */
const TABS = [
  ["", "Overview", async () => structureOverviewTab],
  ["inspect-next", "Inspect next", async () => (await import("../life/inspect-next.js")).inspectNextTab],
  ["what-if", "What if", async () => (await import("./what-if.js")).lostLinesTab],
  ["sensors", "Sensors", async () => (await import("../asset/sensors.js")).sensorsTab],
  ["files", "Files", async () => (await import("../work/files.js")).filesTab],
  ["correct", "Correct", async () => (await import("./correct.js")).structureCorrectTab],
  ["ledger", "Ledger", async () => (await import("../work/ledger.js")).ledgerTab],
  ["report", "Report", async () => (await import("../work/report.js")).reportTab],
  ["definition", "Definition", async () => (await import("./definition.js")).structureDefinitionTab],
];

/** @type {Page} */
export async function structurePage(root, signal, name, tab) {
  const path = structurePath(name);
  let shownAsOf = here().query.asOf;
  async function read() {
    const { asOf } = here().query;
    const answer = await get(`${path}/twin`, { asOf }, signal);
    shownAsOf = asOf;
    return answer;
  }
  const loading = TABS.find(([each]) => each === tab)?.[2]();
  const twin = await read();
  if (signal.aborted) return;
  const id = structureKey(name);
  const { context, head, body, reload, revealTab, open } = twinFrame(
    root,
    { id, path, signal, twin },
    { label: "Structure", tabs: TABS.filter(([each]) => each !== "what-if" || twin.kind === "floater"), tab, read },
  );
  const structure = Object.assign(context, { name });
  const drawHead = () => patch(head, heading(structure), banners(structure.twin, shownAsOf));
  structure.watch(drawHead);
  structure.watch((now) => now.recounting && reload.soon());
  onLive(signal, ({ summary, alert }) => {
    if (summary) return;
    if (!alert || alert.asset === id) reload.soon();
    else drawHead();
  });
  // No live event tells of a structure's new readings.
  every(5000, signal, reload.soon);
  revealTab();
  await open(loading, structure);
  if (!tab) body.prepend(fileProblems(signal, (problem) => problem.structure === name));
}

/** @param {StructureContext} structure */
function heading({ name, twin }) {
  const ropes = ropesOf(name);
  const alerts = [...live.alerts.values()].filter((alert) => structureAround(alert.asset) === name);
  const about = [twin.kind === "other" ? "Structure" : words(twin.kind), plural(ropes.length, "rope")];
  return h(
    "div",
    { class: "row" },
    h("h1", {}, name),
    simulatedTag(twin.simulated || ropes.some((rope) => rope.simulated)),
    h("span", { class: "soft" }, about.join(" · ")),
    h(
      "div",
      { class: "row push" },
      h("a", { class: "button", href: link("/alerts", { structure: name }) }, `Alerts (${alerts.length})`),
    ),
  );
}

/** @param {StructureState} twin @param {string | undefined} asOf */
const banners = (twin, asOf) =>
  h(
    "div",
    { class: "banners" },
    pastBanner(asOf),
    twin.recounting && banner("info", "The figures are not final: the readings are being judged again."),
    twin.alerts.slice(0, ALERTS).map(alertBanner),
    unknownsBanner(twin.unknowns.filter((why) => !twin.alerts.some((alert) => why.startsWith(alert.message)))),
  );
