// The page's state, and the view that its URL names.

import { AuditOverview } from "./audit-overview.js";
import { byId } from "./dom.js";
import { ListView, pageOfRank } from "./list.js";
import { Marks } from "./marks.js";
import { showProgress } from "./marks-dialog.js";
import { OverviewView } from "./overview.js";
import { fragmentOf, noChoice, routeOf } from "./route.js";
import { namesOfTrees, TreeSelection } from "./selection.js";
import { firstChoice, TreeView } from "./tree-view.js";
import { spelledOut } from "./wording.js";

/** @import { Route } from "./route.js" */
/** @import { Data, Tree } from "./types.js" */

/**
 * @typedef {object} View
 * @property {HTMLElement} element
 * @property {string} title
 * @property {Record<string, () => void>} keys its own shortcuts
 * @property {() => void} update follows the route and the marks
 * @property {(from?: Tree) => void} enter takes the focus
 */

export class App {
  /** @param {Data} data */
  constructor(data) {
    this.data = data;
    const hasRepairs = data.trees.some(({ repair }) => repair);
    /** Which parts of index.html apply. */
    this.kind = (data.audit && "audit") ?? (hasRepairs ? "repair" : "violations");
    this.marks = new Marks(data);
    this.names = namesOfTrees(data);
    this.treesByName = new Map([...this.names].map(([tree, name]) => [name, tree]));
    this.route = routeOf("");
    /** How trees are drawn, which lasts from one to the next. */
    this.settings = { features: false, unfolded: false };
    /** @type {View | undefined} */
    this.view = undefined;
    /** @type {Tree | string} the open tree, or the name of another view */
    this.subject = "";
    /** @type {import("./review.js").MarkChange[]} what Undo takes back, from the last */
    this.changes = [];
    /** Whether the reviewer is still where the last mark, or its undoing, has led. */
    this.justMarked = false;
    this.statusTimer = 0;
  }

  selection() {
    return new TreeSelection(this.data, this.marks, this.route);
  }

  /** @param {Tree} tree */
  linkTo(tree) {
    return fragmentOf({ ...this.route, ...noChoice, view: "tree", id: this.names.get(tree) });
  }

  /** @param {Partial<Route>} changes become a new entry of the history */
  go(changes) {
    const fragment = fragmentOf({ ...this.route, ...changes });
    if (fragment !== location.hash) {
      history.pushState(null, "", fragment);
    }
    this.show(fragment);
  }

  /** @param {Partial<Route>} changes too small for Back to stop at */
  replace(changes) {
    const fragment = fragmentOf({ ...this.route, ...changes });
    history.replaceState(null, "", fragment);
    this.show(fragment);
  }

  /** From a tree, this keeps the filters and leads to that tree's page. */
  openList() {
    const { subject, route } = this;
    const page =
      typeof subject === "string" ? route.page : pageOfRank(this.selection().rankOf(subject));
    this.go({ view: "trees", page });
  }

  /** @param {string} fragment */
  show(fragment) {
    this.route = routeOf(fragment);
    this.justMarked = false;
    const { view, id, violation, before, edit } = this.route;
    const tree = view === "tree" ? this.treesByName.get(id) : undefined;
    if (view === "tree" && !tree) {
      this.say(`This page holds no tree with the id ${spelledOut(id)}.`);
      this.replace({ view: "trees" });
      return;
    }
    if (tree && !violation && !before && !edit) {
      Object.assign(this.route, firstChoice(this, tree));
      history.replaceState(null, "", fragmentOf(this.route));
    }
    if (this.subject === (tree ?? view)) {
      this.view?.update();
    } else {
      this.switchTo(tree ?? view);
    }
  }

  /** @param {Tree | string} subject */
  switchTo(subject) {
    const from = typeof this.subject === "string" ? undefined : this.subject;
    const isOverview = subject === "overview";
    this.subject = subject;
    if (typeof subject === "string") {
      const Overview = this.data.audit ? AuditOverview : OverviewView;
      this.view = isOverview ? new Overview(this) : new ListView(this);
    } else {
      this.view = new TreeView(this, subject);
    }
    const about = this.data.audit ? "audit" : spelledOut(this.data.overview.grammar);
    document.title = `${this.view.title} · ${about} · propgram`;
    document.body.dataset.view = this.route.view;
    byId("to-overview", HTMLElement).ariaCurrent = isOverview ? "page" : null;
    byId("to-list", HTMLElement).ariaCurrent = isOverview ? null : "page";
    byId("view", HTMLElement).replaceChildren(this.view.element);
    this.view.update();
    scrollTo(0, 0);
    this.view.enter(from);
  }

  marksChanged() {
    showProgress(this.marks);
    this.view?.update();
  }

  /** @param {string} text shown for a moment, and read by a screen reader */
  say(text) {
    const status = byId("status", HTMLElement);
    status.textContent = text;
    clearTimeout(this.statusTimer);
    this.statusTimer = setTimeout(() => status.replaceChildren(), 4000);
  }
}
