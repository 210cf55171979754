import { get, Problem } from "../lib/api.js";
import { byId, h, patch } from "../lib/dom.js";
import { live } from "../lib/live.js";
import { every, paced } from "../lib/pace.js";

const ASK_MS = 5000;

/** The banner, on every page, of what is wrong with the service itself. @param {AbortSignal} signal */
export function showTroubles(signal) {
  const ask = paced(0, signal, async () => {
    if (live.lostAt !== undefined) return;
    try {
      const { troubles } = await get("/troubles", undefined, signal);
      patch(byId("troubles"), ...troubles.map(({ message }) => h("p", {}, message)));
    } catch (error) {
      // The last answer stands, and a lost connection has a banner of its own.
      if (!signal.aborted && !(error instanceof Problem)) throw error;
    }
  });
  every(ASK_MS, signal, ask.soon);
  ask.now();
}
