// Fields whose choices come from the asset or the service.

import { get } from "../lib/api.js";
import { select } from "../lib/forms.js";

/** @param {string} none the text of the empty choice, if there is one @param {string[]} names @returns {(string | [string, string])[]} */
const orNone = (none, names) => (none ? [["", none], ...names] : names);

/** One that comes from the structure is corrected there. @param {Twin | StructureState} twin */
export const channelField = (twin, none = "") =>
  select(
    "Channel",
    "channel",
    orNone(
      none,
      twin.channels.filter(({ structure }) => !structure).map(({ name }) => name),
    ),
  );

/** Left out where there is only one. @param {Twin} twin */
export const segmentField = (twin, none = "") =>
  twin.segments.length > 1 &&
  select(
    "Segment",
    "segment",
    orNone(
      none,
      twin.segments.map(({ name }) => name),
    ),
  );

/** @param {AbortSignal} signal */
export const curveIds = async (signal) => (await get("/curves", {}, signal)).curves.map(({ id }) => id);

/** @param {string[]} curves @param {string} none */
export const curveField = (curves, none) => select("S-N curve", "fatigue.curve", orNone(none, curves));
