// The histogram of fitness. Each bar is a link to its trees.

import { html, titledCard } from "./dom.js";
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

/** @param {Bar} bar the first may be wider than the others, so it is named by its end */
function tickOfBar(bar) {
  if (isStrongBar(bar)) {
    return "strong";
  }
  return bar.from === 0 ? `< ${bar.to}` : String(bar.from);
}

/**
 * Strong models would often flatten all the rest, so what their bars have above the rest may be
 * squeezed. A bar with more trees is still the taller.
 * @param {Bar[]} bars
 * @returns {(bar: Bar) => {share: number, isCut: boolean}} a bar's share of the full height
 */
function scaleOfBars(bars) {
  const tallest = (/** @type {Bar[]} */ some) => Math.max(1, ...some.map((bar) => bar.trees));
  const top = tallest(bars);
  const rest = tallest(bars.filter((bar) => !isStrongBar(bar)));
  const full = Math.min(top, 1.5 * rest + 5);
  return ({ trees }) => {
    const isCut = trees > rest && top > full;
    const height = isCut ? rest + ((trees - rest) * (full - rest)) / (top - rest) : trees;
    return { share: height / full, isCut };
  };
}

/** @param {Data} data */
export function histogramCard(data) {
  const bars = data.overview.histogram;
  const before = data.diff?.before.histogram;
  const heightOf = scaleOfBars([...bars, ...(before ?? [])]);

  /**
   * @param {Bar} bar
   * @param {string} version
   */
  const column = (bar, version) => {
    const { share, isCut } = heightOf(bar);
    return html("span", {
      class: `column ${version} ${isCut ? "cut" : ""}`,
      style: `--share: ${share}; --least: ${bar.trees > 0 ? 2 : 0}px`,
    });
  };

  const links = bars.map((bar, index) => {
    const old = before?.[index];
    const name = `${nameOfBar(bar)}: ${counted(bar.trees, "tree")}`;
    const title = old ? `${name}, ${figure(old.trees)} before` : name;
    const href = fragmentOf({ view: "trees", bar: String(index) });
    const kind = isStrongBar(bar) ? "strong" : "";
    const was = old && isStrongBar(bar) && old.trees !== bar.trees && `${figure(old.trees)} → `;
    return html(
      "a",
      { class: `histogram-bar ${kind}`, href: bar.trees > 0 && href, title, "aria-label": title },
      html("span", { class: "tick" }, tickOfBar(bar)),
      html(
        "span",
        { class: "plot" },
        html("span", { class: "columns" }, old && column(old, "old"), column(bar, "new")),
        html("span", { class: "amount" }, was, (was || bar.trees > 0) && figure(bar.trees)),
      ),
    );
  });
  const legend = before && "Outlined bars are the old grammar's, and full ones the new one's. ";
  const hint = `Choose a bar to list its ${data.diff ? "changed " : ""}trees.`;
  return titledCard(
    "Trees by fitness",
    html("div", { class: "histogram" }, links),
    html("p", { class: "quiet small" }, legend, hint),
  );
}
