import { h } from "../lib/dom.js";
import { card } from "../lib/parts.js";
import { assetLink } from "../lib/route.js";

/** What to do next, until the first reading has arrived. @param {Summary[]} assets */
export function welcome(assets) {
  const first = assets.at(0);
  const id = first?.asset ?? "ASSET";
  const describe = first
    ? h("p", { class: "soft" }, "Done.")
    : [
        h(
          "p",
          { class: "soft" },
          "Its construction, its S-N curve and its sensors. Fill in a form, or load a whole fleet from a spreadsheet.",
        ),
        h(
          "div",
          { class: "row" },
          h("a", { class: "button primary", href: "#/new" }, "Add your first asset"),
          h("a", { class: "button", href: "#/import" }, "Import a spreadsheet"),
        ),
      ];
  return card(
    "Getting started",
    null,
    h(
      "ol",
      { class: "steps" },
      h("li", {}, h("h3", {}, "Describe a rope"), describe),
      h(
        "li",
        {},
        h("h3", {}, "Give it a file of readings"),
        h(
          "p",
          { class: "soft" },
          "A logger's CSV, or the output of OpenFAST, MoorDyn or SIMA. You see how it was read before anything is stored.",
        ),
        first && h("a", { class: "button primary", href: assetLink(id, "files") }, `Add a file to ${first.name}`),
      ),
      h(
        "li",
        {},
        h("h3", {}, "Make its report"),
        h(
          "p",
          { class: "soft" },
          "Whether it is fit for service, until when, and what is not known. Once issued, it is kept as it was.",
        ),
      ),
      h(
        "li",
        {},
        h("h3", {}, "Connect its sensors"),
        h("p", { class: "soft" }, "Publish over MQTT, with a token as the password."),
        h(
          "pre",
          {},
          `ropetwin/v1/${id}/CHANNEL\n{"time": "2026-01-01T00:00:00Z", "rateHz": 10, "values": [1502.1, 1498.7]}`,
        ),
      ),
    ),
  );
}
