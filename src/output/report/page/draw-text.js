// Text in a drawing. It is measured on a canvas, so a tree can be laid out before it is shown. The
// fonts are named here and not in the style sheet, so that what is drawn is what was measured.

import { html } from "./dom.js";

const DRAWN_SANS = 'system-ui, "Noto Sans", sans-serif';
const DRAWN_SERIF = 'Charter, "Noto Serif", Cambria, Georgia, serif';

const DRAWN_FONTS = {
  label: { family: DRAWN_SANS, size: 13, weight: 500 },
  word: { family: DRAWN_SERIF, size: 16, weight: 400 },
  relation: { family: DRAWN_SANS, size: 11.5, weight: 400 },
  badge: { family: DRAWN_SANS, size: 10.5, weight: 700 },
  feature: { family: DRAWN_SANS, size: 11, weight: 400 },
  value: { family: DRAWN_SANS, size: 11, weight: 400 },
  changed: { family: DRAWN_SANS, size: 11, weight: 700 },
};

const MOST_DRAWN_LETTERS = 80;
const RIGHT_TO_LEFT_LETTER = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** @typedef {keyof typeof DRAWN_FONTS} FontName */

/**
 * @typedef {object} MeasuredText
 * @property {string} text
 * @property {FontName} font
 * @property {number} width
 * @property {number} ascent
 * @property {number} height
 */

/** @type {CanvasRenderingContext2D | undefined} */
let textRuler;

/**
 * @param {string} text
 * @returns {string} on one line, and cut between letters if it is very long
 */
function drawable(text) {
  const line = text.replace(/[\p{Cc}\u2028\u2029]/gu, "\ufffd");
  if (line.length <= MOST_DRAWN_LETTERS) {
    return line;
  }
  const letters = line.match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];
  if (letters.length <= MOST_DRAWN_LETTERS) {
    return line;
  }
  return `${letters.slice(0, MOST_DRAWN_LETTERS).join("")}…`;
}

/**
 * @param {string} whole
 * @param {FontName} font
 * @returns {MeasuredText} with room for ink that leaves the line, as stacked accents do
 */
export function measuredText(whole, font) {
  const text = drawable(whole);
  const { family, size, weight } = DRAWN_FONTS[font];
  textRuler ??= /** @type {CanvasRenderingContext2D} */ (html("canvas").getContext("2d"));
  textRuler.font = `${weight} ${size}px ${family}`;
  textRuler.textAlign = "center";
  textRuler.textRendering = "geometricPrecision";
  const metrics = textRuler.measureText(text);
  const ink = 2 * Math.max(metrics.actualBoundingBoxLeft, metrics.actualBoundingBoxRight);
  const ascent = Math.max(metrics.fontBoundingBoxAscent, metrics.actualBoundingBoxAscent);
  const descent = Math.max(metrics.fontBoundingBoxDescent, metrics.actualBoundingBoxDescent);
  const width = Math.ceil(Math.max(metrics.width, ink));
  return { text, font, width, ascent, height: Math.ceil(ascent + descent) };
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} [attributes]
 * @param {(Node | string)[]} [children]
 * @returns {SVGElement}
 */
export function svgShape(tag, attributes = {}, children = []) {
  const shape = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    shape.setAttribute(name, String(value));
  }
  shape.append(...children);
  return shape;
}

/**
 * @param {MeasuredText} measured
 * @param {number} x of its middle, which is the same place whichever way it is written
 * @param {number} top
 * @returns {SVGElement}
 */
export function svgText({ text, font, ascent }, x, top) {
  const { family, size, weight } = DRAWN_FONTS[font];
  const face = { "font-family": family, "font-size": size, "font-weight": weight };
  return svgShape("text", { class: `tree-${font}`, x, y: top + ascent, ...face }, [text]);
}

/**
 * @param {string[]} parts
 * @param {string} separator
 * @param {boolean} [fromRight]
 * @returns {string} the parts in the given direction, whatever the direction of each
 */
export function joinIsolated(parts, separator, fromRight = false) {
  if (!fromRight && !parts.some((part) => RIGHT_TO_LEFT_LETTER.test(part))) {
    return parts.join(separator);
  }
  const mark = fromRight ? "\u200f" : "\u200e";
  return mark + parts.map((part) => `\u2068${part}\u2069`).join(separator);
}

/**
 * @param {string[]} words
 * @returns {boolean} whether most of those that have letters are written from the right
 */
export function runsFromRight(words) {
  let balance = 0;
  for (const word of words) {
    const letter = /\p{L}/u.exec(word);
    if (letter) {
      balance += RIGHT_TO_LEFT_LETTER.test(letter[0]) ? 1 : -1;
    }
  }
  return balance > 0;
}
