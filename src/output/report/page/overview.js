// The first view: the whole treebank's figures, and in a diff what the edit did.

import { html, titledCard } from "./dom.js";
import { histogramCard } from "./histogram.js";
import { PropertyTable } from "./property-table.js";
import { fragmentOf } from "./route.js";
import { codeText, counted, figure, fitnessText, isolated, percentage } from "./wording.js";

/** @import { Change, Data, Diff, Overview } from "./types.js" */

/** @type {Change[]} */
export const kindsOfChange = ["newly rejected", "worse", "different", "better", "newly accepted"];

/** @param {Data} data */
export function overviewHeading({ overview, diff, treebanks, total, audit }) {
  const named = treebanks.slice(0, 3).flatMap((name, at) => [at > 0 && ", ", isolated(name)]);
  const rest = treebanks.length > 3 && ` and ${figure(treebanks.length - 3)} more`;
  const size = ` · ${counted(total, "tree")} · ${counted(overview.words, "word")}`;
  const old = diff ? [isolated(diff.before.grammar), " → "] : [];
  const work = audit && (overview.grammar ? "Audit with " : "Audit");
  return html(
    "header",
    {},
    html("h1", { tabindex: "-1" }, work, old, isolated(overview.grammar)),
    html("p", { class: "quiet" }, named, rest, size),
  );
}

/** @param {Data} data */
function scoreCard({ overview, diff, total }) {
  /** @param {(version: Overview) => string} text */
  const both = (text) => [
    diff && html("span", { class: "quiet" }, `${text(diff.before)} → `),
    text(overview),
  ];
  /** @type {[string, (version: Overview) => string][]} */
  const facts = [
    ["Strong models", ({ strong }) => figure(strong)],
    ["Other trees", ({ strong }) => figure(total - strong)],
    ["Pertinent instances", ({ pertinent }) => figure(pertinent)],
    ["Violated instances", ({ violated }) => figure(violated)],
    ["Fitness of all instances", fitnessText],
  ];
  const share = `--share: ${overview.strong / Math.max(1, total)}`;
  return titledCard(
    "Strong models",
    html("p", { class: "headline" }, both(({ strong }) => percentage(strong, total))),
    html("div", { class: "gauge", style: share }),
    html("p", { class: "quiet small" }, "of the trees violate no property"),
    html(
      "dl",
      { class: "facts" },
      facts.flatMap(([name, text]) => [html("dt", {}, name), html("dd", {}, both(text))]),
    ),
  );
}

/** @param {Diff} diff */
function diffCards({ changes, edits }) {
  const counts = kindsOfChange.map((change) => {
    const count = changes[change] ?? 0;
    const href = count > 0 && fragmentOf({ view: "trees", change });
    return html("li", {}, html("b", {}, figure(count)), " ", html("a", { href }, change));
  });
  const none = html("li", {}, "None: each has the same violations.");
  const lines = edits.map(({ type, subject, detail }) =>
    html(
      "li",
      {},
      html("span", { class: "tag" }, type),
      html("div", {}, html("b", {}, isolated(subject)), html("div", {}, codeText(detail))),
    ),
  );
  const changeList = Object.values(changes).some(Boolean) ? counts : none;
  const editList = lines.length > 0 ? lines : html("li", {}, "None.");
  return [
    titledCard("Changed trees", html("ul", { class: "changes" }, changeList)),
    titledCard("Edits of the grammar", html("ul", { class: "grammar-edits" }, editList)),
  ];
}

export class OverviewView {
  /** @param {import("./app.js").App} app */
  constructor(app) {
    const { data } = app;
    const listed = data.diff ? "changed trees" : "trees, worst first";
    const start = html("a", { class: "action", href: "#trees" }, `Review the ${listed}`);
    this.title = "Overview";
    this.table = new PropertyTable(app);
    this.element = html(
      "div",
      { class: "overview" },
      html("div", { class: "heading-row" }, overviewHeading(data), data.trees.length > 0 && start),
      html(
        "div",
        { class: "cards" },
        data.diff && diffCards(data.diff),
        scoreCard(data),
        histogramCard(data),
      ),
      this.table.element,
      html("footer", { class: "quiet small" }, `Written by propgram ${data.version}.`),
    );
    /** @type {Record<string, () => void>} */
    this.keys = {};
  }

  update() {
    this.table.update();
  }

  enter() {
    this.element.querySelector("h1")?.focus({ preventScroll: true });
  }
}
