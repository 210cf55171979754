const KEY = "ropetwin.theme.v1";
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** Follows the system, unless the user chose otherwise. */
export function applyTheme() {
  document.documentElement.dataset.theme = localStorage.getItem(KEY) ?? (prefersDark.matches ? "dark" : "light");
  dispatchEvent(new Event("theme"));
}

export const isDark = () => document.documentElement.dataset.theme === "dark";

export function switchTheme() {
  if (isDark() !== prefersDark.matches) localStorage.removeItem(KEY);
  else localStorage.setItem(KEY, isDark() ? "light" : "dark");
  applyTheme();
}

prefersDark.addEventListener("change", applyTheme);
