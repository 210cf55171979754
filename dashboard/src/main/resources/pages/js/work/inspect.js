import { sectionPicker } from "../draw/section.js";
import { get, Problem } from "../lib/api.js";
import { fill, h, patch } from "../lib/dom.js";
import { keepDraft } from "../lib/draft.js";
import { iso, length } from "../lib/format.js";
import {
  edited,
  fields,
  input,
  numberInput,
  offer,
  quantityInput,
  question,
  select,
  submit,
  textArea,
  timeInput,
} from "../lib/forms.js";
import { attempt, banner, button, card, empty, notes } from "../lib/parts.js";
import { here } from "../lib/route.js";
import { values } from "../lib/values.js";
import { findingsOf } from "../say/findings.js";
import { CONDITIONS, isChain, METHODS } from "../say/inspection.js";
import { segmentField } from "./choose.js";
import { preview } from "./preview.js";

/** @param {Element} scope @param {string} name */
const control = (scope, name) => /** @type {HTMLInputElement | null} */ (scope.querySelector(`[name="${name}"]`));

/** @param {string | undefined} text */
const names = (text = "") =>
  text
    .toUpperCase()
    .split(/[\s,]+/)
    .filter(Boolean);

const OF_CHAIN = ["grip", "corrosion-grade", "baseline"];
const OF_WIRES = ["broken", "elements", "valley", "termination"];

/** @param {Twin} twin */
const findingFields = (twin) =>
  fields(
    segmentField(twin),
    quantityInput("Position", "position", "12.5 m", {
      hint: `From the ${twin.segments.length > 1 ? "segment's " : ""}start, such as 12.5 m`,
    }),
    input("Zone", "zone", { hint: "Such as splash. On chain, its diameters give a rate of loss" }),
    numberInput("Broken wires", "broken", { min: 0, step: 1, hint: "In all. Empty: those marked" }),
    input("Which ones", "elements", {
      hint: "Click them on the section. In a stay of strands, S12 is a strand and S12-3 a wire of it",
    }),
    quantityInput("Metal lost", "area-loss", "4 %", { hint: "Of the section, such as 4 %" }),
    quantityInput("Diameter", "diameter", "70.5 mm", { hint: "As measured, such as 70.5 mm" }),
    quantityInput("Grip", "grip", "230 mm", { hint: "Across both bars where two links bear" }),
    select("Corrosion", "corrosion", [["", "Not assessed"], "none", "light", "rough", "pitted"]),
    numberInput("Corrosion grade", "corrosion-grade", { min: 1, max: 7, hint: "1 (new) to 7 (heavy pitting)" }),
  );

/** What was looked at, and how. A link may say so. @param {Twin} twin */
function extentFields(twin) {
  const { method, seen, start, end } = here().query;
  const segments = twin.segments.map(({ name }) => name);
  return fields(
    timeInput("When", "time", { required: true, value: iso(Math.floor(Date.now() / 1000)) }),
    select("Method", "method", Object.entries(METHODS), method),
    select("Conditions", "conditions", CONDITIONS),
    input("Inspector", "inspector"),
    segments.length > 1 && select("Segment seen", "segment", [["", "All"], ...segments], seen),
    quantityInput("Seen from", "start", "10 m", { value: start, hint: "Empty: from its start" }),
    quantityInput("Seen to", "end", "30 m", { value: end, hint: "Such as 30 m. Empty: to its end" }),
    numberInput("Links inspected", "links", { min: 1, step: 1, hint: "Empty: every link in that stretch" }),
    textArea("Remarks", "reason"),
  );
}

/** Only for lengths in metres. The twin warns of any other. @param {Twin} twin @param {Record<string, any>} seen @param {string | undefined} position @param {string | undefined} segment */
function isOutside({ segments }, seen, position, segment) {
  /** @param {string | undefined} text @param {string | undefined} on */
  const along = (text, on) =>
    Number(/^([\d.]+)\s*m$/.exec(text ?? "")?.[1]) + (segments.find(({ name }) => name === on)?.startM ?? 0);
  const at = along(position, segment);
  return at < along(seen.start, seen.segment) || at > along(seen.end, seen.segment);
}

