// The edits are replayed on the written tree, which also holds what the edited tree lacks. Empty
// elements stay under their mother, or go to hers where she is unwrapped; a new phrase takes in
// those that stand between its daughters. The lines of what is displaced are indented with it.

#include <algorithm>
#include <set>
#include <utility>

#include "model/edited_tree.hpp"
#include "support/strings.hpp"
#include "treebank/brackets/brackets.hpp"
#include "treebank/brackets/escapes.hpp"
#include "treebank/brackets/label.hpp"
#include "treebank/brackets/label_spelling.hpp"
#include "treebank/brackets/written_tree.hpp"

namespace pg {
namespace {

class BracketRewriter {
 public:
  BracketRewriter(std::string_view entry, const EditedTree& edited)
      : original_(edited.unedited()),
        tree_(original_),
        written_(entry, edited.source(), edited.edits().size()),
        style_(contains(entry, "## ") ? ListStyle::spmrl : ListStyle::square),
        has_implied_root_(edited.source().offset(0) == 0 && written_.parts[0].label.empty()) {}

  void apply(const Edit& edit) {
    switch (edit.kind) {
      case EditKind::wrap:
        wrap(edit);
        break;
      case EditKind::unwrap:
        unwrap(edit.node);
        break;
      case EditKind::move:
      case EditKind::reorder:
        move(edit);
        break;
      case EditKind::insert:
        part(tree_.size()) = {.kind = Kind::leaf, .opening = "(", .gap = " ", .closing = ")"};
        put(tree_.size(), edit.mother, place_among_daughters(edit.mother, edit.index));
        break;
      case EditKind::remove:
        take_out(edit.node);
        break;
      default:
        break;
    }
    tree_.apply(edit);
  }

  std::string finish() {
    for (const NodeId node : tree_.preorder()) {
      if (tree_.is_new(node) || tree_.label(node) != original_.label(node)) {
        spell(node);
      }
    }
    if (has_implied_root_ && !root_can_stay_implied()) {
      spell_out_root();
    }
    for (const NodeId phrase : reshaped_) {
      guard_bare_words(phrase);
    }
    return written_.text();
  }

 private:
  using Kind = WrittenPart::Kind;

  WrittenPart& part(NodeId node) { return written_.parts[node]; }

  std::ptrdiff_t column_of(NodeId node) const {
    return static_cast<std::ptrdiff_t>(written_.column_of(node));
  }

  std::ptrdiff_t place_of(NodeId node, NodeId mother) {
    return std::ranges::find(part(mother).parts, node) - part(mother).parts.begin();
  }

  /// Directly after the daughter before it, or else directly before the first.
  std::ptrdiff_t place_among_daughters(NodeId mother, std::uint32_t index,
                                       NodeId absent = no_node) {
    std::vector<NodeId> daughters = tree_.daughters(mother);
    std::erase(daughters, absent);
    return index == 0 ? place_of(daughters.front(), mother)
                      : place_of(daughters[index - 1], mother) + 1;
  }

  /// The first of these sisters used to start in `old_column`.
  void indent_like_first(const std::vector<NodeId>& sisters, std::ptrdiff_t old_column) {
    const std::ptrdiff_t columns = column_of(sisters.front()) - old_column;
    for (const NodeId sister : sisters) {
      if (sister != sisters.front()) {
        shift_lines(part(sister).space, columns);
      }
      written_.shift_inside(sister, columns);
    }
  }

  void wrap(const Edit& edit) {
    const NodeId added = tree_.size();
    const NodeId first = tree_.daughters(edit.mother)[edit.index];
    const NodeId last = tree_.daughters(edit.mother)[edit.index + edit.count - 1];
    const std::ptrdiff_t column = column_of(first);
    std::vector<NodeId>& sisters = part(edit.mother).parts;
    const auto begin = sisters.begin() + place_of(first, edit.mother);
    const auto end = sisters.begin() + place_of(last, edit.mother) + 1;
    part(added) = {.kind = Kind::phrase,
                   .space = std::exchange(part(first).space, " "),
                   .opening = "(",
                   .label = respell_label("", plain_label(edit.label), style_, false),
                   .parts = {begin, end},
                   .closing = ")"};
    sisters.insert(sisters.erase(begin, end), added);
    indent_like_first(part(added).parts, column);
    reshaped_.insert({added, edit.mother});
  }

  void unwrap(NodeId phrase) {
    const NodeId mother = tree_.mother(phrase);
    const std::ptrdiff_t column = column_of(part(phrase).parts.front());
    const std::vector<NodeId> freed = part(phrase).parts;
    part(freed.front()).space = part(phrase).space;
    std::vector<NodeId>& sisters = part(mother).parts;
    sisters.insert(sisters.erase(sisters.begin() + place_of(phrase, mother)), freed.begin(),
                   freed.end());
    indent_like_first(freed, column);
    reshaped_.insert(mother);
    reshaped_.erase(phrase);
  }

  void move(const Edit& edit) {
    const std::ptrdiff_t column = column_of(edit.node);
    take_out(edit.node);
    put(edit.node, edit.mother,
        edit.kind == EditKind::move ? place_of_move(edit)
                                    : place_among_daughters(edit.mother, edit.index, edit.node));
    indent_like_first({edit.node}, column);
  }

  /// The place that takes the node past the fewest empty elements.
  std::ptrdiff_t place_of_move(const Edit& edit) {
    NodeId left = tree_.mother(edit.node);
    while (left != no_node && tree_.mother(left) != edit.mother) {
      left = tree_.mother(left);
    }
    if (left == no_node) {
      return edit.index == 0 ? 0 : std::ssize(part(edit.mother).parts);
    }
    return place_of(left, edit.mother) + (edit.index > tree_.index_in_mother(left) ? 1 : 0);
  }

