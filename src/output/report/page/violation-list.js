// A tree's violations. The chosen one shows its places, and the buttons that mark it.

import { button, html } from "./dom.js";
import { instancesOf } from "./faults.js";
import { codeText, counted, figure, quoting, spelledOut } from "./wording.js";

/** @import { Review } from "./review.js" */
/** @import { Analysis, Property, Violation } from "./types.js" */

/**
 * @typedef {object} ViolationListOptions
 * @property {Property[]} properties
 * @property {string} file
 * @property {string} changed what to call a violation that the other version lacks
 * @property {(index: number) => void} choose
 * @property {Review} [review] if they can be marked
 */

/**
 * @param {Violation} violation
 * @param {Property} property
 * @param {string} file
 */
function violationPlaces({ line, column, address, words }, property, file) {
  const [node, daughters] = address.split(" ");
  const inFile = [file, line, column].filter(Boolean).join(":");
  const inTree = words
    ? `word${words.length > 1 ? "s" : ""} ${words.join(" and ")}`
    : `node ${node}${/\d/.test(daughters) ? `, daughters ${daughters}` : ""}`;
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
    const ids = instancesOf(this.violations).map(({ property }) => options.properties[property].id);
    const unlisted = (analysis.violated ?? 0) - ids.filter((id) => id !== "lexicon").length;
    this.element = html(
      "div",
      {},
      html("h3", {}, ids.length > 0 ? counted(this.items.length, "violation") : "No violation"),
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
    const { id, kind, severity } = properties[violation.property];
    const mark = html("span", { class: "tag marked", hidden: true });
    const opener = button(
      { class: "plain finding", "aria-expanded": "false", click: () => choose(index) },
      html("span", { class: "finding-number" }, `✗${index + 1}`),
      html(
        "span",
        { class: "text-row finding-title" },
        html("b", {}, spelledOut(id)),
        !id.includes(kind) && html("span", { class: "quiet" }, kind),
        severity !== "error" && html("span", { class: "tag" }, severity),
        violation.changed && html("span", { class: `tag ${changed}` }, changed),
        mark,
      ),
      html("span", { class: "finding-message" }, quoting(violation.message)),
    );
    return { element: html("li", {}, opener), opener, mark };
  }

  /** @param {number} chosen an index, or -1 */
  update(chosen) {
    const { properties, file, review } = this.options;
    this.items.forEach(({ element, opener, mark }, index) => {
      element.classList.toggle("chosen", index === chosen);
      opener.ariaExpanded = String(index === chosen);
      mark.textContent = review?.markOf(this.violations[index]) ?? "";
      mark.hidden = !mark.textContent;
    });
    this.opened.remove();
    const violation = this.violations[chosen];
    if (violation) {
      this.opened.replaceChildren(
        review ? review.buttonsFor(violation) : "",
        violationPlaces(violation, properties[violation.property], file),
      );
      this.items[chosen].element.append(this.opened);
    }
  }
}
