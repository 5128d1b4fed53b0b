// The window on a drawing: it scrolls and zooms, and has a caption that explains the marks.

import { button, html } from "./dom.js";
import { svgShape } from "./draw-text.js";

/** @import { TreeScene } from "./draw-scene.js" */

const TREE_ZOOM = { step: 1.25, least: 0.05, most: 4, legible: 0.8 };

/** What the caption says, if the drawing has something that matches the selector. */
const TREE_NOTES = [
  [".tree-triangle", "△ folded: click to open"],
  [".tree-dependency", "⇢ dependency, to the head"],
  [".tree-pencil", "✎ edited"],
  [".is-ignored", "faint: ignored"],
  [".tree-changed", "→ set by map, the lexicon or project"],
];
const AUDIT_NOTES = [TREE_NOTES[0], [".tree-pencil", "✎ the suggested mother"]];

/**
 * @param {string} text
 * @param {string} title
 * @param {() => void} click
 */
function zoomButton(text, title, click) {
  return button({ "aria-label": title, title, click }, text);
}

export class TreeViewport {
  /**
   * @param {string} name
   * @param {boolean} isAudit
   */
  constructor(name, isAudit) {
    this.notes = isAudit ? AUDIT_NOTES : TREE_NOTES;
    this.svg = svgShape("svg", { role: "tree", tabindex: 0, "aria-label": name });
    this.foot = svgShape("svg", { class: "tree-foot", "aria-hidden": "true" });
    this.sheet = html("div", { class: "tree-sheet" }, this.svg, this.foot);
    this.scroller = html("div", { class: "tree-scroller" }, this.sheet);
    this.caption = html("p", { class: "tree-caption" });
    this.fitButton = zoomButton("Fit", "Fit to the width (0)", () => this.toggleFit());
    const buttons = html(
      "div",
      { class: "tree-zoom" },
      zoomButton("−", "Zoom out (-)", () => this.zoomBy(-1)),
      this.fitButton,
      zoomButton("+", "Zoom in (+)", () => this.zoomBy(1)),
    );
    const footer = html("div", { class: "tree-footer" }, this.caption, buttons);
    this.element = html("div", { class: "tree-drawing" }, this.scroller, footer);
    this.width = 0;
    /** @type {number | "auto" | "fit"} "auto" shrinks a tree to fit as long as it stays legible */
    this.zoom = "auto";
  }

  /** @param {TreeScene} scene */
  show(scene) {
    const { body, foot } = scene.viewBoxes();
    this.width = scene.width;
    this.svg.setAttribute("viewBox", body);
    this.svg.replaceChildren(scene.lines, scene.cards);
    this.foot.setAttribute("viewBox", foot);
    this.foot.replaceChildren(scene.foot);
    const notes = this.notes.filter(([selector]) => this.sheet.querySelector(selector));
    this.caption.replaceChildren(...notes.map(([, note]) => html("span", {}, note)));
    this.resize();
  }

  resize() {
    const { zoom, width } = this;
    const least = zoom === "auto" ? TREE_ZOOM.legible * width : 0;
    this.sheet.style.width =
      typeof zoom === "number" ? `${zoom * width}px` : `clamp(${least}px, 100%, ${width}px)`;
    this.fitButton.setAttribute("aria-pressed", String(zoom === "fit"));
  }

  toggleFit() {
    this.zoom = this.zoom === "fit" ? "auto" : "fit";
    this.resize();
  }

  /** @param {number} steps in, or out if negative, about the middle of what is in sight */
  zoomBy(steps) {
    const { scroller } = this;
    const scale = this.svg.getBoundingClientRect().width / this.width;
    const least = Math.min(scale, TREE_ZOOM.least);
    this.zoom = Math.min(TREE_ZOOM.most, Math.max(least, scale * TREE_ZOOM.step ** steps));
    const middle = (scroller.scrollLeft + scroller.clientWidth / 2) * (this.zoom / scale);
    this.resize();
    scroller.scrollLeft = middle - scroller.clientWidth / 2;
  }

  /**
   * Scrolls the drawing, and never the page, until shapes are in sight: as many as fit, from the
   * first on.
   * @param {Element[]} shapes
   */
  reveal(shapes) {
    const { scroller } = this;
    const port = scroller.getBoundingClientRect();
    const boxes = shapes.map((shape) => shape.getBoundingClientRect());
    const across = boxes.map((box) => [box.left - port.left, box.right - port.left]);
    const down = boxes
      .filter((_, index) => !this.foot.contains(shapes[index]))
      .map((box) => [box.top - port.top, box.bottom - port.top]);
    scroller.scrollBy(
      scrollToShow(across, scroller.clientWidth),
      scrollToShow(down, scroller.clientHeight - this.foot.clientHeight),
    );
  }
}

/**
 * @param {number[][]} spans each a start and an end, the most wanted first
 * @param {number} room
 * @returns {number} how far to scroll to centre those that fit together, or 0 if they are in sight
 */
function scrollToShow(spans, room) {
  if (spans.length === 0) {
    return 0;
  }
  let [start, end] = spans[0];
  for (const [from, to] of spans) {
    if (Math.max(end, to) - Math.min(start, from) > room) {
      continue;
    }
    start = Math.min(start, from);
    end = Math.max(end, to);
  }
  return start >= 0 && end <= room ? 0 : (start + end - room) / 2;
}
