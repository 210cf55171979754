// The tab on which files are dropped, for a rope or for a whole structure.

import { Problem, post, send } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { plural } from "../lib/format.js";
import { dropZone, field, form, submit } from "../lib/forms.js";
import { attempt, banner, card, empty, notice } from "../lib/parts.js";
import { showProgress } from "../lib/progress.js";
import { assetLink } from "../lib/route.js";
import { outcome } from "../upload/outcome.js";
import { pairingCard } from "../upload/pairing.js";
import { fileProblems } from "../upload/problems.js";
import { howRead, inPageWords, readingOptions, setReading } from "../upload/reading.js";
import { zip } from "../upload/zip.js";
import { player } from "./player.js";

/** @typedef {"inspect" | "sandbox" | "back-fill" | "replace" | "anyway" | "save"} Action */

/** @param {File[]} files @param {AbortSignal} signal */
async function bundle(files, signal) {
  if (files.length === 1) return { name: files[0].name, body: /** @type {Blob} */ (files[0]) };
  const stop = new AbortController();
  const progress = showProgress(() => stop.abort(new Problem(499, "Stopped before it was finished.")));
  const body = await zip(files, (share) => {
    AbortSignal.any([signal, stop.signal]).throwIfAborted();
    progress.report(share);
  }).finally(progress.end);
  return { name: plural(files.length, "file"), body };
}