/** @param {HTMLElement} root @param {AssetContext} asset */
export function inspectTab(root, asset) {
  const [findings, result, status, drawing, title] = [
    h("div", { class: "stack" }),
    h("div"),
    h("div"),
    h("div"),
    h("span"),
  ];
  /** @type {Map<string, Section>} */
  const sections = new Map();
  /** @type {Element | undefined} */
  let current;

  /** The section marks the wires of whichever finding is being edited. @param {Element} finding */
  const edit = (finding) =>
    attempt(status, asset.signal, async () => {
      current = finding;
      const segment = control(finding, "segment")?.value ?? asset.twin.segments[0].name;
      const section = sections.get(segment) ?? (await get(`${asset.path}/section`, { segment }, asset.signal));
      sections.set(segment, section);
      if (current !== finding) return;
      const sites = asset.twin.segments.filter(({ name }) => name === segment).flatMap(({ damage }) => damage);
      const picker = sectionPicker(
        section,
        sites.flatMap((site) => Object.keys(site.elements)),
        (picked) => {
          Object.assign(control(finding, "elements") ?? {}, { value: picked.join(" ") });
          edited(finding);
        },
      );
      picker.show(names(control(finding, "elements")?.value));
      fill(title, `for ${finding.firstElementChild?.textContent?.toLowerCase()}`);
      fill(drawing, section.elements.length > 0 ? picker.element : empty("This construction has no wires to mark."));
    });

  const about = extentFields(asset.twin);
  const known = h("div", { id: "known" });
  asset.watch(({ segments }) => {
    const all = segments.flatMap(findingsOf);
    patch(
      known,
      all.length > 0 &&
        card(
          "Known already",
          "enter these again if they were seen",
          notes(
            all.map(
              ({ positionM, text, site }) =>
                `${positionM === undefined ? "Place not known" : `At ${length(positionM)}`}: ${text} ${Object.keys(site?.elements ?? {}).join(" ")}`,
            ),
          ),
        ),
    );
  });
  const nothingFound = submit("Nothing was found", "nothing", "");

  /** Offers only the fields that apply to the method and to the rope. */
  function adapt() {
    const { segments } = asset.twin;
    const { method, segment: seen } = values(about);
    offer(about, "conditions", method === "crack-test");
    offer(
      about,
      "links",
      segments.some((each) => isChain(each) && (seen ?? each.name) === each.name),
    );
    for (const finding of findings.children) {
      const chain = isChain(segments.find(({ name }) => name === control(finding, "segment")?.value) ?? segments[0]);
      for (const name of OF_CHAIN) offer(finding, name, chain);
      for (const name of OF_WIRES) offer(finding, name, !chain);
      finding.querySelector(".marking")?.toggleAttribute("hidden", chain);
    }
    // It must not throw away what has been entered.
    nothingFound.hidden = [...findings.children].some((finding) =>
      Object.keys(values(finding)).some((key) => key !== "segment"),
    );
  }

  function renumber() {
    [...findings.children].forEach((finding, i) => {
      fill(finding.children[0], `Finding ${i + 1}`);
      for (const each of finding.querySelectorAll("[name]"))
        each.setAttribute("data-field", `findings[${i}].${each.getAttribute("name")}`);
    });
    adapt();
    if (findings.lastElementChild) edit(findings.lastElementChild);
    else fill(drawing, empty("With no findings, the inspection records that nothing was found."));
  }

  function addFinding() {
    const finding = h(
      "fieldset",
      { class: "stack close" },
      h("legend"),
      findingFields(asset.twin),
      h(
        "div",
        { class: "row" },
        input("A crack", "crack", { type: "checkbox" }),
        input("Later loss counts from this size", "baseline", { type: "checkbox" }),
        input("Valley breaks", "valley", { type: "checkbox" }),
        input("At a termination", "termination", { type: "checkbox" }),
        button(
          "Mark on the section",
          async () => {
            await edit(finding);
            drawing.querySelector(/** @type {"path"} */ ("[tabindex='0']"))?.focus();
          },
          "marking",
        ),
        button(
          "Remove",
          () => {
            finding.remove();
            renumber();
            edited(findings);
          },
          "quiet push",
        ),
      ),
    );
    finding.addEventListener("focusin", () => current === finding || edit(finding));
    finding.oninput = (event) =>
      event.target instanceof Element && event.target.matches("[name=segment], [name=elements]") && edit(finding);
    Object.assign(control(finding, "segment") ?? {}, { value: values(about).segment ?? asset.twin.segments[0].name });
    findings.append(finding);
    renumber();
  }

  const entry = question(
    result,
    (_, { pressed, id, fresh }) => {
      const found = [...(pressed === "nothing" ? [] : findings.children)].map(values).map(({ elements, ...finding }) =>
        elements
          ? {
              broken: /(^|[\s,])S\d+($|[\s,])/i.test(elements) ? undefined : names(elements).length,
              ...finding,
              elements: names(elements),
            }
          : finding,
      );
      const outside = found.flatMap(({ position, segment }, i) =>
        isOutside(asset.twin, values(about), position, segment)
          ? { field: `findings[${i}].position`, message: "This lies outside the stretch that was seen." }
          : [],
      );
      if (outside.length > 0) return Promise.reject(new Problem(400, "", outside));
      return preview(
        asset,
        { type: "inspection", id: `inspection-${id}`, ...values(about), findings: found },
        fresh,
        () => {
          entry.reset();
          fill(findings);
          addFinding();
        },
        found.length === 0 && banner("info", "This records that nothing was found in the stretch that was seen."),
      );
    },
    h(
      "p",
      { class: "soft" },
      "Enter all that is there now, including breaks that were reported before. The same break never counts twice. An inspection that found nothing is evidence too.",
    ),
    about,
    findings,
    h(
      "div",
      { class: "row" },
      submit("Preview"),
      nothingFound,
      button("Add a finding", () => {
        addFinding();
        edited(findings);
      }),
    ),
  );
  entry.oninput = adapt;
  entry.onchange = adapt;
  fill(
    root,
    h(
      "div",
      { class: "split" },
      card("Inspection", null, entry),
      h(
        "div",
        { class: "stack alongside" },
        result,
        !asset.twin.segments.every(isChain) && card("Mark the broken wires", title, status, drawing),
        known,
      ),
    ),
  );
  addFinding();
  keepDraft(entry, "inspection", (typed) => {
    fill(findings);
    for (const [name] of typed) if (name === "position") addFinding();
  });
  renumber();
}
