/** The mechanisms whose panels the Life tab shows, in its order, with their names there. @type {Record<string, string>} */
export const ON_LIFE = {
  inspection: "Inspections to come",
  reliability: "Probability of failure",
  chain: "Chain as found",
  design: "Design and prior service",
};

/** @param {Twin["panels"]} panels */
export const lifePanels = (panels) =>
  Object.keys(ON_LIFE).flatMap((name) => panels.filter(({ mechanism }) => mechanism === name));

/** The Life tab draws the budget itself, so neither tab needs its panel. @param {Twin["panels"]} panels */
export const overviewPanels = (panels) =>
  panels.filter(({ mechanism }) => mechanism !== "budget" && !Object.hasOwn(ON_LIFE, mechanism));
