const OF_LIFE = ["budget", "design", "chain", "reliability", "inspection"];

/** Whether a panel belongs on the Life tab, and not on the overview. @param {{mechanism: string}} panel */
export const isOfLife = ({ mechanism }) => OF_LIFE.includes(mechanism);
