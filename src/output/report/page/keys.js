// The keyboard's shortcuts, which the help in index.html lists.

import { byId } from "./dom.js";
import { readStored, writeStored } from "./storage.js";

/** @param {KeyboardEvent} event */
function isForSomethingElse(event) {
  const { target } = event;
  // AltGr, which some layouts need for / and ?, counts as Ctrl and Alt on Windows.
  const modified = event.metaKey || event.ctrlKey || event.altKey;
  return (
    event.defaultPrevented ||
    (modified && !event.getModifierState("AltGraph")) ||
    target instanceof HTMLInputElement ||
    target instanceof HTMLSelectElement ||
    document.querySelector("dialog[open]") !== null
  );
}

/**
 * @param {KeyboardEvent} event
 * @returns {string} on a layout without Latin letters, the letter at that place of a US keyboard
 */
function keyOf({ key, code }) {
  if (/^[^\p{ASCII}]$/u.test(key) && code.startsWith("Key")) {
    return code.slice(3).toLowerCase();
  }
  return key.length === 1 ? key.toLowerCase() : key;
}

/** @param {import("./app.js").App} app */
export function setUpKeys(app) {
  const enabled = byId("letter-keys", HTMLInputElement);
  enabled.checked = readStored("setting")?.get("keys") !== "off";
  enabled.onchange = () => writeStored("setting", "keys", enabled.checked ? undefined : "off");
  byId("open-help", HTMLElement).onclick = () => byId("help", HTMLDialogElement).showModal();

  /** @type {Record<string, () => void>} */
  const anywhere = {
    o: () => app.go({ view: "overview" }),
    l: () => app.openList(),
    m: () => byId("open-marks", HTMLElement).click(),
    t: () => byId("switch-theme", HTMLElement).click(),
    "?": () => byId("open-help", HTMLElement).click(),
    "/": () => {
      app.openList();
      const search = byId("search", HTMLInputElement);
      search.focus();
      search.select();
    },
  };
  addEventListener("keydown", (event) => {
    const key = keyOf(event);
    const action = app.view?.keys[key] ?? anywhere[key];
    if (action && enabled.checked && !isForSomethingElse(event)) {
      event.preventDefault();
      // A held key would mark violations that nobody has seen.
      if (!event.repeat || "jknp".includes(key)) {
        action();
      }
    }
  });
}
