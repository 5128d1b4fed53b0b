// What the page lacks, said above every view.

import { byId, html } from "./dom.js";
import { counted, figure } from "./wording.js";

/** @param {import("./types.js").Data} data */
export function showNotices({ trees, eligible, total, damaged, diff, audit }) {
  const notices = byId("notices", HTMLElement);
  // An audit is always cut somewhere, and its overview says where.
  if (trees.length < eligible && !audit) {
    const all = counted(eligible, diff ? "changed tree" : "tree");
    const text =
      `This page holds only the worst ${figure(trees.length)} of ${all}. ` +
      `The overview counts all ${figure(total)}; a greater --limit lists more.`;
    notices.append(html("p", { class: "notice" }, text));
  }
  if (damaged > 0) {
    const text =
      `The input was damaged: ${counted(damaged, "error")} in reading. What could not be read ` +
      "is neither counted nor listed here; propgram check says where it is.";
    notices.append(html("p", { class: "notice warning" }, text));
  }
}
