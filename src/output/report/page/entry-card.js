// One entry of an audit, below or beside its tree: the suggestion, its evidence and its mark.

import { button, fillWith, html } from "./dom.js";
import { confidenceNote, suggestionTag } from "./entries.js";
import { codeText, quoting, spelledOut } from "./wording.js";

/** @import { Child } from "./dom.js" */
/** @import { Review } from "./review.js" */
/** @import { Entry, Tree } from "./types.js" */

/** @param {string} context with its word or phrase in ⟦ ⟧ */
function exampleLine(context) {
  const [, before = context, own, after] = context.match(/^(.*?)⟦(.*)⟧(.*)$/s) ?? [];
  const parts = [spelledOut(before), own && html("b", {}, spelledOut(own))];
  return html("span", { class: "sentence", dir: "auto", lang: "" }, parts, spelledOut(after ?? ""));
}

export class EntryCard {
  /**
   * @param {Review} review of the entry's tree
   * @param {Entry} entry
   */
  constructor(review, entry) {
    this.review = review;
    this.entry = entry;
    this.violation = review.violations[0];
    this.property = review.app.data.overview.properties[this.violation.property];
    this.mark = html("span", { class: "tag marked" });
    this.details = html("div", { class: "finding-details" });
    const { suggestion, rank } = entry;
    const isViolation = this.property.kind !== "audit";
    const heading = button(
      { class: "plain finding" },
      html("span", { class: "finding-number" }, `#${rank}`),
      html(
        "span",
        { class: "text-row finding-title" },
        isViolation && html("span", { class: "tag violated" }, spelledOut(this.property.id)),
        suggestion && [suggestionTag(suggestion), confidenceNote(suggestion)],
        this.mark,
      ),
      isViolation && html("span", { class: "finding-message" }, quoting(this.violation.message)),
      suggestion && html("span", { class: "finding-message" }, quoting(suggestion.message)),
    );
    const item = html("li", { class: "chosen" }, heading, this.details);
    this.element = html("ol", { class: "findings" }, item);
  }

  update() {
    this.mark.textContent = this.review.markOf(this.violation) ?? "";
    this.mark.hidden = !this.mark.textContent;
    const hint = "If the annotation and the suggestion are both wrong, choose Other error.";
    const needsHint = this.entry.suggestion && this.property.kind !== "audit";
    fillWith(
      this.details,
      this.review.buttonsFor(this.violation),
      needsHint && html("p", { class: "quiet small" }, hint),
      this.facts(),
    );
  }

  /** @private */
  facts() {
    const { app, tree } = this.review;
    const { suggestion } = this.entry;
    const { line, column } = this.violation;
    const { statement } = this.property;
    const others = app.data.trees.filter((other) => other.at === tree.at && other !== tree);
    /** @type {[string, Child | Child[]][]} */
    const facts = [
      ["Evidence", suggestion && quoting(suggestion.evidence)],
      ["Example", suggestion?.example && exampleLine(suggestion.example)],
      ["Tree", codeText(`${app.data.files[tree.file]}:${line}:${column}`)],
      ["Grammar", statement && codeText(statement)],
      ["Also here", others.length > 0 && others.map((other) => this.linkTo(other))],
    ];
    const shown = facts.filter(([, fact]) => fact);
    const rows = shown.flatMap(([name, fact]) => [html("dt", {}, name), html("dd", {}, fact)]);
    return html("dl", { class: "places" }, rows);
  }

  /**
   * @private
   * @param {Tree} other another entry in the same tree
   */
  linkTo(other) {
    const { app } = this.review;
    const [violation] = other.now.violations ?? [];
    const { id, kind } = app.data.overview.properties[violation.property];
    const mark = app.marks.of(other, violation);
    return html(
      "div",
      {},
      html("a", { href: app.linkTo(other) }, `#${other.entry?.rank}`),
      " ",
      kind !== "audit" && [html("span", { class: "tag violated" }, spelledOut(id)), " "],
      quoting(other.entry?.suggestion?.message ?? violation.message),
      mark && [" ", html("span", { class: "tag marked" }, mark)],
    );
  }
}
