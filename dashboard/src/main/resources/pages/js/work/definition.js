import { assetPath, send } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { edited, form, input, submit } from "../lib/forms.js";
import { announceDeletion, mayChange } from "../lib/live.js";
import { banner, button, card, dialog, notice, warnings } from "../lib/parts.js";
import { assetLink } from "../lib/route.js";
import { comparisonTable } from "./comparison.js";
import { editor } from "./editor.js";

/** A definition with warnings is accepted, but is not called sound. @param {Outcome | Schema<"DryRun">} answer @param {boolean} dryRun */
export function verdict(answer, dryRun) {
  const { outcome, warnings: warned = [] } = answer;
  const tried = "comparison" in answer && answer.comparison;
  const checked = `The definition ${warned.length > 0 ? "can be read" : "is sound"}. Nothing is saved yet.`;
  const saved = outcome === "unchanged" ? "Nothing has changed." : "Saved.";
  return [
    warnings(warned),
    banner(warned.length > 0 ? "info" : "ok", dryRun ? checked : saved),
    tried && comparisonTable({ ...tried, warnings: [], notes: [] }),
  ];
}

const RECOUNTS =
  "Saving says that the old definition was wrong: the whole history is counted again. For a change that happened on a date, use Correct or replace.";

/** @param {TwinContext} asset @param {{value: string}} version */
const readText = async ({ path, signal }, version) =>
  String(await send("GET", path, { accept: "application/yaml", signal, version }));

/** What a colleague has saved meanwhile. Saving again takes its place only once that has been chosen. @param {TwinContext} asset @param {HTMLInputElement} version */
async function conflict(asset, version) {
  const theirs = { value: "" };
  const text = await readText(asset, theirs);
  const merged = () => {
    version.value = theirs.value;
    edited(version);
    box.close();
  };
  const box = dialog(
    "Somebody else has changed it",
    h(
      "p",
      {},
      "Nothing was saved. This is the definition as it now stands. Take their changes into your text, then save again.",
    ),
    h("pre", {}, text),
    h("div", {}, button("I have seen it: let me save mine", merged)),
  );
}

/** @param {HTMLElement} root @param {TwinContext} asset */
export async function definitionTab(root, asset, about = RECOUNTS) {
  // It is a control, so that a draft keeps the version that it was typed on.
  const version = h("input", { type: "hidden", name: "version" });
  const text = await readText(asset, version);
  /** @param {string} body @param {boolean} dryRun */
  async function save(body, dryRun) {
    const answer = await send("PUT", asset.path, { body, query: { dryRun }, version }).catch(async (error) => {
      if (error.status === 412) await conflict(asset, version);
      throw error;
    });
    if (!dryRun) asset.refresh();
    return verdict(answer, dryRun);
  }
  fill(
    root,
    card("Definition", mayChange() && about, editor(text, save, { above: version })),
    mayChange() && mistakeCard(asset),
  );
}

/** @param {TwinContext} asset */
function mistakeCard(asset) {
  const isRope = "segments" in asset.twin;
  /** @param {string} [id] under which it lives on */
  async function remove(id) {
    const version = { value: "" };
    const text = await readText(asset, version);
    const body = text.replace(/^id\s*:.*\n?/m, "");
    if (id) await send("PUT", assetPath(id), { body, create: true });
    await asset
      .whileDeleting(() => send("DELETE", asset.path, { version }))
      .catch(async (error) => {
        if (id) await send("DELETE", assetPath(id));
        throw error;
      });
    notice("ok", id ? `It is now ${id}.` : `${asset.twin.name} is deleted.`);
    location.hash = id ? assetLink(id, "definition") : "#/";
    announceDeletion(asset.id);
  }
  /** @param {string} title @param {Child} fields */
  const asking = (title, fields) =>
    button(`${title}…`, () =>
      dialog(
        `${title}: ${asset.twin.name}`,
        form(({ id }) => remove(id), fields, h("div", {}, submit(title))),
      ),
    );
  return card(
    "Made by mistake?",
    null,
    h(
      "p",
      { class: "soft" },
      "These need it to hold no readings or findings: undo those in the ledger first. ",
      isRope &&
        "To show a rope under another name, give name in its definition. One that has left service is retired under Correct or replace.",
    ),
    h(
      "div",
      { class: "row" },
      isRope &&
        asking("Change its id", input("New id", "id", { required: true, hint: "Sensors and tokens must then use it" })),
      asking("Delete it", h("p", {}, "It leaves every list, count and export. Reports that were issued stay.")),
    ),
  );
}
