// The controls above the list.

import { html } from "./dom.js";
import { entriesBy, kindOfSuggestion, layerOfEntry } from "./entries.js";
import { nameOfBar } from "./histogram.js";
import { allMarks } from "./marks.js";
import { kindsOfChange } from "./overview.js";
import { spelledOut } from "./wording.js";

/** @import { Route } from "./route.js" */
/** @import { Data } from "./types.js" */

/** @typedef {[value: string, text: string][]} Choices the first is that of no filter */

/**
 * @param {string} any
 * @param {string[]} values
 * @returns {Choices}
 */
function choicesOf(any, values) {
  return ["", ...new Set(values)].map((value) => [value, spelledOut(value) || any]);
}

/**
 * @param {Data} data
 * @returns {[keyof Route, string, Choices][]}
 */
function auditMenus(data) {
  const { overview, trees, files } = data;
  /** @param {(tree: import("./types.js").Tree) => string} nameOf */
  const names = (nameOf) => entriesBy(data, nameOf).map(([name]) => name);
  const ids = trees.map(({ now }) => overview.properties[now.violations?.[0].property ?? 0].id);
  const marks = allMarks.filter((mark) => overview.grammar || mark !== "acceptable");
  /** @type {Choices} */
  const orders = [
    ["", "Likeliest first"],
    ["file", "As in the files"],
  ];
  return [
    ["layer", "Layer", choicesOf("Any layer", names(layerOfEntry))],
    ["suggestion", "Suggestion", choicesOf("Any suggestion", names(kindOfSuggestion))],
    ["property", "Property", choicesOf("Any property", overview.grammar ? ids.sort() : [])],
    ["file", "File", choicesOf("Any file", files.length > 1 ? [...files].sort() : [])],
    ["mark", "Mark", choicesOf("Any mark", ["unmarked", ...marks])],
    ["order", "Order", orders],
  ];
}

/**
 * @param {Data} data
 * @returns {[keyof Route, string, Choices][]}
 */
function filterMenus({ overview, diff, files, trees: all }) {
  const repairs = all.some(({ repair }) => repair) ? ["unmarked", "accepted", "rejected"] : [];
  const properties = diff
    ? [
        ...overview.properties.filter((_, index) => diff.gained[index]),
        ...diff.before.properties.filter((_, index) => diff.lost[index]),
      ]
    : overview.properties.filter(({ trees }) => trees > 0);
  /** @type {Choices} */
  const bars = overview.histogram.map((bar, index) => [String(index), nameOfBar(bar)]);
  /** @type {Choices} */
  const orders = [
    ["", "Worst first"],
    ["violations", "Most violations"],
    ["file", "As in the files"],
  ];
  return [
    ["property", "Property", choicesOf("Any property", properties.map(({ id }) => id).sort())],
    ["change", "Change", choicesOf("Any change", diff ? kindsOfChange : [])],
    ["bar", "Fitness", [["", "Any fitness"], ...bars]],
    ["file", "File", choicesOf("Any file", files.length > 1 ? [...files].sort() : [])],
    ["mark", "Mark", choicesOf("Any mark", ["unmarked", "error", "acceptable"])],
    ["repair", "Repair", choicesOf("Any repair", repairs)],
    ["order", "Order", orders],
  ];
}

export class Filters {
  /** @param {import("./app.js").App} app */
  constructor(app) {
    this.app = app;
    /** @type {HTMLInputElement} */
    this.search = html("input", {
      id: "search",
      type: "search",
      dir: "auto",
      autocomplete: "off",
      spellcheck: "false",
      "aria-label": "Search",
      placeholder: "Search words, ids, properties and files",
      title: 'word:, id:, property: or file: confines a term; "quotes" keep words together',
      input: () => app.replace({ q: this.search.value, page: "" }),
    });
    const menus = app.data.audit ? auditMenus(app.data) : filterMenus(app.data);
    this.menus = menus.map(([key, name, choices]) => {
      const options = choices.map(([value, text]) => html("option", { value }, text));
      const menu = html("select", { "aria-label": name }, options);
      menu.onchange = () => app.go({ [key]: menu.value, page: "" });
      return { key, menu };
    });
    const controls = [this.search, ...this.menus.map(({ menu }) => menu)];
    this.element = html("div", { class: "filters", role: "search" }, controls);
  }

  update() {
    const { route } = this.app;
    if (this.search.value !== route.q) {
      this.search.value = route.q;
    }
    for (const { key, menu } of this.menus) {
      // A link from another report may name what this one lacks.
      if (![...menu.options].some((option) => option.value === route[key])) {
        menu.append(html("option", { value: route[key] }, spelledOut(route[key])));
      }
      menu.value = route[key];
      menu.hidden = menu.length < 2;
      menu.classList.toggle("set", route[key] !== "");
    }
  }
}
