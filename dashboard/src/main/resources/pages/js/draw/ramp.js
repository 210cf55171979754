import { h } from "../lib/dom.js";

/** One hue that differs in lightness, so that it reads without colour vision. @param {number} share from 0 to 1 */
export const shade = (share) => `color-mix(in oklab, var(--high) ${Math.round(100 * share)}%, var(--low))`;

/** The key to `shade`. @param {string} label @param {string} low @param {string} high */
export const ramp = (label, low, high) => [
  h("span", {}, `${label}: ${low}`),
  h("span", { class: "ramp" }),
  h("span", {}, high),
];
