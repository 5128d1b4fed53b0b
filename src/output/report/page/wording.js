// Numbers and the user's text, as the page shows them.

import { html } from "./dom.js";

const thousands = new Intl.NumberFormat("en");

/** @param {number} count */
export function figure(count) {
  return thousands.format(count);
}

/**
 * @param {number} count
 * @param {string} noun
 * @param {string} [plural]
 */
export function counted(count, noun, plural = `${noun}s`) {
  return `${figure(count)} ${count === 1 ? noun : plural}`;
}

/**
 * Rounding never turns some into none, nor most into all.
 * @param {number} part
 * @param {number} whole
 */
export function percentage(part, whole) {
  if (whole === 0) {
    return "–";
  }
  const thousandths = Math.round((part / whole) * 1000);
  if (part > 0 && thousandths === 0) {
    return "<0.1%";
  }
  return `${((part < whole ? Math.min(thousandths, 999) : thousandths) / 10).toFixed(1)}%`;
}

/**
 * With the digits that the commands print, which are those of fitness_text in src/output/style.cpp.
 * @param {{pertinent: number, violated?: number}} counts
 */
export function fitnessText({ pertinent, violated = 0 }) {
  if (violated === 0) {
    return "1.000";
  }
  const fitness = Math.min((pertinent - violated) / pertinent, 0.999);
  // C++ rounds an exact half to the even digit, and toFixed rounds it up. They differ only at 1, 5,
  // 9 and 13 sixteenths.
  return ((16 * fitness) % 4 === 1 ? fitness - 0.0005 : fitness).toFixed(3);
}

/**
 * Spells out the characters that would break or reorder a line, as the terminal's output does.
 * @param {string} text
 */
export function spelledOut(text) {
  return text.replace(/[\p{Cc}\u2028-\u202E\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0).toString(16).toUpperCase();
    return { "\t": "\\t", "\n": "\\n" }[character] ?? `\\u{${code}}`;
  });
}

/** @param {string} text of the user's, whose direction must not affect what is around it */
export function isolated(text) {
  return html("bdi", {}, spelledOut(text));
}

/** @param {string} message in English, which quotes words of any direction */
export function quoting(message) {
  return message
    .split(/"([^"]*)"/)
    .flatMap((part, index) => (index % 2 === 1 ? ['"', isolated(part), '"'] : [spelledOut(part)]));
}

/** @param {string} text a property's id, a line of the grammar or a place in a file */
export function codeText(text) {
  // A line may break after a path's slash, and not within a variable such as ?g.
  const parts = spelledOut(text).split(/(\/|\?\p{L}+)/u);
  const children = parts.flatMap((part) => {
    if (part === "/") {
      return [part, html("wbr")];
    }
    return [part.startsWith("?") ? html("span", { class: "variable" }, part) : part];
  });
  return html("code", { dir: "ltr" }, children);
}