/** Mount it as a tab of a rope's or a structure's page. @param {HTMLElement} root @param {AssetContext | StructureContext} context */
export function filesTab(root, context) {
  const structure = "name" in context ? context : undefined;
  const [status, settings, read, work] = [h("div"), h("div"), h("div", { id: "read" }), h("div", { class: "stack" })];
  let taking = new AbortController();
  const version = { value: "" };
  const result = h("div");

  /** @param {File[]} files */
  function take(files) {
    taking.abort();
    taking = new AbortController();
    const signal = AbortSignal.any([taking.signal, context.signal]);
    for (const part of [settings, read, result, work]) fill(part);
    return attempt(status, signal, async () => {
      const [mapping, bundled] = await Promise.all([
        send("GET", `${context.path}/map`, { signal, version }),
        bundle(files, signal),
      ]);
      if (!signal.aborted) offer(bundled, mapping, signal);
    });
  }

  /** @param {{name: string, body: Blob}} file @param {Schema<"Mapping">} mapping @param {AbortSignal} signal */
  function offer(file, { map, channels }, signal) {
    const played = h("div");
    let playing = new AbortController();
    /** The settings whose counts are on show. Nothing else is stored. */
    let counted = "";
    const inspect = submit("Read it again", "inspect", "");
    const store = submit(structure ? "Store" : "Back-fill the twin", "back-fill");
    const [replace, anyway] = [submit("Replace the earlier upload", "replace"), submit("Keep both", "anyway", "")];
    const keep = h("input", { type: "checkbox", checked: true });
    const pairing = pairingCard(channels, map?.columns ?? {}, (again) => {
      if (again) entry.requestSubmit(inspect);
      else fill(result, banner("info", "The pairs have changed. Read it again for the new counts."));
    });

    /** @param {UploadReport | undefined} report */
    function offerButtons(report) {
      const others = report?.id ? [] : (report?.earlier ?? []);
      const blocked = others.length > 0 && Boolean(report?.problem);
      store.hidden = blocked;
      anyway.hidden = !blocked;
      replace.hidden = !blocked || !others.every((other) => other.replaceable);
    }

    /** @param {Record<string, any>} values @param {Action} pressed */
    async function act({ start, ...reading }, pressed) {
      const draft = { reading, columns: pairing.uses() };
      if (pressed === "save" && structure) {
        await send("PUT", `${structure.path}/map`, { body: draft, version });
        notice("ok", "The map is saved for later uploads and watched folders.");
        return;
      }
      const now = JSON.stringify([draft, start]);
      const wanted = pressed === "inspect" || pressed === "sandbox" ? pressed : "back-fill";
      const mode = wanted === "back-fill" && now !== counted ? "inspect" : wanted;
      const storing = mode === "back-fill";
      const head = new Blob([JSON.stringify(draft)]);
      const query = {
        name: file.name,
        start,
        "map-bytes": head.size,
        replace: (storing && pressed === "replace") || undefined,
        anyway: (storing && pressed === "anyway") || undefined,
      };
      playing.abort();
      playing = new AbortController();
      fill(played);
      fill(result, empty(storing ? "Storing and counting…" : "Reading…"));
      const body = new Blob([head, file.body]);
      // Going to another tab must not undo an upload that is being stored.
      const until = storing ? undefined : signal;
      const answer = await (structure
        ? post(`${structure.path}/files`, body, { ...query, preview: !storing, save: storing && keep.checked }, until)
        : post(`${/** @type {AssetContext} */ (context).path}/files`, body, { ...query, mode }, until)
      ).finally(() => fill(result));
      if (signal.aborted) {
        if ("summary" in answer)
          notice(answer.verdict === "good" ? "ok" : "warning", `${file.name}: ${answer.summary}`);
        return;
      }
      fill(read, howRead(answer.read, reading.zone));
      if ("frames" in answer) {
        fill(played, player(answer, AbortSignal.any([playing.signal, signal])));
        played.scrollIntoView({ block: "nearest" });
        return;
      }
      counted = now;
      pairing.show(answer);
      offerButtons(answer);
      const links = [
        h("a", { href: assetLink(context.id, "", structure ? {} : { last: "all" }) }, "See the readings"),
        " · ",
        h("a", { href: assetLink(context.id, "report") }, "Make its report"),
        " · ",
        h("a", { href: assetLink(context.id, "ledger") }, "Undo it in the ledger"),
      ];
      fill(
        result,
        h(
          "div",
          { class: "banners" },
          mode !== wanted &&
            banner("info", "The settings had changed, so it was counted again. Check the counts, then store it."),
          outcome(answer, links),
        ),
      );
      if (storing) context.refresh();
      if (storing && structure) send("GET", `${structure.path}/map`, { version }).catch(() => {});
      if (wanted === "back-fill" || answer.problem) result.scrollIntoView({ block: "nearest" });
    }

    const entry = form(
      (values, { pressed }) =>
        act(values, /** @type {Action} */ (pressed)).catch((error) => {
          throw error instanceof Problem ? new Problem(error.status, inPageWords(error.message)) : error;
        }),
      map &&
        (Object.keys(map.reading).length > 0 || structure) &&
        h(
          "p",
          { class: "soft" },
          structure ? "It is read with the structure's saved map." : "It is read as this rope's last file was.",
        ),
      readingOptions(),
      structure && field("Save the map and these options for later uploads", keep),
      h(
        "div",
        { class: "row" },
        inspect,
        structure ? submit("Save the map only", "save", "") : submit("Replay in a sandbox", "sandbox", ""),
        store,
        anyway,
        replace,
      ),
    );
    offerButtons(undefined);
    entry.addEventListener(
      "input",
      () => counted && fill(result, banner("info", "The settings have changed. Read it again for the new counts.")),
    );
    setReading(entry, map?.reading ?? {});
    fill(settings, entry);
    fill(work, played, pairing.element);
    entry.requestSubmit(inspect);
  }

  const zone = dropZone(
    structure ? "Drop files of readings for the whole structure" : "Drop files of readings",
    "One file, several or a zip, as the logger or historian wrote them. Nothing is stored until you say so.",
    (_, all) => take(all),
    true,
  );
  fill(
    root,
    fileProblems(context.signal, (problem) =>
      structure ? problem.structure === structure.name : problem.asset === context.id,
    ),
    h("div", { class: "split" }, card("Files", null, zone, status, result, settings), read),
    work,
  );
}
