// A browser allows six connections to a host, so the tabs share one event stream: whichever holds the lock relays it.

import { address, get } from "./api.js";

/** @typedef {{type: "summary", data: Summary} | {type: "alert", data: Alert} | {type: "up" | "down"}} Message */

const RETRY_MS = 2000;
/** The service sends a heartbeat every 5 s. A stream whose network has gone stays open, and only falls silent. */
const SILENCE_MS = 15_000;

/** @param {AbortSignal} signal @param {(message: Message) => void} receive */
export function connect(signal, receive) {
  const tabs = new BroadcastChannel("ropetwin-live");
  signal.addEventListener("abort", () => tabs.close());
  /** @type {Message | undefined} */
  let state;
  tabs.onmessage = ({ data }) => {
    if (data.type !== "joined") receive(data);
    else if (state) tabs.postMessage(state);
  };
  tabs.postMessage({ type: "joined" });
  const lead = () => {
    listen(signal, (message) => {
      if (message.type === "up" || message.type === "down") state = message;
      tabs.postMessage(message);
      receive(message);
    });
    return new Promise((done) => signal.addEventListener("abort", done));
  };
  if (navigator.locks) navigator.locks.request("ropetwin-live", { signal }, lead).catch(() => {});
  else lead();
}

/** @param {AbortSignal} signal @param {(message: Message) => void} tell */
function listen(signal, tell) {
  /** @type {EventSource} */
  let source;
  let timer = 0;
  /** @param {() => void} task @param {number} ms */
  function next(task, ms) {
    clearTimeout(timer);
    timer = setTimeout(() => signal.aborted || task(), ms);
  }
  function open() {
    source = new EventSource(address("/live"));
    source.onopen = () => tell({ type: "up" });
    source.onerror = drop;
    source.addEventListener("heartbeat", () => next(drop, SILENCE_MS));
    for (const type of /** @type {const} */ (["summary", "alert"])) {
      source.addEventListener(type, (event) => {
        next(drop, SILENCE_MS);
        tell({ type, data: JSON.parse(event.data) });
      });
    }
    next(drop, SILENCE_MS);
  }
  function drop() {
    const refused = source.readyState === EventSource.CLOSED;
    source.close();
    if (signal.aborted) return;
    tell({ type: "down" });
    next(open, RETRY_MS);
    // The stream does not say why it was refused.
    if (refused) get("/session").catch((error) => error.status === 401 && dispatchEvent(new Event("signed-out")));
  }
  open();
  signal.addEventListener("abort", () => source.close());
  addEventListener("offline", drop, { signal });
}
