// What the page of a rope and the page of a structure share: a twin that is kept fresh, and tabs.

import { fill, h, patch } from "../lib/dom.js";
import { mayChange } from "../lib/live.js";
import { every, paced } from "../lib/pace.js";
import { attempt, empty, forEngineers } from "../lib/parts.js";
import { assetLink, here, onQuery } from "../lib/route.js";

const FOR_ENGINEERS = ["files", "inspect", "correct"];

/**
 * Lays the page out, and reads the twin again when the query changes and from time to time.
 *
 * @template View, Path
 * @param {HTMLElement} root
 * @param {Pick<Context<View, Path>, "id" | "path" | "signal" | "twin">} first
 * @param {{label: string, tabs: [path: string, title: string, ...unknown[]][], tab: string, read: () => Promise<View>}} page
 */
export function twinFrame(root, first, { label, tabs, tab, read }) {
  const { id, signal } = first;
  const [head, status, body] = [h("div", { class: "stack" }), h("div"), h("div", { class: "stack" })];
  const nav = h("nav", { class: "tabs", "aria-label": label });
  fill(root, head, status, nav, body);

  /** @type {((twin: View) => unknown)[]} */
  const listeners = [];
  /** @type {Promise<unknown>} */
  let reading = Promise.resolve();
  let deleting = false;
  const reload = paced(1000, signal, () =>
    attempt(status, signal, async () => {
      if (deleting) return;
      const answer = read();
      reading = answer.catch(() => {});
      context.twin = await answer;
      for (const listener of listeners) listener(context.twin);
    }),
  );
  /** @type {Context<View, Path>} */
  const context = {
    ...first,
    refresh: reload.now,
    async whileDeleting(work) {
      deleting = true;
      await reading;
      await work().catch((error) => {
        deleting = false;
        throw error;
      });
    },
    watch(listener) {
      listeners.push(listener);
      listener(context.twin);
    },
  };
  context.watch(() => {
    const { from, to, last, asOf, segment } = here().query;
    const links = tabs
      .filter(([name]) => mayChange() || !FOR_ENGINEERS.includes(name))
      .map(([name, title]) =>
        h(
          "a",
          {
            href: assetLink(id, name, { from, to, last, asOf, segment }),
            "aria-current": name === tab ? "page" : undefined,
          },
          title,
        ),
      );
    patch(nav, links);
  });
  onQuery(signal, reload.now);
  every(30_000, signal, reload.soon);
  const revealTab = () => nav.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
  /** @template C @param {Promise<(root: HTMLElement, context: C) => unknown> | undefined} loading @param {C} given */
  async function open(loading, given) {
    if (!mayChange() && FOR_ENGINEERS.includes(tab)) return fill(body, forEngineers());
    fill(body, empty(loading ? "Loading…" : "There is no such tab."));
    const show = await loading;
    if (!signal.aborted) await show?.(body, given);
  }
  return { context, head, body, reload, revealTab, open };
}
