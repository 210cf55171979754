import { likeDamageNote } from "../fleet/like-damage.js";
import { address, prepare } from "../lib/api.js";
import { fill, h, patch } from "../lib/dom.js";
import { fields, timeInput, values } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { attempt, banner, card, failure } from "../lib/parts.js";
import { here, setQuery } from "../lib/route.js";

/** @param {AssetPath | StructurePath} path @param {AbortSignal} signal */
function reportCard(path, signal) {
  const { from, to, asOf } = here().query;
  const period = fields(
    timeInput("From", "from", { value: from, hint: "Empty: the first reading" }),
    timeInput("To", "to", { value: to, hint: "Not included. Empty: now" }),
    timeInput("As known on", "asOf", { value: asOf, hint: "To reproduce an earlier report" }),
  );
  const links = h("div", { class: "row" });
  const status = h("div");
  const ready = h("div", { role: "status" });
  let busy = false;

  /**
   * A plain click has the file made as a job, which has no time limit. The link itself still serves to copy or bookmark.
   *
   * @param {"report" | "export"} file @param {(made: string) => void} deliver
   */
  const asJob = (file, deliver) => async (/** @type {MouseEvent} */ event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (busy) return;
    busy = true;
    fill(ready);
    await attempt(status, signal, async () =>
      deliver(await prepare(`${path}/${file}`, values(period), signal)),
    ).finally(() => {
      busy = false;
    });
  };
  const openReport = asJob("report", (href) => {
    // A browser opens a tab only in the first seconds after a click.
    if (!window.open(href))
      fill(ready, banner("ok", "The report is ready. ", h("a", { href, target: "_blank" }, "Open it")));
  });
  const saveExports = asJob("export", (href) => h("a", { href, download: true }).click());

  function update() {
    fill(ready);
    const query = values(period);
    if (query.from && query.to && query.from >= query.to)
      return patch(links, failure("The period must end after it starts."));
    patch(
      links,
      h(
        "a",
        { class: "button primary", href: address(`${path}/report`, query), target: "_blank", onclick: openReport },
        "Open the report",
      ),
      h(
        "a",
        { class: "button", href: address(`${path}/export`, query), download: true, onclick: saveExports },
        "Download the CSV files",
      ),
    );
  }
  period.oninput = () => {
    setQuery({ from: undefined, to: undefined, asOf: undefined, ...values(period) }, true);
    update();
  };
  update();
  const about =
    "One HTML file to print and sign, with plots, raw and factored damage, coverage, peaks, inspections, alerts and assumptions. Each figure can be recomputed from the CSV files.";
  return card("Report", null, h("p", { class: "soft" }, about), period, links, status, ready);
}

/** @param {HTMLElement} root @param {AssetContext} asset */
export const reportTab = (root, asset) => fill(root, reportCard(asset.path, asset.signal));

/** @param {HTMLElement} root @param {StructureContext} structure */
export const structureReportTab = (root, { name, path, signal }) =>
  fill(root, likeDamageNote([...live.assets.values()], [name]), reportCard(path, signal));
