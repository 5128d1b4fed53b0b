// What a tree satisfies, node by node, and the features of a chosen node.

import { button, fillWith, html } from "./dom.js";
import { leavesOf, nameOfNode, nameOfWord, satisfiedAt } from "./nodes.js";
import { sentenceLine } from "./sentence.js";
import { counted, figure, isolated, spelledOut } from "./wording.js";

/** @import { TreeNode } from "./nodes.js" */
/** @import { Features, Property } from "./types.js" */

/**
 * @param {string} name
 * @param {Features} features
 */
function featureLine(name, features) {
  const pairs = Object.entries(features).map(([feature, values]) =>
    html("span", { class: "tag" }, isolated(feature), "=", isolated(values.join("|"))),
  );
  const title = html("span", { class: "quiet" }, name);
  return html("p", { class: "text-row node-features" }, title, pairs);
}

export class SatisfiedList {
  /**
   * @param {TreeNode[]} nodes
   * @param {Property[]} properties
   * @param {boolean} arcs whether it is a dependency tree
   * @param {(ids: number[]) => void} light shows an instance in the drawing
   */
  constructor(nodes, properties, arcs, light) {
    this.arcs = arcs;
    this.nodes = nodes;
    this.properties = properties;
    this.light = light;
    const entries = nodes.flatMap(satisfiedAt);
    const total = entries.reduce((sum, [, count]) => sum + count, 0);
    this.body = html("div");
    this.summary = html("summary", {}, counted(total, "satisfied instance"));
    this.element = html("details", { class: "satisfied-list" }, this.summary, this.body);
    // A large tree has thousands, so they are listed only on demand.
    this.element.ontoggle = () => this.body.hasChildNodes() || this.showAll();
  }

  toggle() {
    this.element.open = !this.element.open;
    this.summary.focus();
  }

  showAll() {
    const phrases = this.nodes.filter((node) => satisfiedAt(node).length > 0);
    fillWith(this.body, phrases.flatMap((node) => [this.caption(node), this.instances(node)]));
  }

  /** @param {number} id of the one node to show */
  showNode(id) {
    const node = this.nodes[id];
    const { file, judged } = node.label;
    const everyNode = () => {
      this.showAll();
      this.summary.focus();
    };
    // But for its restrictions, a word's instances are among its mother's.
    const phrase = node.local ? node : node.mother;
    fillWith(
      this.body,
      this.caption(node),
      featureLine("In the file", file),
      judged && featureLine("As judged", judged),
      node.ignored && html("p", { class: "quiet" }, "The grammar ignores this node."),
      node.label.satisfied && this.instances(node),
      phrase && phrase !== node && this.caption(phrase),
      phrase && this.instances(phrase),
      button({ click: everyNode }, "Show every node"),
    );
    this.element.open = true;
  }

  /** @param {TreeNode} node */
  caption(node) {
    const words = sentenceLine(leavesOf(this.nodes, node), new Set(), 8);
    const name = this.arcs && node.head ? nameOfWord(node.head) : nameOfNode(node);
    return html("h4", {}, isolated(name), " ", words);
  }

  /** @param {TreeNode} node */
  instances(node) {
    const items = satisfiedAt(node).map(([property, count, ...daughters]) => {
      const { id, statement } = this.properties[property];
      const ids = [node.id, ...daughters.map((daughter) => node.kept[daughter - 1].id)];
      const attributes = { title: spelledOut(statement), click: () => this.light(ids) };
      const text = `✓ ${spelledOut(id)}${count > 1 ? ` ×${figure(count)}` : ""}`;
      return button({ class: "tag satisfied", ...attributes }, text);
    });
    const none = html("span", { class: "quiet" }, "No property is satisfied here.");
    return html("p", { class: "text-row instances" }, items.length > 0 ? items : none);
  }
}
