// The list of sentences. It comes in pages, so its cost does not grow with the report.

import { button, fillWith, html } from "./dom.js";
import { Filters } from "./filters.js";
import { listRow } from "./list-row.js";
import { noFilters } from "./route.js";
import { counted, figure } from "./wording.js";

/** @import { Tree } from "./types.js" */

const rowsInPage = 50;

/** @param {number} rank of a tree in the list, from 0 */
export function pageOfRank(rank) {
  return rank < rowsInPage ? "" : String(Math.floor(rank / rowsInPage) + 1);
}

export class ListView {
  /** @param {import("./app.js").App} app */
  constructor(app) {
    this.app = app;
    this.title = app.data.audit ? "Entries" : "Trees";
    this.page = 1;
    this.pages = 1;
    /** @type {Map<Tree, HTMLElement>} */
    this.rows = new Map();
    this.filters = new Filters(app);
    this.heading = html("h1", { tabindex: "-1", "aria-live": "polite" });
    this.clear = button({ click: () => this.clearFilters() }, "Clear the filters");
    this.list = html("ol", { class: "card tree-rows" });
    this.pager = html("nav", { class: "button-row pager", "aria-label": "Pages" });
    this.element = html(
      "div",
      { class: "listing" },
      html("div", { class: "heading-row" }, this.heading, this.clear),
      this.filters.element,
      this.list,
      this.pager,
    );
    /** @type {Record<string, () => void>} */
    this.keys = {
      j: () => this.step(1),
      k: () => this.step(-1),
      n: () => this.turnTo(this.page + 1),
      p: () => this.turnTo(this.page - 1),
    };
    this.filters.search.onkeydown = (event) => {
      if (["Enter", "ArrowDown"].includes(event.key) && !event.isComposing) {
        event.preventDefault();
        this.step(1);
      }
    };
  }

  update() {
    const { app } = this;
    const selection = app.selection();
    const trees = selection.trees();
    const filtered = Object.entries(app.route).some(([key, value]) => key in noFilters && value);
    const { audit, diff } = app.data;
    const noun = audit ? "entry" : "tree";
    const all = counted(app.data.trees.length, diff ? "changed tree" : noun, audit && "entries");
    this.heading.textContent = filtered ? `${figure(trees.length)} of ${all}` : all;
    this.clear.hidden = !filtered;
    this.filters.update();

    this.pages = Math.max(1, Math.ceil(trees.length / rowsInPage));
    this.page = Math.min(Math.max(1, parseInt(app.route.page) || 1), this.pages);
    const shown = trees.slice((this.page - 1) * rowsInPage, this.page * rowsInPage);
    this.rows = new Map(shown.map((tree) => [tree, listRow(selection, tree, app.linkTo(tree))]));
    fillWith(
      this.list,
      [...this.rows.values()].map((row) => html("li", {}, row)),
      trees.length === 0 && html("li", { class: "nothing" }, `This page holds no such ${noun}.`),
    );
    this.updatePager();
  }

  updatePager() {
    const { page, pages } = this;
    /**
     * @param {string} text
     * @param {number} target
     */
    const turner = (text, target) => {
      const disabled = target === page || target < 1 || target > pages;
      return button({ disabled, click: () => this.turnTo(target) }, text);
    };
    this.pager.hidden = pages === 1;
    fillWith(
      this.pager,
      [turner("First", 1), turner("Previous", page - 1)],
      html("span", {}, `${figure(page)} of ${figure(pages)}`),
      [turner("Next", page + 1), turner("Last", pages)],
    );
  }

  /** @param {Tree} [from] the tree that was open, whose row takes the focus */
  enter(from) {
    const row = from && this.rows.get(from);
    (row ?? this.heading).focus({ preventScroll: true });
    row?.scrollIntoView({ block: "center" });
  }

  clearFilters() {
    this.app.go({ ...noFilters, page: "" });
    this.heading.focus();
  }

  /** @param {number} page */
  turnTo(page) {
    if (page >= 1 && page <= this.pages) {
      this.app.go({ page: String(page) });
      scrollTo(0, 0);
      [...this.rows.values()][0].focus();
    }
  }

  /** @param {1 | -1} step */
  step(step) {
    const rows = [...this.rows.values()];
    const at = rows.findIndex((row) => row === document.activeElement);
    const next = rows[at < 0 ? 0 : at + step];
    const { page } = this;
    if (next) {
      next.focus();
    } else {
      this.turnTo(page + step);
      if (this.page < page) {
        [...this.rows.values()].at(-1)?.focus();
      }
    }
  }
}
