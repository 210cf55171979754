import { likeDamageNote } from "../fleet/like-damage.js";
import { address } from "../lib/api.js";
import { fill, h, patch } from "../lib/dom.js";
import { fields, timeInput, values } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { card, failure } from "../lib/parts.js";
import { here, setQuery } from "../lib/route.js";

/** @param {string} path of the asset or structure */
function reportCard(path) {
  const { from, to, asOf } = here().query;
  const period = fields(
    timeInput("From", "from", { value: from, hint: "Empty: the first reading" }),
    timeInput("To", "to", { value: to, hint: "Not included. Empty: now" }),
    timeInput("As known on", "asOf", { value: asOf, hint: "To reproduce an earlier report" }),
  );
  const links = h("div", { class: "row" });
  function update() {
    const query = values(period);
    if (query.from && query.to && query.from >= query.to)
      return patch(links, failure("The period must end after it starts."));
    patch(
      links,
      h("a", { class: "button primary", href: address(`${path}/report`, query), target: "_blank" }, "Open the report"),
      h("a", { class: "button", href: address(`${path}/export`, query), download: true }, "Download the CSV files"),
    );
  }
  period.oninput = () => {
    setQuery({ from: undefined, to: undefined, asOf: undefined, ...values(period) }, true);
    update();
  };
  update();
  const about =
    "One HTML file to print and sign, with plots, raw and factored damage, coverage, peaks, inspections, alerts and assumptions. Each figure can be recomputed from the CSV files.";
  return card("Report", null, h("p", { class: "soft" }, about), period, links);
}

/** @param {HTMLElement} root @param {AssetContext} asset */
export const reportTab = (root, asset) => fill(root, reportCard(asset.path));

/** @type {Page} */
export const structureReportPage = (root, _, name) =>
  fill(
    root,
    h("h1", {}, name),
    likeDamageNote([...live.assets.values()], [name]),
    reportCard(`/structures/${encodeURIComponent(name)}`),
  );
