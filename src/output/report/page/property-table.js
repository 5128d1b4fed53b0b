// The overview's sortable table of properties.

import { button, fillWith, html, titledCard } from "./dom.js";
import { fragmentOf } from "./route.js";
import { codeText, figure, percentage, quoting, spelledOut } from "./wording.js";

/** @import { App } from "./app.js" */
/** @import { Child } from "./dom.js" */
/** @import { Data, Property } from "./types.js" */

/** @typedef {Property & {gained: number, lost: number, old?: true}} PropertyRow */

/**
 * @typedef {object} TableColumn
 * @property {string} name in the URL
 * @property {string} title
 * @property {string} style the classes of its cells
 * @property {(row: PropertyRow) => number | string} value to sort by
 * @property {(row: PropertyRow) => Child | Child[]} cell
 */

/** An induced grammar has thousands, which would delay the opening. */
const rowsAtFirst = 100;
const diffLegend = "The first two figures count the trees in which a violation is new, or gone.";

/**
 * @param {Data} data
 * @returns {PropertyRow[]} in a diff, with those of the old grammar alone that a tree has lost
 */
function propertyRows({ overview, diff }) {
  /** @type {Map<string, PropertyRow>} */
  const rows = new Map();
  overview.properties.forEach((property, index) => {
    rows.set(property.id, { ...property, gained: diff?.gained[index] ?? 0, lost: 0 });
  });
  diff?.before.properties.forEach((property, index) => {
    const lost = diff.lost[index] ?? 0;
    if (lost > 0) {
      const row = rows.get(property.id);
      const uncounted = { pertinent: 0, violated: 0, trees: 0, gained: 0 };
      rows.set(property.id, { ...(row ?? { ...property, ...uncounted, old: true }), lost });
    }
  });
  return [...rows.values()];
}

/**
 * @param {"gained" | "lost" | "violated" | "pertinent" | "trees"} name
 * @param {string} title
 * @param {string} [style]
 * @returns {TableColumn}
 */
function countColumn(name, title, style = "") {
  return {
    name,
    title,
    style: `number ${style}`,
    value: (row) => row[name],
    cell: (row) => html("span", { class: row[name] === 0 && "quiet" }, figure(row[name])),
  };
}

/**
 * @param {boolean} isDiff
 * @returns {TableColumn[]}
 */
function tableColumns(isDiff) {
  /** @param {PropertyRow} row */
  const link = (row) => {
    const hasTrees = (isDiff ? row.gained + row.lost : row.trees) > 0;
    const href = hasTrees && fragmentOf({ view: "trees", property: row.id });
    return html("a", { href }, spelledOut(row.id));
  };
  return [
    {
      name: "id",
      title: "Property",
      style: "",
      value: (row) => row.id,
      cell: (row) => [link(row), row.old && html("span", { class: "tag" }, "old grammar")],
    },
    ...(isDiff ? [countColumn("gained", "New in"), countColumn("lost", "Gone from")] : []),
    countColumn("violated", "Violated", isDiff ? "optional" : ""),
    countColumn("pertinent", "Pertinent", "optional"),
    {
      name: "rate",
      title: "Rate",
      style: `number ${isDiff ? "optional" : ""}`,
      value: (row) => row.violated / Math.max(1, row.pertinent),
      cell: (row) => percentage(row.violated, row.pertinent),
    },
    ...(isDiff ? [] : [countColumn("trees", "Trees", "optional")]),
    {
      name: "place",
      title: "In the grammar",
      style: "statement",
      value: (row) => row.place,
      cell: (row) => [
        codeText(row.statement),
        row.message && html("div", { class: "small" }, quoting(row.message)),
        html("div", { class: "quiet small" }, spelledOut(row.place)),
      ],
    },
  ];
}

export class PropertyTable {
  /** @param {App} app */
  constructor(app) {
    this.app = app;
    this.rows = propertyRows(app.data);
    this.columns = tableColumns(app.data.diff !== null);
    this.shown = rowsAtFirst;
    this.headers = this.columns.map((column) => {
      const sorter = button({ class: "plain", click: () => this.sortBy(column) }, column.title);
      return html("th", { scope: "col", class: column.style }, sorter);
    });
    this.body = html("tbody");
    this.more = button({ click: () => this.showAll() }, `Show all ${figure(this.rows.length)}`);
    const head = html("thead", {}, html("tr", {}, this.headers));
    this.element = titledCard(
      "Properties",
      app.data.diff && html("p", { class: "quiet small" }, diffLegend),
      html("table", { class: "properties" }, head, this.body),
      this.more,
    );
  }

  sorting() {
    const sort = this.app.route.sort || (this.app.data.diff ? "" : "-violated");
    const column = this.columns.find(({ name }) => name === sort.replace(/^-/, ""));
    return { column, descending: sort.startsWith("-") };
  }

  /** @param {TableColumn} column */
  sortBy(column) {
    const now = this.sorting();
    const descending = now.column === column ? !now.descending : column.style.includes("number");
    this.app.replace({ sort: `${descending ? "-" : ""}${column.name}` });
  }

  showAll() {
    this.shown = Infinity;
    this.update();
    const firstNew = this.body.rows[rowsAtFirst];
    firstNew.tabIndex = -1;
    firstNew.focus();
  }

  update() {
    const { column, descending } = this.sorting();
    const direction = descending ? "descending" : "ascending";
    this.headers.forEach((header, index) => {
      header.ariaSort = this.columns[index] === column ? direction : null;
    });
    const collator = new Intl.Collator("en", { numeric: true });
    const value = column?.value ?? ((row) => -row.gained - row.lost);
    const sorted = [...this.rows].sort((a, b) => {
      const [x, y] = descending ? [value(b), value(a)] : [value(a), value(b)];
      return typeof x === "number" ? x - Number(y) : collator.compare(x, String(y));
    });
    /** @param {PropertyRow} row */
    const cells = (row) =>
      this.columns.map(({ style, cell }) => html("td", { class: style }, cell(row)));
    fillWith(this.body, sorted.slice(0, this.shown).map((row) => html("tr", {}, cells(row))));
    this.more.hidden = this.shown >= this.rows.length;
  }
}
