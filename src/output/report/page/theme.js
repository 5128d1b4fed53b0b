// Light or dark: as the system has it, until the reader chooses the other.

import { byId } from "./dom.js";
import { readStored, writeStored } from "./storage.js";

export function setUpTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const switcher = byId("switch-theme", HTMLElement);
  const systemTheme = () => (system.matches ? "dark" : "light");
  let chosen = readStored("setting")?.get("theme");
  const apply = () => {
    document.documentElement.dataset.theme = chosen ?? systemTheme();
    switcher.ariaPressed = String(document.documentElement.dataset.theme === "dark");
  };
  switcher.onclick = () => {
    const other = (chosen ?? systemTheme()) === "dark" ? "light" : "dark";
    chosen = other === systemTheme() ? undefined : other;
    writeStored("setting", "theme", chosen);
    apply();
  };
  system.addEventListener("change", apply);
  apply();
}
