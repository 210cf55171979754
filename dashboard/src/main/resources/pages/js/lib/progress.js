// One bar for all the jobs that a page is waiting for.

import { h } from "./dom.js";

/** @type {Set<{share: number, cancel: () => void}>} */
const jobs = new Set();

const bar = h("progress", { "aria-label": "Progress" });
const percent = h("span", { class: "soft", "aria-hidden": true });
const box = h(
  "div",
  { id: "progress" },
  h("span", { role: "status" }, "Working it out"),
  bar,
  percent,
  h("button", { type: "button", onclick: cancelAll }, "Stop"),
);

function cancelAll() {
  for (const job of jobs) job.cancel();
}

function draw() {
  if (jobs.size === 0) return box.remove();
  const share = Math.min(...[...jobs].map((job) => job.share));
  if (share > 0) bar.value = share;
  else bar.removeAttribute("value");
  percent.textContent = share > 0 ? `${Math.floor(100 * share)} %` : "";
  // Nothing outside an open dialog can be pressed.
  const parent = document.querySelector("dialog[open]") ?? document.body;
  if (box.parentNode !== parent) parent.append(box);
}

/** Shows a job in the bar until `end` is called. @param {() => void} cancel */
export function showProgress(cancel) {
  const job = { share: 0, cancel };
  jobs.add(job);
  draw();
  return {
    /** @param {number} share from 0 to 1 */
    report(share) {
      job.share = share;
      draw();
    },
    end() {
      jobs.delete(job);
      draw();
    },
  };
}

addEventListener("pagehide", cancelAll);
