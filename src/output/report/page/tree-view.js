// One tree, beside its repair or the old grammar's verdict if it has one.

import { button, fillWith, html, keyHint } from "./dom.js";
import { EditList, nearestEdited, repairVerdicts } from "./edit-list.js";
import { leavesOf } from "./nodes.js";
import { Pane } from "./pane.js";
import { Review } from "./review.js";
import { noChoice } from "./route.js";
import { offendingLeaves, sentenceLine } from "./sentence.js";
import { codeText, figure, isolated, spelledOut } from "./wording.js";

/** @import { App } from "./app.js" */
/** @import { Route } from "./route.js" */
/** @import { Tree } from "./types.js" */

/**
 * @param {App} app
 * @param {Tree} tree
 * @returns {Partial<Route>} the first violation that the filters ask for, unmarked if one is
 */
export function firstChoice(app, tree) {
  const selection = app.selection();
  const [first] = [
    ...selection.withMark(tree, app.route.mark || "unmarked"),
    ...selection.violations(tree),
  ];
  const gone = selection.goneViolations(tree)[0];
  if (first) {
    return { violation: String((tree.now.violations ?? []).indexOf(first) + 1) };
  }
  return gone ? { before: String((tree.before?.violations ?? []).indexOf(gone) + 1) } : {};
}

export class TreeView {
  /**
   * @param {App} app
   * @param {Tree} tree
   */
  constructor(app, tree) {
    this.app = app;
    this.tree = tree;
    this.title = spelledOut(tree.id);
    this.review = new Review(app, tree);
    this.edits = tree.repair?.after && new EditList(tree.repair, this.chooser("edit"), this.review);
    this.before = this.oldPane();
    this.now = this.mainPane();
    this.repaired = this.repairPane();
    this.panes = [this.before, this.now, this.repaired].flatMap((pane) => pane ?? []);
    this.heading = html("h1", { tabindex: "-1" }, isolated(tree.id));
    this.sentence = html("p", { class: "open-sentence" });
    this.position = html("span", { class: "quiet" });
    this.features = button({ click: () => this.toggle("features") }, "Features", keyHint("f"));
    this.unfolded = button({ click: () => this.toggle("unfolded") }, "Unfold", keyHint("x"));
    // Arcs are wide and low, so their findings go below them. An entry must stay in sight.
    const alone = tree.arcs && !tree.entry ? "stacked" : "single";
    const layout = `panes ${this.panes.length > 1 ? "paired" : alone}`;
    this.element = html(
      "div",
      { class: "tree-view" },
      this.header(),
      this.sentence,
      html("div", { class: layout }, this.panes.map((pane) => pane.element)),
    );
    /** @type {Record<string, () => void>} */
    this.keys = {
      j: () => this.review.stepViolation(1),
      k: () => this.review.stepViolation(-1),
      n: () => this.review.stepTree(1),
      p: () => this.review.stepTree(-1),
      e: () => this.review.mark("error"),
      a: () => this.review.mark("acceptable"),
      y: () => this.review.decide("accepted"),
      r: () => this.review.decide("rejected"),
      u: () => this.review.undoOrRemove(),
      f: () => this.toggle("features"),
      x: () => this.toggle("unfolded"),
      s: () => this.now.satisfied.toggle(),
      Escape: () => app.openList(),
    };
  }

  /** @param {keyof noChoice} key */
  chooser(key) {
    return (/** @type {number} */ index) =>
      this.app.replace({ ...noChoice, [key]: String(index + 1) });
  }

  paneOptions() {
    const { overview, files } = this.app.data;
    const { arcs = false, file } = this.tree;
    return { properties: overview.properties, file: files[file], arcs, changed: "new" };
  }

  mainPane() {
    const { app, tree } = this;
    const failed = tree.repair && !tree.repair.after && repairVerdicts[tree.repair.status];
    return new Pane(app.data, tree.now, {
      ...this.paneOptions(),
      name: tree.before ? "After" : "Tree",
      edited: tree.repair?.edits.flatMap((edit) => edit.from),
      preface: failed ? html("p", { class: "notice" }, failed) : undefined,
      choose: this.chooser("violation"),
      review: this.review,
      entry: tree.entry,
    });
  }

  oldPane() {
    const { data } = this.app;
    if (!data.diff || !this.tree.before) {
      return undefined;
    }
    return new Pane(data, this.tree.before, {
      ...this.paneOptions(),
      name: "Before",
      properties: data.diff.before.properties,
      changed: "gone",
      choose: this.chooser("before"),
    });
  }