  void take_out(NodeId node) {
    const NodeId mother = tree_.mother(node);
    std::vector<NodeId>& sisters = part(mother).parts;
    const auto next = sisters.erase(sisters.begin() + place_of(node, mother));
    // What follows takes over the start of the phrase, or of the line.
    if (next != sisters.end() && (next == sisters.begin() || !contains(part(*next).space, "\n"))) {
      part(*next).space = part(node).space;
    }
    reshaped_.insert(mother);
  }

  /// It is laid out as its neighbours are.
  void put(NodeId node, NodeId mother, std::ptrdiff_t place) {
    std::vector<NodeId>& sisters = part(mother).parts;
    const std::ptrdiff_t model = std::min(std::max(place, 1L), std::ssize(sisters) - 1);
    part(node).space = part(sisters[static_cast<std::size_t>(model)]).space;
    if (place == 0) {
      std::swap(part(node).space, part(sisters.front()).space);
    }
    sisters.insert(sisters.begin() + place, node);
    reshaped_.insert(mother);
  }

  /// Without what a label leaves unsaid.
  Avm plain_label(LabelId id) const {
    Avm label = tree_.table()[id];
    if (label.find(builtin::leaf)->contains("+")) {
      label.erase(builtin::word);
    }
    label.erase(builtin::leaf);
    return label;
  }

  void spell(NodeId node) {
    WrittenPart& written = part(node);
    Avm label = plain_label(tree_.label(node));
    if (tree_.is_leaf(node)) {
      spell_word(node);
      spell_notes(node, label);
      bracket(written);
    }
    written.label =
        respell_label(written.label, label, style_, tree_.source().annotations().empty_elements);
  }

  void spell_word(NodeId leaf) {
    const std::string word = tree_.table()[tree_.label(leaf)].find(builtin::word)->text();
    if (tree_.is_new(leaf) || word != tree_.source().word(leaf)) {
      // In psd, these would be empty elements.
      part(leaf).words = is_historical_trace(word) ? "\\u{}" : "";
      append_escaped(part(leaf).words, word, Setting::word);
    }
  }

  /// Takes out of `label` what the notes say.
  void spell_notes(NodeId leaf, Avm& label) {
    std::vector<WrittenPart> kept;
    for (WrittenPart note : part(leaf).notes) {
      const Value* old = tree_.source().label(leaf).find(note.label);
      const Value* value = label.find(note.label);
      const bool is_single = value != nullptr && value->atoms().size() == 1;
      if (is_single && !note.words.empty() && (old == nullptr || *old != *value)) {
        note.words.clear();
        append_escaped(note.words, value->text(), Setting::word);
      }
      if (is_single && !note.words.empty()) {
        label.erase(note.label);
      }
      if (is_single || note.words.empty()) {
        kept.push_back(std::move(note));
      }
    }
    part(leaf).notes = std::move(kept);
  }

  static void bracket(WrittenPart& leaf) {
    if (leaf.is_bare()) {
      leaf.opening = "(";
      leaf.label = "[]";
      leaf.gap = " ";
      leaf.closing = leaf.words.ends_with('\\') ? " )" : ")";
    }
  }

  /// An outer bracket with no label is a node only while it has several daughters.
  bool root_can_stay_implied() {
    std::size_t daughters = 0;
    for (const NodeId index : part(0).parts) {
      const WrittenPart& inner = part(index);
      if (inner.kind == Kind::leaf && inner.label == "ID") {
        return false;
      }
      const bool is_aside = inner.label == "ID" || is_metadata_label(inner.label) ||
                            (inner.label.empty() && !inner.is_bare());
      daughters += inner.kind == Kind::other && is_aside ? 0 : 1;
    }
    return !(reshaped_.contains(0) && daughters < 2) && part(0).label.empty() &&
           !part(part(0).parts.front()).is_bare();
  }

  /// The root gets a bracket of its own, and the id stays in the outer one.
  void spell_out_root() {
    WrittenPart& root = part(0);
    std::vector<NodeId> inside;
    for (const NodeId index : root.parts) {
      if (part(index).kind == Kind::other && part(index).label == "ID") {
        written_.after += part(index).space + part(index).words;
      } else {
        inside.push_back(index);
      }
    }
    root.parts = inside;
    root.label = root.label.empty() ? "ROOT" : root.label;
    written_.before = "( ";
    written_.after += std::exchange(root.closing, ")");
    written_.shift_inside(0, std::ssize(root.label) + 2);
  }

  /// A phrase of bare words alone would be read as one leaf, and a first one as a missing label.
  void guard_bare_words(NodeId phrase) {
    const std::vector<NodeId>& inner = part(phrase).parts;
    const bool all_bare =
        std::ranges::all_of(inner, [this](NodeId one) { return part(one).is_bare(); });
    for (std::size_t index = 0; index < inner.size(); ++index) {
      const bool precedes_note =
          index + 1 < inner.size() && is_note_label(part(inner[index + 1]).label);
      if (part(inner[index]).kind == Kind::leaf && (all_bare || precedes_note)) {
        bracket(part(inner[index]));
      }
    }
    if (part(phrase).label.empty() && part(inner.front()).is_bare()) {
      part(phrase).label = "[]";
    }
  }

  const EditedTree original_;
  EditedTree tree_;
  WrittenTree written_;
  ListStyle style_;
  bool has_implied_root_;
  std::set<NodeId> reshaped_;  ///< the phrases whose daughters have changed
};

}  // namespace

std::string rewrite_brackets(std::string_view entry, const EditedTree& edited) {
  BracketRewriter rewriter(entry, edited);
  for (const Edit& edit : edited.edits()) {
    rewriter.apply(edit);
  }
  return rewriter.finish();
}

}  // namespace pg
