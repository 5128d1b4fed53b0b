// The first view of an audit: what its entries suggest, and how far the review has come.

import { fillWith, html, titledCard } from "./dom.js";
import { entriesBy, kindOfSuggestion, layerOfEntry } from "./entries.js";
import { overviewHeading } from "./overview.js";
import { fragmentOf } from "./route.js";
import { counted, figure, isolated } from "./wording.js";

/** @import { Tree } from "./types.js" */

const mostKindsListed = 12;

export class AuditOverview {
  /** @param {import("./app.js").App} app */
  constructor(app) {
    const { data } = app;
    const start = html("a", { class: "action", href: "#trees" }, "Review the entries");
    const isCut = data.trees.length < data.eligible;
    this.app = app;
    this.title = "Overview";
    this.cards = html("div", { class: "cards even" });
    this.element = html(
      "div",
      { class: "overview" },
      html("div", { class: "heading-row" }, overviewHeading(data), data.trees.length > 0 && start),
      html(
        "p",
        {},
        `This page holds ${isCut ? `the first ${figure(data.trees.length)} of ` : ""}` +
          `${counted(data.eligible, "entry", "entries")}, from the likeliest error on. Accept a ` +
          "suggestion if it is the correction, and reject it if the annotation is right. Under " +
          "Marks, download your decisions to have the corrections made.",
      ),
      this.cards,
      html("footer", { class: "quiet small" }, `Written by propgram ${data.version}.`),
    );
    /** @type {Record<string, () => void>} */
    this.keys = {};
  }

  update() {
    const { data } = this.app;
    const kinds = entriesBy(data, kindOfSuggestion)
      .filter(([name, [tree]]) => name !== layerOfEntry(tree))
      .slice(0, mostKindsListed);
    fillWith(
      this.cards,
      titledCard("Layers", this.table("Layer", "layer", entriesBy(data, layerOfEntry))),
      titledCard("Commonest suggestions", this.table("Suggestion", "suggestion", kinds)),
    );
  }

  /**
   * @private
   * @param {string} title
   * @param {"layer" | "suggestion"} filter
   * @param {[string, Tree[]][]} groups
   */
  table(title, filter, groups) {
    const { marks } = this.app;
    const rows = groups.map(([name, trees]) => {
      const { accepted, rejected } = marks.tally(trees);
      const href = fragmentOf({ view: "trees", [filter]: name });
      const counts = [trees.length, accepted, rejected].map((count) =>
        html("td", { class: "number" }, figure(count)),
      );
      return html("tr", {}, html("td", {}, html("a", { href }, isolated(name))), counts);
    });
    const titles = ["Entries", "Accepted", "Rejected"].map((name) =>
      html("th", { class: "number" }, name),
    );
    const head = html("thead", {}, html("tr", {}, html("th", {}, title), titles));
    return html("table", { class: "entry-counts" }, head, html("tbody", {}, rows));
  }

  enter() {
    this.element.querySelector("h1")?.focus({ preventScroll: true });
  }
}
