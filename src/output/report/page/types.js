// What the C++ writes into the page, as JSON in <script id="data">. It is no stable interface.
// All its strings are the user's text, raw. Nodes are numbered from 0 in preorder.

/**
 * @typedef {object} Data
 * @property {string} version of propgram
 * @property {string[]} files the treebank files that the page has trees of
 * @property {string[]} treebanks as the user named them
 * @property {number} total the trees that were judged, all of which the overviews count
 * @property {number} eligible the trees that `trees` would hold but for --limit
 * @property {number} damaged the errors met in reading, which the terminal has listed
 * @property {Overview} overview of the grammar; in a diff, of the new one
 * @property {Diff | null} diff
 * @property {true} [audit] then `trees` has a tree for each entry, in their order, and `eligible`
 *   counts entries. The overview has no counts but `words`, and a property for each signature.
 * @property {Tree[]} trees worst first; in a diff, only changed ones, the most worsened first
 * @property {string[]} words
 * @property {Label[]} labels
 * @property {LocalTree[]} locals
 * @property {Signature[]} signatures of the grammar; in a diff, of the new one
 * @property {string} baseline the lines that start a baseline file, each with its newline
 */

/**
 * What baselines and marks know one property by. Several may share an id.
 * @typedef {object} Signature
 * @property {string} label in a baseline
 * @property {string} text its construction and statement
 * @property {string} keys those of `pairing_keys` in src/analysis/regress/pairing.hpp, with dots
 */

/**
 * @typedef {object} Overview
 * @property {string} grammar its name; "" in an audit that has none
 * @property {number} strong models
 * @property {number} words
 * @property {number} pertinent
 * @property {number} violated
 * @property {Bar[]} histogram of fitness, from the least fit; the last bar is that of strong models
 * @property {Property[]} properties one for each id, then "lexicon" if the grammar has one
 */

/**
 * The trees that are no strong models, with a fitness from `from` up to but not including `to`. The
 * last bar but one also takes inadmissible trees of fitness 1, and the last has both at 1.
 * @typedef {{from: number, to: number, trees: number}} Bar
 */

/**
 * @typedef {object} Property
 * @property {string} id
 * @property {string} kind
 * @property {string} construction
 * @property {string} statement its line of the grammar, without annotations
 * @property {string} place as file:line
 * @property {string} message its own, or ""
 * @property {number} weight
 * @property {"error" | "warning" | "note"} severity
 * @property {number} pertinent
 * @property {number} violated
 * @property {number} trees that violate it
 */

/**
 * @typedef {object} Diff
 * @property {Overview} before its histogram has the edges of the new grammar's
 * @property {{type: string, subject: string, detail: string}[]} edits added, removed or changed
 * @property {Record<Change, number>} changes how many trees had each, listed or not
 * @property {Record<number, number>} gained trees with a new violation, by index in `overview`
 * @property {Record<number, number>} lost trees with one that is gone, by index in `before`
 */

/** @typedef {"newly rejected" | "newly accepted" | "better" | "worse" | "different"} Change */

/**
 * @typedef {object} Tree
 * @property {number} file an index into `files`
 * @property {string} id
 * @property {number} line
 * @property {number} at its place in the input, among the eligible trees
 * @property {true} [arcs] it comes from CoNLL-U
 * @property {[number, number, string][]} [tokens] of several words: the places of the first and the
 *   last, from 0, and the text
 * @property {string} record the start of its line in a baseline
 * @property {Analysis} now
 * @property {Analysis} [before] in a diff; its properties are those of `diff.before`
 * @property {Change} [change] in a diff
 * @property {Repair} [repair] with --repair, for a tree that is no strong model
 * @property {Entry} [entry] in an audit; the tree's one violation has its place, site and change
 */

/**
 * @typedef {object} Entry
 * @property {number} rank from 1
 * @property {number[]} related the nodes that it is about besides its own
 * @property {Suggestion} [suggestion]
 */

/**
 * @typedef {object} Suggestion
 * @property {string} layer
 * @property {string} annotated
 * @property {string} suggested
 * @property {number} confidence
 * @property {string} message
 * @property {string} evidence
 * @property {string} example the words at the place that the evidence names, or ""
 * @property {boolean} isFeature
 * @property {number} [mother] the node that it would be attached to
 */

/**
 * A tree as its file has it, with what one grammar says of it.
 * @typedef {object} Analysis
 * @property {number[]} nodes two numbers a node: an index into `labels`, then for a leaf an index
 *   into `words`, and for a phrase an index into `locals`. It may be empty.
 * @property {number[]} [order] each leaf's place in the sentence, from 0, if that is not preorder
 * @property {number} bar of the histogram
 * @property {number} pertinent fitness is 1 - violated / pertinent, or 1 if nothing is pertinent
 * @property {number} [violated] it leaves out inadmissible leaves, and counts what is not listed
 * @property {Violation[]} [violations] one for each fault; absent for a strong model
 */

/**
 * In a dependency tree each phrase has one leaf, which heads it, but for a ROOT over several roots.
 * @typedef {object} Label
 * @property {boolean} leaf
 * @property {Features} file as in the file, with `cat`, and `func` for its function tags
 * @property {Features | null} [judged] after map, the lexicon and project: absent if the same, and
 *   null if the grammar ignores the node
 * @property {string} [indices] under `keep empty`, the -1 of WNP-1
 * @property {number[][]} [satisfied] the restrictions that a leaf satisfies, as in a LocalTree
 */

/** @typedef {Record<string, string[]>} Features */

/**
 * A phrase's number of daughters; what is satisfied there, as a property's index, the number of its
 * instances, and the daughters that they are about; and the edges of `dependency` properties, as a
 * property's index, a dependent and its head. Those daughters count from 1 in the order of the
 * file, and skip ignored ones.
 * @typedef {[number, number[][], [number, number, number][]]} LocalTree
 */

/**
 * @typedef {object} Violation
 * @property {number} property an index into the overview's properties
 * @property {number[]} nodes the instance's node, then its daughters i and j, if it has them
 * @property {string} message
 * @property {number} [line] absent in a repair
 * @property {number} [column]
 * @property {number} [signature] an index into `signatures`; absent if it cannot be marked
 * @property {string} [site] its words, as a baseline has them; absent likewise
 * @property {string} address its node and its daughters as `check` gives them, with a space between
 * @property {number[]} [words] in a dependency tree, the IDs that `check` gives as `word_ids`
 * @property {string} [change] an audit's suggestion, as src/analysis/change/tree_change.hpp has it
 * @property {true} [changed] in a diff, the other version lacks it
 * @property {Violation[]} [folded] the other instances of the same fault, which have no entries
 */

/**
 * @typedef {object} Repair
 * @property {"optimal" | "best-so-far" | "none" | "undecided"} status
 * @property {Analysis} [after] absent where there is no repair
 * @property {number} [confidence] 0 where not all ties were found
 * @property {string} [change] its edits, in the notation of a Violation's
 * @property {Edit[]} edits
 */

/**
 * What a mark is for: a Violation, or a Repair.
 * @typedef {{signature?: number, site?: string, change?: string}} Markable
 */

/**
 * @typedef {object} Edit
 * @property {string} kind
 * @property {string} description
 * @property {number[]} from the nodes that it is about in the tree
 * @property {number[]} to and those in the repair
 */

export {};
