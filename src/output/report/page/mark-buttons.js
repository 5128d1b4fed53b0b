// The buttons that mark a violation, a suggestion or a repair.

import { button, html, keyHint } from "./dom.js";
import { oncePerGesture } from "./gestures.js";

/** @import { Mark } from "./marks.js" */
/** @import { Review } from "./review.js" */

/** @type {Record<Mark, [text: string, key: string]>} */
const buttonOfMark = {
  accepted: ["Accept", "y"],
  rejected: ["Reject", "r"],
  error: ["Error", "e"],
  acceptable: ["Acceptable", "a"],
};

/**
 * @param {Review} review
 * @param {Mark[]} choices
 * @param {Mark | undefined} now
 * @param {(mark: Mark | undefined) => void} set
 */
export function markButtons(review, choices, now, set) {
  const setters = choices.map((mark) => {
    const [text, key] = buttonOfMark[mark];
    const click = oncePerGesture(() => set(mark === now ? undefined : mark));
    const name = mark === "error" && choices.includes("accepted") ? "Other error" : text;
    return button({ "aria-pressed": String(mark === now), click }, name, keyHint(key));
  });
  const undo = oncePerGesture(() => review.undo());
  const undoer = review.app.changes.length > 0 && button({ click: undo }, "Undo");
  return html("div", { class: "button-row", role: "group", "aria-label": "Mark" }, setters, undoer);
}
