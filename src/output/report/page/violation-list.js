// A tree's violations. The chosen one shows its places, and the buttons that mark it.

import { button, html, keyHint } from "./dom.js";
import { oncePerGesture } from "./gestures.js";
import { codeText, counted, figure, quoting, spelledOut } from "./wording.js";

/** @import { Mark } from "./marks.js" */
/** @import { Analysis, Property, Violation } from "./types.js" */

/**
 * @typedef {object} ViolationListOptions
 * @property {Property[]} properties
 * @property {string} file
 * @property {string} changed what to call a violation that the other version lacks
 * @property {(index: number) => void} choose
 * @property {(violation: Violation) => Mark | undefined} [markOf]
 * @property {(mark: Mark | undefined) => void} [mark] marks the chosen one
 * @property {() => boolean} [canUndo]
 * @property {() => void} [undo]
 */

/**
 * @param {Violation} violation
 * @param {Property} property
 * @param {string} file
 */
function violationPlaces({ line, column, address }, property, file) {
  const [node, daughters] = address.split(" ");
  const inFile = [file, line, column].filter(Boolean).join(":");
  const inTree = `node ${node}${/\d/.test(daughters) ? `, daughters ${daughters}` : ""}`;
  /** @type {(name: string, code: string, note: string) => HTMLElement[]} */
  const entry = (name, code, note) => [
    html("dt", {}, name),
    html("dd", {}, codeText(code), html("div", { class: "quiet" }, spelledOut(note))),
  ];
  return html(
    "dl",
    { class: "places" },
    line ? entry("Tree", inFile, inTree) : [],
    entry("Grammar", property.statement, property.place),
  );
}

export class ViolationList {
  /**
   * @param {Analysis} analysis
   * @param {ViolationListOptions} options
   */
  constructor(analysis, options) {
    this.options = options;
    this.violations = analysis.violations ?? [];
    this.items = this.violations.map((violation, index) => this.item(violation, index));
    this.opened = html("div", { class: "finding-details" });
    const ids = this.violations.map(({ property }) => options.properties[property].id);
    const unlisted = (analysis.violated ?? 0) - ids.filter((id) => id !== "lexicon").length;
    this.element = html(
      "div",
      {},
      html("h3", {}, ids.length > 0 ? counted(ids.length, "violation") : "No violation"),
      html("ol", { class: "findings" }, this.items.map(({ element }) => element)),
      unlisted > 0 && html("p", { class: "notice" }, `Not listed: ${figure(unlisted)} more.`),
    );
  }

  /**
   * @param {Violation} violation
   * @param {number} index
   */
  item(violation, index) {
    const { properties, changed, choose } = this.options;
    const { id, kind } = properties[violation.property];
    const mark = html("span", { class: "tag marked", hidden: true });
    const opener = button(
      { class: "plain finding", "aria-expanded": "false", click: () => choose(index) },
      html("span", { class: "finding-number" }, `✗${index + 1}`),
      html(
        "span",
        { class: "finding-title" },
        html("b", { class: "property-id" }, spelledOut(id)),
        !id.includes(kind) && html("span", { class: "quiet" }, kind),
        violation.changed && html("span", { class: `tag ${changed}` }, changed),
        mark,
      ),
      html("span", { class: "finding-message" }, quoting(violation.message)),
    );
    return { element: html("li", {}, opener), opener, mark };
  }

  /** @param {number} chosen an index, or -1 */
  update(chosen) {
    const { properties, file, markOf } = this.options;
    this.items.forEach(({ element, opener, mark }, index) => {
      element.classList.toggle("chosen", index === chosen);
      opener.ariaExpanded = String(index === chosen);
      mark.textContent = markOf?.(this.violations[index]) ?? "";
      mark.hidden = !mark.textContent;
    });
    this.opened.remove();
    const violation = this.violations[chosen];
    if (violation) {
      this.opened.replaceChildren(
        this.markButtons(violation),
        violationPlaces(violation, properties[violation.property], file),
      );
      this.items[chosen].element.append(this.opened);
    }
  }

  /** @param {Violation} violation */
  markButtons(violation) {
    const { markOf, mark, canUndo, undo } = this.options;
    if (!markOf || !mark || !undo) {
      return "";
    }
    const now = markOf(violation);
    /** @type {(value: Mark, text: string) => HTMLElement} */
    const setter = (value, text) => {
      const click = oncePerGesture(() => mark(value === now ? undefined : value));
      return button({ "aria-pressed": String(value === now), click }, text, keyHint(value[0]));
    };
    const setters = [setter("error", "Error"), setter("acceptable", "Acceptable")];
    const undoer = canUndo?.() && button({ click: oncePerGesture(undo) }, "Undo");
    const group = { class: "button-row", role: "group", "aria-label": "Mark" };
    return html("div", group, setters, undoer);
  }
}
