// Tabs share one cookie, so each follows when another signs in or out.

const tabs = new BroadcastChannel("ropetwin-session");

export const tellTabs = () => tabs.postMessage("changed");

/** @param {() => unknown} listener */
export const onOtherTab = (listener) => tabs.addEventListener("message", listener);
