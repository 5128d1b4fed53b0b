// The histogram of fitness. Each bar is a link to its trees.

import { html } from "./dom.js";
import { fragmentOf } from "./route.js";
import { counted, figure } from "./wording.js";

/** @import { Bar, Data } from "./types.js" */

/** @param {Bar} bar */
function isStrongBar(bar) {
  return bar.from === 1;
}

/** @param {Bar} bar */
export function nameOfBar(bar) {
  return isStrongBar(bar) ? "strong models" : `fitness ${bar.from} to ${bar.to}`;
}

/**
 * @param {Data} data
 * @returns {Bar[] | undefined} the old grammar's bars, if they can stand beside the new ones
 */
function comparableBars({ overview, diff }) {
  const edges = (/** @type {Bar[]} */ bars) => bars.map((bar) => bar.from).join();
  const before = diff?.before.histogram;
  return before && edges(before) === edges(overview.histogram) ? before : undefined;
}

/** @param {Bar} bar the first may be wider than the others, so it is named by its end */
function tickOfBar(bar) {
  if (isStrongBar(bar)) {
    return "strong";
  }
  return bar.from === 0 ? `< ${bar.to}` : String(bar.from);
}

/** @param {Data} data */
export function histogramCard(data) {
  const bars = data.overview.histogram;
  const before = comparableBars(data);
  const all = [...bars, ...(before ?? [])];
  const tallest = (/** @type {Bar[]} */ some) => Math.max(1, ...some.map((bar) => bar.trees));
  // Strong models would often flatten all the rest, so their bar may be cut short.
  const scale = Math.min(tallest(all), 1.5 * tallest(all.filter((bar) => !isStrongBar(bar))) + 5);

  /**
   * @param {Bar} bar
   * @param {string} version
   */
  const column = (bar, version) =>
    html("span", {
      class: `column ${version} ${bar.trees > scale ? "cut" : ""}`,
      style: `--share: ${Math.min(1, bar.trees / scale)}; --least: ${bar.trees > 0 ? 2 : 0}px`,
    });

  const links = bars.map((bar, index) => {
    const old = before?.[index];
    const name = `${nameOfBar(bar)}: ${counted(bar.trees, "tree")}`;
    const title = old ? `${name}, ${figure(old.trees)} before` : name;
    const href = fragmentOf({ view: "trees", bar: String(index) });
    const kind = isStrongBar(bar) ? "strong" : "";
    return html(
      "a",
      { class: `histogram-bar ${kind}`, href: bar.trees > 0 && href, title, "aria-label": title },
      html("span", { class: "tick" }, tickOfBar(bar)),
      html(
        "span",
        { class: "plot" },
        html("span", { class: "columns" }, old && column(old, "old"), column(bar, "new")),
        html("span", { class: "amount" }, bar.trees > 0 && figure(bar.trees)),
      ),
    );
  });
  const legend = before && "Outlined bars are the old grammar's. ";
  const hint = `Choose a bar to list its ${data.diff ? "changed " : ""}trees.`;
  return html(
    "section",
    { class: "card" },
    html("h2", {}, "Trees by fitness", data.diff && " under the new grammar"),
    html("div", { class: "histogram" }, links),
    html("p", { class: "quiet small" }, legend, hint),
  );
}
