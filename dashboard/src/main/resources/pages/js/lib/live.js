// The fleet and its open alerts as they are now, kept for all pages.

import { get } from "./api.js";
import { connect } from "./connection.js";
import { paced } from "./pace.js";
import { structureOf } from "./route.js";

export const live = {
  /** @type {Map<string, Summary>} */
  assets: new Map(),
  /** @type {Map<string, Alert>} */
  alerts: new Map(),
  /** When the connection was lost, in milliseconds since 1970. @type {number | undefined} */
  lostAt: undefined,
  /** @type {Structure[]} */
  structures: [],
  /** @type {Session} */
  session: { name: "", role: "viewer" },
};

/** @typedef {{summary?: Summary, alert?: Alert}} Change Neither is given if anything may have changed. */
const changes = new EventTarget();

/** @param {Change} detail */
const announce = (detail) => changes.dispatchEvent(new CustomEvent("change", { detail }));

/** @param {AbortSignal} signal @param {(change: Change) => unknown} listener */
export function onLive(signal, listener) {
  changes.addEventListener("change", (event) => listener(/** @type {CustomEvent} */ (event).detail), { signal });
}

/** Events that arrive while a snapshot is on its way, to be applied on top of it. @type {Change[] | undefined} */
let meanwhile;

/** A deleted rope's twin may still say that it is retired. @type {Set<string>} */
const deleted = new Set();
const otherTabs = new BroadcastChannel("ropetwin-deleted");
otherTabs.onmessage = ({ data }) => forget(data);

/** @param {string} id */
function forget(id) {
  deleted.add(id);
  live.assets.delete(id);
  for (const alert of live.alerts.values()) if (alert.asset === id) live.alerts.delete(alert.id);
  announce({});
}

/** @param {string} id */
export function announceDeletion(id) {
  forget(id);
  otherTabs.postMessage(id);
}

/** @param {Change} change */
function apply({ summary, alert }) {
  if (summary) {
    if (deleted.has(summary.asset) && summary.status === "retired") return;
    const known = live.assets.get(summary.asset);
    if (known && Date.parse(known.updated) > Date.parse(summary.updated)) return;
    live.assets.set(summary.asset, summary);
  } else if (alert) {
    if ((live.alerts.get(alert.id)?.revision ?? -1) >= alert.revision) return;
    if (alert.state === "closed") live.alerts.delete(alert.id);
    else live.alerts.set(alert.id, alert);
  }
  announce({ summary, alert });
}

/** @param {AbortSignal} signal */
async function snapshot(signal) {
  /** @type {Change[]} */
  const arrived = [];
  meanwhile = arrived;
  const [{ assets }, { alerts }] = await Promise.all([get("/assets", {}, signal), get("/alerts", {}, signal)]).finally(
    () => {
      if (meanwhile === arrived) meanwhile = undefined;
    },
  );
  live.assets = new Map(assets.map((summary) => [summary.asset, summary]));
  live.alerts = new Map(alerts.map((alert) => [alert.id, alert]));
  arrived.forEach(apply);
}

/** Loads the fleet, then follows it until `signal` is aborted. @param {AbortSignal} signal */
export async function follow(signal) {
  await snapshot(signal);
  let up = false;
  // Whatever happened while the stream was down, or before it first opened, is only in a new snapshot.
  const catchUp = paced(2000, signal, async () => {
    try {
      await snapshot(signal);
      if (up) live.lostAt = undefined;
    } catch {
      live.lostAt ??= Date.now();
      if (up) catchUp.soon();
    }
    announce({});
  });
  connect(signal, (message) => {
    if (message.type === "summary" || message.type === "alert") {
      const change = { [message.type]: message.data };
      meanwhile?.push(change);
      apply(change);
      return;
    }
    up = message.type === "up";
    if (up) catchUp.now();
    else if (live.lostAt === undefined) {
      live.lostAt = Date.now();
      announce({});
    }
  });
}

/** What people call a rope or a structure. @param {string} id a rope's, or a structure's key */
export const nameOf = (id) => structureOf(id) ?? live.assets.get(id)?.name ?? id;

/** The structure that a rope belongs to, or that a key stands for. @param {string} id */
export const structureAround = (id) => structureOf(id) ?? live.assets.get(id)?.structure;

/** The service decides; this only keeps from a viewer what it would refuse. */
export const mayChange = () => live.session.role !== "viewer";

/** Whether this person sees only some structures, and so nothing that is about the whole service. */
export const isLimited = () => live.session.structures !== undefined;
