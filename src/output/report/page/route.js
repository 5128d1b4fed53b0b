// What the page shows, and its URL fragment: #overview, #trees?FILTERS or #tree?id=ID&FILTERS.

/**
 * All that is absent is "".
 * @typedef {object} Route
 * @property {string} view overview, trees or tree
 * @property {string} id of the tree, with a suffix if several trees have it
 * @property {string} violation the chosen one, from 1
 * @property {string} before or the chosen one of the old grammar
 * @property {string} edit or the chosen edit of the repair
 * @property {string} q the search
 * @property {string} property an id
 * @property {string} bar an index into the histogram
 * @property {string} file a name
 * @property {string} change
 * @property {string} layer of an audit's entry
 * @property {string} suggestion its kind
 * @property {string} mark a mark, or "unmarked"
 * @property {string} repair the same for the tree's repair
 * @property {string} order of the list: "file" or "violations", else the worst first
 * @property {string} page of the list, from 1
 * @property {string} sort a column of the overview's table, after "-" for descending
 */

export const noChoice = { violation: "", before: "", edit: "" };
export const noFilters = {
  q: "",
  property: "",
  bar: "",
  file: "",
  change: "",
  layer: "",
  suggestion: "",
  mark: "",
  repair: "",
};

/** @type {Route} */
const blankRoute = { view: "", id: "", ...noChoice, ...noFilters, order: "", page: "", sort: "" };

const listParameters = [...Object.keys(noFilters), "order"];
/** @type {Map<string, string[]>} */
const parametersOfView = new Map([
  ["overview", ["sort"]],
  ["trees", [...listParameters, "page"]],
  ["tree", ["id", ...Object.keys(noChoice), ...listParameters]],
]);

/**
 * @param {string} fragment with its #
 * @returns {Route}
 */
export function routeOf(fragment) {
  const [name, ...query] = fragment.slice(1).split("?");
  const view = parametersOfView.has(name) ? name : "overview";
  const given = new URLSearchParams(query.join("?"));
  const values = (parametersOfView.get(view) ?? []).map((key) => [key, given.get(key) ?? ""]);
  return { ...blankRoute, view, ...Object.fromEntries(values) };
}

/** @param {Partial<Route>} route what its view does not use is left out */
export function fragmentOf(route) {
  const used = parametersOfView.get(route.view ?? "") ?? [];
  const given = Object.entries(route).filter(([key, value]) => value && used.includes(key));
  const query = new URLSearchParams(given).toString();
  return `#${route.view}${query && "?"}${query}`;
}
