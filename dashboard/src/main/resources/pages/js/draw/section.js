import { h, svg } from "../lib/dom.js";
import { percent } from "../lib/format.js";
import { ramp, shade } from "./ramp.js";

const RADIUS = 100;
const BROKEN = 0.999;

/** The outline of each element. A Z wire fills its share of the ring. @param {Section} section */
function outlines({ elements, diameterM }) {
  const scale =
    RADIUS / Math.max(diameterM / 2, ...elements.map((wire) => Math.hypot(wire.yM, wire.zM) + wire.diameterM / 2));
  /** @type {Map<number, number>} */
  const perLayer = new Map();
  for (const { layer } of elements) perLayer.set(layer, (perLayer.get(layer) ?? 0) + 1);
  return elements.map((wire) => {
    const [x, y, r] = [wire.yM * scale, -wire.zM * scale, (wire.diameterM * scale) / 2];
    if (wire.shape !== "z")
      return { wire, x, y, r, d: `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0` };
    const [ring, angle, half] = [Math.hypot(x, y), Math.atan2(y, x), Math.PI / (perLayer.get(wire.layer) ?? 1)];
    /** @param {number} out @param {number} round */
    const at = (out, round) =>
      `${(ring + out * r) * Math.cos(angle + round * half)} ${(ring + out * r) * Math.sin(angle + round * half)}`;
    const d = `M${at(1, -0.75)}A${ring + r} ${ring + r} 0 0 1 ${at(1, 1.25)}L${at(0.25, 1.25)}L${at(-0.25, 0.75)}L${at(-1, 0.75)}A${ring - r} ${ring - r} 0 0 0 ${at(-1, -1.25)}L${at(-0.25, -1.25)}L${at(0.25, -0.75)}z`;
    return { wire, x, y, r: Math.min(r, ring * half), d };
  });
}

/** @param {{x: number, y: number, r: number}} outline */
const cross = ({ x, y, r }) =>
  svg("path", { class: "cross", d: `M${x - r / 2} ${y - r / 2}l${r} ${r}m0 ${-r}l${-r} ${r}` });

const VIEW = `${-RADIUS - 2} ${-RADIUS - 2} ${2 * RADIUS + 4} ${2 * RADIUS + 4}`;

/** The governing cross-section: broken elements crossed out, the others shaded by their strain. @param {Section} section */
export function sectionDrawing(section) {
  const states = new Map(section.result?.section.map((state) => [state.name, state]));
  const strains = [...states.values()].filter((state) => state.loss < BROKEN).map((state) => state.strain);
  const high = Math.max(...strains);
  const varies = high - Math.min(...strains) > 1e-6;
  // The scale has a least width, so that a small difference does not look like a large one.
  const low = Math.min(...strains, 0.85 * high);
  const broken = states.size - strains.length;
  const wires = outlines(section).map((outline) => {
    const { wire, d } = outline;
    const state = states.get(wire.name);
    if (!state) return svg("path", { class: "wire plain", d }, svg("title", {}, wire.name));
    if (state.loss >= BROKEN)
      return [svg("path", { class: "wire broken", d }, svg("title", {}, `${wire.name}: broken`)), cross(outline)];
    const title = `${wire.name}: strain ${percent(state.strain, 3)}${state.loss > 0 ? `, ${percent(state.loss)} lost` : ""}`;
    return svg(
      "path",
      {
        class: state.loss > 0 ? "wire worn" : "wire",
        d,
        fill: shade(varies ? (state.strain - low) / (high - low) : 0.35),
      },
      svg("title", {}, title),
    );
  });
  const label = section.result
    ? `Cross-section: ${broken} of ${section.elements.length} elements broken`
    : "Cross-section";
  return [
    svg("svg", { class: "drawing section", viewBox: VIEW, role: "img", "aria-label": label }, wires),
    h(
      "div",
      { class: "key" },
      broken > 0 && h("span", { class: "toned discard" }, `× ${broken} broken`),
      [...states.values()].some((state) => state.loss > 0 && state.loss < BROKEN) &&
        h("span", {}, "Outlined: partly lost"),
      varies
        ? ramp("Strain at failure", percent(low, 2), percent(high, 2))
        : strains.length > 0 && `Strain at failure: ${percent(high, 2)} throughout`,
    ),
  ];
}

/**
 * A cross-section whose elements are marked by a click, or with the arrow keys and the space bar.
 *
 * @param {Section} section @param {string[]} known those that are on record as broken @param {(names: string[]) => void} changed
 */
export function sectionPicker(section, known, changed) {
  /** @type {Set<string>} */
  const picked = new Set();
  const all = outlines(section);
  const marks = svg("g");
  /** @param {string[]} names */
  function show(names) {
    picked.clear();
    for (const name of names) picked.add(name);
    all.forEach(({ wire }, i) => {
      wires[i].setAttribute("aria-checked", String(picked.has(wire.name)));
      wires[i].setAttribute(
        "class",
        picked.has(wire.name) ? "wire broken" : known.includes(wire.name) ? "wire plain known" : "wire plain",
      );
    });
    marks.replaceChildren(...all.filter(({ wire }) => picked.has(wire.name)).map(cross));
  }
  const wires = all.map(({ wire, d }, i) => {
    function toggle() {
      if (!picked.delete(wire.name)) picked.add(wire.name);
      show([...picked]);
      changed([...picked]);
    }
    /** @param {number} step */
    const layerStart = (step) => all.findIndex((other) => other.wire.layer === wire.layer + step);
    /** @param {KeyboardEvent} event */
    function onkeydown(event) {
      const target = { ArrowRight: i + 1, ArrowLeft: i - 1, ArrowUp: layerStart(1), ArrowDown: layerStart(-1) }[
        event.key
      ];
      if (target === undefined && event.key !== " " && event.key !== "Enter") return;
      event.preventDefault();
      if (target === undefined) toggle();
      else if (wires[target]) {
        wires[i].tabIndex = -1;
        wires[target].tabIndex = 0;
        wires[target].focus();
      }
    }
    const tabindex = i === all.length - 1 ? 0 : -1;
    return svg(
      "path",
      { d, role: "checkbox", "aria-label": wire.name, tabindex, onclick: toggle, onkeydown },
      svg("title", {}, wire.name, known.includes(wire.name) && ", on record as broken"),
    );
  });
  show([]);
  return {
    element: svg(
      "svg",
      { class: "drawing section picking", viewBox: VIEW, role: "group", "aria-label": "Broken elements" },
      wires,
      marks,
    ),
    show,
  };
}
