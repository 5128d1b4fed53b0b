// The edits of a repair.

import { button, html } from "./dom.js";
import { counted, quoting } from "./wording.js";

/** @import { Repair } from "./types.js" */

/** @type {Record<Repair["status"], string>} */
export const repairVerdicts = {
  optimal: "No repair within the limits is better.",
  "best-so-far": "The search was cut short, so a better repair may exist.",
  none: "No repair within the limits makes this tree fit better.",
  undecided: "The search was cut short before a repair was found.",
};

/**
 * @param {Repair} repair
 * @param {number[]} nodes of a violation
 * @returns {number | undefined} a node of the repair that shows the edit nearest to them
 */
export function nearestEdited({ edits }, nodes) {
  /** @param {import("./types.js").Edit} edit */
  const distance = ({ from }) =>
    Math.min(...from.flatMap((one) => nodes.map((other) => Math.abs(one - other))));
  const shown = edits.filter(({ to }) => to.length > 0);
  return shown.sort((a, b) => distance(a) - distance(b))[0]?.to[0];
}

/** @param {number | undefined} confidence */
function confidenceText(confidence) {
  if (!confidence) {
    return "Its confidence is unknown, since not all the repairs that tie with it were found.";
  }
  const share = (Math.floor(confidence * 100) / 100).toFixed(2);
  return `Confidence ${share}, among the repairs that tie with it.`;
}

export class EditList {
  /**
   * @param {Repair} repair
   * @param {(index: number) => void} choose
   * @param {import("./review.js").Review} review
   */
  constructor(repair, choose, review) {
    const { edits, status, confidence } = repair;
    this.buttons = () => review.buttonsForRepair(repair);
    this.decision = html("div");
    this.openers = edits.map(({ description }, index) =>
      button(
        { class: "plain finding", click: () => choose(index) },
        html("span", { class: "finding-number edit" }, `✎${index + 1}`),
        html("span", {}, quoting(description)),
      ),
    );
    const heading = html("h3", {}, counted(edits.length, "edit"));
    this.element = html(
      "div",
      {},
      html("div", { class: "heading-row" }, heading, this.decision),
      html("ol", { class: "findings" }, this.openers.map((opener) => html("li", {}, opener))),
      html("p", { class: "quiet small" }, repairVerdicts[status]),
      html("p", { class: "quiet small" }, confidenceText(confidence)),
    );
  }

  /** @param {number} chosen an index, or -1 */
  update(chosen) {
    this.decision.replaceChildren(this.buttons());
    this.openers.forEach((opener, index) => {
      opener.ariaPressed = String(index === chosen);
      opener.parentElement?.classList.toggle("chosen", index === chosen);
    });
  }
}
