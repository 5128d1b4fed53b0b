// Builds elements. A string always becomes a text node, so the user's text stays text.

/** @typedef {Node | string | false | null | undefined} Child what is absent is left out */
/** @typedef {Record<string, string | boolean | undefined | (() => void)>} Attributes */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes] a function listens to the event of that name
 * @param {(Child | Child[])[]} children
 */
export function html(tag, attributes = {}, ...children) {
  const built = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      built.addEventListener(name, value);
    } else if (value !== undefined && value !== false) {
      built.setAttribute(name, String(value));
    }
  }
  fillWith(built, ...children);
  return built;
}

/**
 * @param {Element} parent loses the children that it had
 * @param {(Child | Child[])[]} children
 */
export function fillWith(parent, ...children) {
  parent.replaceChildren();
  for (const child of children.flat()) {
    if (child) {
      parent.append(child);
    }
  }
}

/**
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function button(attributes, ...children) {
  return html("button", { type: "button", ...attributes }, children);
}

/**
 * @param {string} title
 * @param {(Child | Child[])[]} children
 */
export function titledCard(title, ...children) {
  return html("section", { class: "card" }, html("h2", {}, title), ...children);
}

/** @param {string} key a shortcut, shown on its button */
export function keyHint(key) {
  return html("kbd", { "aria-hidden": true }, key);
}

/**
 * @template {HTMLElement} Type
 * @param {string} id of an element of index.html
 * @param {new () => Type} type
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`the page lacks #${id}`);
  }
  return found;
}

/**
 * Has the browser save a file.
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