  repairPane() {
    const { repair } = this.tree;
    return (
      repair?.after &&
      new Pane(this.app.data, repair.after, {
        ...this.paneOptions(),
        name: "Repair",
        edited: repair.edits.flatMap((edit) => edit.to),
        preface: this.edits?.element,
        choose: (index) => this.repaired?.choose(index),
      })
    );
  }

  header() {
    const { app, tree } = this;
    const place = codeText(`${app.data.files[tree.file]}:${tree.line}`);
    const noun = tree.entry ? "entry" : "tree";
    /** @type {(step: 1 | -1, name: string, arrow: string) => HTMLElement} */
    const stepper = (step, name, arrow) =>
      button({ "aria-label": name, title: name, click: () => this.review.stepTree(step) }, arrow);
    return html(
      "div",
      { class: "heading-row" },
      html(
        "header",
        { class: "text-row tree-title" },
        this.heading,
        tree.change && html("span", { class: "tag" }, tree.change),
        html("span", { class: "quiet" }, place),
      ),
      html("div", { class: "button-row" }, this.features, !tree.arcs && this.unfolded),
      html(
        "nav",
        { class: "button-row", "aria-label": "Trees" },
        button({ click: () => app.openList() }, "List", keyHint("l")),
        stepper(-1, `Previous ${noun}`, "‹"),
        this.position,
        stepper(1, `Next ${noun}`, "›"),
      ),
    );
  }

  /** @param {"features" | "unfolded"} setting */
  toggle(setting) {
    this.app.settings[setting] = !this.app.settings[setting];
    this.applySettings();
  }

  applySettings() {
    const { features, unfolded } = this.app.settings;
    this.features.ariaPressed = String(features);
    this.unfolded.ariaPressed = String(unfolded);
    for (const pane of this.panes) {
      pane.draw().showFeatures(features);
      pane.draw().unfoldAll(unfolded);
    }
  }

  update() {
    const { app, tree } = this;
    const hadFocus = this.element.contains(document.activeElement);
    const chosen = this.review.chosen();
    const old = Number(app.route.before) - 1;
    const editIndex = Number(app.route.edit) - 1;
    if (!this.now.drawing) {
      this.applySettings();
    }
    this.now.choose(chosen);
    this.before?.choose(old);
    this.repaired?.choose(-1);
    this.edits?.update(editIndex);
    const edit = tree.repair?.edits[editIndex];
    if (edit) {
      this.now.draw().light(edit.from, "edit");
      this.repaired?.draw().light(edit.to, "edit");
    }

    const violation = tree.now.violations?.[chosen] ?? tree.before?.violations?.[old];
    if (violation && this.before) {
      // Else the other version might keep that place folded, or out of sight.
      const other = chosen < 0 ? this.now : this.before;
      other.draw().light(violation.nodes, violation.changed ? "good" : "bad");
    }
    const mended = violation && tree.repair && nearestEdited(tree.repair, violation.nodes);
    if (mended !== undefined) {
      this.repaired?.draw().scrollToNode(mended);
    }
    const shown = violation ? [violation] : (tree.now.violations ?? []);
    const offending = offendingLeaves(this.now.nodes, shown, tree.arcs ?? false);
    const selection = app.selection();
    const found = selection.search.foundIn(tree);
    this.showSentence(sentenceLine(leavesOf(this.now.nodes), offending, Infinity, found));

    const rank = selection.holds(tree) ? figure(selection.rankOf(tree) + 1) : "–";
    this.position.textContent = `${rank} of ${figure(selection.trees().length)}`;
    this.panes.forEach((pane) => pane.fitFindings());
    if (hadFocus && !edit) {
      this.enter();
    }
  }

  /** @param {HTMLElement} line which scrolls if it is long, and opens at the offending words */
  showSentence(line) {
    fillWith(this.sentence, line);
    const fault = line.querySelector("mark > bdi")?.getBoundingClientRect();
    const height = parseFloat(getComputedStyle(line).lineHeight);
    if (fault) {
      // Whole lines, with one of context above.
      const down = fault.top + fault.height / 2 - line.getBoundingClientRect().top;
      line.scrollTop = (Math.floor(down / height) - 1) * height;
    }
  }

  /** The focus follows the choice, so a screen reader says where a key has led. */
  enter() {
    const item = this.element.querySelector(".chosen");
    (item?.querySelector("button") ?? this.heading).focus({ preventScroll: true });
    // Only the findings scroll: moving the page would take the drawing out of sight.
    const findings = item?.closest(".pane-findings");
    if (item && findings) {
      const [inner, outer] = [item.getBoundingClientRect(), findings.getBoundingClientRect()];
      const below = Math.max(0, inner.bottom - outer.bottom + 12);
      findings.scrollTop += Math.min(below, inner.top - outer.top - 12);
    }
  }
}
