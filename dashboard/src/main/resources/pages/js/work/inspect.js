import { sectionPicker } from "../draw/section.js";
import { get, newId } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { iso } from "../lib/format.js";
import { fields, form, input, numberInput, select, submit, textArea, timeInput, values } from "../lib/forms.js";
import { attempt, button, card, empty } from "../lib/parts.js";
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

/** @param {HTMLElement} root @param {AssetContext} asset */
export function inspectTab(root, asset) {
  const [findings, result, status, drawing, title] = [
    h("div", { class: "stack" }),
    h("div"),
    h("div"),
    h("div"),
    h("span"),
  ];
  /** @type {Map<string, Promise<Section>>} */
  const sections = new Map();
  /** @type {Element | undefined} */
  let current;

  /** The section marks the wires of whichever finding is being edited. @param {Element} finding */
  const edit = (finding) =>
    attempt(status, asset.signal, async () => {
      current = finding;
      const segment = control(finding, "segment")?.value ?? asset.twin.segments[0].name;
      if (!sections.has(segment)) sections.set(segment, get(`${asset.path}/section`, { segment }, asset.signal));
      const section = await sections.get(segment);
      if (!section || current !== finding) return;
      const picker = sectionPicker(section, (picked) => {
        Object.assign(control(finding, "elements") ?? {}, { value: picked.join(" ") });
        fill(result);
      });
      picker.show(names(control(finding, "elements")?.value));
      fill(title, `for ${finding.firstElementChild?.textContent?.toLowerCase()}`);
      fill(drawing, section.elements.length > 0 ? picker.element : empty("This construction has no wires to mark."));
    });

  function renumber() {
    [...findings.children].forEach((finding, i) => {
      fill(finding.children[0], `Finding ${i + 1}`);
      for (const each of finding.querySelectorAll("[name]"))
        each.setAttribute("data-field", `findings[${i}].${each.getAttribute("name")}`);
    });
    fill(result);
    if (findings.lastElementChild) edit(findings.lastElementChild);
    else fill(drawing, empty("With no findings, the inspection records that nothing was found."));
  }

  function addFinding() {
    const finding = h(
      "fieldset",
      { class: "stack close" },
      h("legend"),
      fields(
        segmentField(asset.twin),
        input("Position", "position", {
          hint: `From the ${asset.twin.segments.length > 1 ? "segment's " : ""}start, such as 12.5 m`,
        }),
        numberInput("Broken wires", "broken", { min: 0, step: 1, hint: "In all. Empty: those marked" }),
        input("Which ones", "elements", { hint: "Click them on the section" }),
        input("Metal lost", "area-loss", { hint: "From a magnetic test, such as 4 %" }),
        input("Diameter", "diameter", { hint: "As measured, such as 70.5 mm" }),
        select("Corrosion", "corrosion", [["", "Not assessed"], "none", "light", "rough", "pitted"]),
      ),
      h(
        "div",
        { class: "row" },
        input("Valley breaks", "valley", { type: "checkbox" }),
        input("At a termination", "termination", { type: "checkbox" }),
        button(
          "Remove",
          () => {
            finding.remove();
            renumber();
          },
          "quiet push",
        ),
      ),
    );
    finding.addEventListener("focusin", () => current === finding || edit(finding));
    finding.oninput = (event) =>
      event.target instanceof Element && event.target.matches("[name=segment], [name=elements]") && edit(finding);
    findings.append(finding);
    renumber();
  }

  const about = fields(
    timeInput("When", "time", { required: true, value: iso(Math.floor(Date.now() / 1000)) }),
    select("Method", "method", [
      ["visual", "Visual"],
      ["magnetic", "Magnetic test"],
      ["diameter", "Diameter"],
    ]),
    input("Inspector", "inspector"),
    input("Seen from", "start", { hint: "Empty: the whole rope" }),
    input("Seen to", "end", { hint: "Such as 30 m" }),
    textArea("Remarks", "reason"),
  );
  const entry = form(
    () => {
      const found = [...findings.children]
        .map(values)
        .map(({ elements, ...finding }) =>
          elements ? { broken: names(elements).length, ...finding, elements: names(elements) } : finding,
        );
      return preview(
        result,
        asset,
        { type: "inspection", id: newId("inspection"), ...values(about), findings: found },
        () => {
          fill(findings);
          addFinding();
        },
      );
    },
    h(
      "p",
      { class: "soft" },
      "Enter all that is there now, including breaks that were reported before. The same break never counts twice.",
    ),
    about,
    findings,
    h("div", { class: "row" }, submit("Preview"), button("Add a finding", addFinding)),
  );
  entry.oninput = () => fill(result);
  fill(
    root,
    h(
      "div",
      { class: "split" },
      card("Inspection", null, entry),
      h("div", { class: "stack" }, result, card("Mark the broken wires", title, status, drawing)),
    ),
  );
  addFinding();
}
