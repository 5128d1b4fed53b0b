// A fault is one entry on the page, and may be several instances in a baseline or a file of marks.

/** @import { Violation } from "./types.js" */

/**
 * @param {Violation[]} [faults]
 * @returns {Violation[]} all their instances
 */
export function instancesOf(faults = []) {
  return faults.flatMap((fault) => [fault, ...(fault.folded ?? [])]);
}

/**
 * @param {Violation} instance
 * @returns {string} the same for the two orders of a pair
 */
export function unorderedNodes(instance) {
  return [...instance.nodes].sort((a, b) => a - b).join();
}
