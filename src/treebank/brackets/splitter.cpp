// Brackets delimit trees, and layout counts only once brackets have failed:
//
// - A tree that is never closed ends before the next line that opens a bracket in its column.
//   Sound files have such lines inside trees too, so that waits until the tree is known to be
//   damaged: the file has ended, the tree has outgrown the limit, such a line opens a second outer
//   bracket, as in (ROOT ... (ROOT, or the trees around it have no such lines.
// - A surplus ")" means that a tree closed early. So all that has come since the last line that
//   began in the trees' column, a group, is held back until the next such line.

#include <algorithm>
#include <deque>

#include "support/strings.hpp"
#include "support/unicode.hpp"
#include "treebank/brackets/balance.hpp"
#include "treebank/brackets/brackets.hpp"
#include "treebank/brackets/comments.hpp"
#include "treebank/brackets/tree_column.hpp"
#include "treebank/limits.hpp"

namespace pg {
namespace {

// A leaf may carry three brackets that are no nodes: (lemma x), (exp_seg x), (exp_abbrev x).
constexpr std::size_t most_brackets = 4 * limits::nodes;

// Trees that all stand on one line must not be held back for ever.
constexpr std::size_t largest_group = std::size_t{1} << 20U;

// How far it takes to tell what starts a line.
constexpr std::size_t line_reach = 4096;

class BracketSplitter : public Splitter {
 public:
  std::size_t split(std::string_view text, Ending ending, std::vector<Entry>& entries) override {
    text_ = text;
    at_end_ = ending != Ending::more_to_come;
    entries_ = &entries;
    at_ = 0;
    has_unclosed_comment_ = false;
    start_group(0);
    bool complete = true;
    while (complete && skip_space()) {
      complete = read_item();
    }
    if (at_end_ || (complete && at_ - group_.begin > largest_group)) {
      start_group(at_);
    }
    // The group will be read again, as if for the first time.
    entries.resize(group_.first_entry);
    seen_tree_ = group_.follows_tree;
    layouts_ = group_.layouts;
    starts_in_line_ = group_.begin > 0 ? text[group_.begin - 1] != '\n' : starts_in_line_;
    consumed_ += group_.begin;
    return group_.begin;
  }

  std::optional<std::size_t> restart(std::string_view text) override {
    const std::size_t bracket = column_.next_line(text, 0);
    if (bracket == npos) {
      return std::nullopt;
    }
    starts_in_line_ = false;
    known_unclosed_.clear();
    return text.rfind('\n', bracket) + 1;
  }

 private:
  struct Group {
    std::size_t begin = 0;
    std::size_t first_entry = 0;
    std::size_t first_item = npos;
    bool follows_tree = false;
    RecentLayouts layouts = {};
  };

  void start_group(std::size_t begin) {
    group_ = {begin, entries_->size(), npos, seen_tree_, layouts_};
  }

  bool skip_space() {
    while (at_ < text_.size()) {
      if (is_space(text_[at_])) {
        ++at_;
      } else if (text_.substr(at_).starts_with(no_break_space)) {
        at_ += no_break_space.size();
      } else {
        return true;
      }
    }
    return false;
  }

  /// How far a line's first item is indented; npos for any other item.
  std::size_t indent_at(std::size_t offset) const {
    const std::size_t before = offset == 0 ? npos : text_.find_last_not_of(" \t", offset - 1);
    if (before == npos) {
      return starts_in_line_ ? npos : offset;
    }
    return text_[before] == '\n' ? offset - before - 1 : npos;
  }

  /// Whether enough of an item has come to tell what it is. Cut off, "(NP" is an outer bracket.
  bool is_in_sight(std::string_view rest) const {
    return at_end_ || rest.size() > line_reach ||
           (rest.size() > label_reach && contains(rest, "\n"));
  }

  /// Returns false where more text is needed.
  bool read_item() {
    const std::string_view rest = text_.substr(at_);
    if (!is_in_sight(rest)) {
      return false;
    }
    if (starts_line_comment(rest)) {
      return skip_line();
    }
    if (const std::size_t comment = has_unclosed_comment_ ? 0 : block_comment_size(rest)) {
      return skip_block_comment(comment);
    }
    const std::size_t indent = indent_at(at_);
    const bool opens = rest.front() == '(';
    const bool leads =
        indent != npos && rest.front() != ')' &&
        (!seen_tree_ || indent <= column_.indent || (opens && is_outer_label(opening_label(rest))));
    if (leads) {
      start_group(at_ - indent);
    } else if (at_ - group_.begin > largest_group && rest.front() != ')') {
      start_group(at_);
    }
    group_.first_item = std::min(group_.first_item, at_);

    if (rest.front() == ')') {
      merge_group();
      return true;
    }
    if (!opens || (leads && !seen_tree_ && is_title_in_parentheses(line_at(text_, at_)))) {
      return read_text(leads);
    }
    if (leads) {
      column_.indent = indent;
      column_.follows_text = false;
    }
    return read_tree();
  }

  bool skip_line() {
    const std::size_t newline = text_.find('\n', at_);
    at_ = newline == npos && !at_end_ ? at_ : std::min(newline, text_.size());
    return newline != npos || at_end_;
  }

  bool skip_block_comment(std::size_t size) {
    if (size != npos) {
      at_ += size;
      return true;
    }
    if (!at_end_) {
      return false;
    }
    // Taking it at its word would lose every tree after it.
    has_unclosed_comment_ = true;
    entries_->push_back(Entry::aside(at_, {.code = "comment",
                                           .size = 2,
                                           .message = "this comment is never closed",
                                           .help = "end /* with */, and /~* with *~/"}));
    return skip_line();
  }

  void merge_group() {
    entries_->resize(group_.first_entry);
    at_ = std::min(text_.find_first_not_of(')', at_), text_.size());
    entries_->push_back(Entry::unclosed(group_.first_item, at_));
  }

  bool read_text(bool leads) {
    const std::size_t begin = at_;
    const std::size_t end = find_unescaped(text_, "\n()", begin);
    const std::string_view text = trim(text_.substr(begin, end - begin));
    const bool is_markup = text.starts_with('<') && text.ends_with('>');
    const bool is_title = leads && !line_holds_a_tree(line_at(text_, begin));
    if (leads && !skip_line()) {
      return false;
    }
    if (!is_title) {
      at_ = end;
      column_.follows_text = column_.follows_text || leads;
    }
    if (!is_markup && (seen_tree_ || !is_title)) {
      warn_of_text(begin, trim(text_.substr(begin, at_ - begin)));
    }
    return true;
  }

  void warn_of_text(std::size_t begin, std::string_view text) {
    entries_->push_back(Entry::aside(
        begin, {.severity = Severity::warning,
                .code = "text-between-trees",
                .size = text.size(),
                .message = quote(text) + " is outside every tree, and is skipped",
                .help = "move it into its tree, or start the line with # if it is a comment"}));
  }

  bool read_tree() {
    const std::size_t begin = at_;
    column_.passes_over_leaves = false;
    Balance balance(begin);
    if (is_known_unclosed(begin) || !scan_unless_repeated(balance)) {
      return add_unclosed(column_.next_line(text_, begin));
    }
    const std::string_view scanned = text_.substr(0, balance.end());
    const bool hides_trees = may_hide_trees(balance);
    if (!balance.closed() && (at_end_ || balance.end() < text_.size())) {
      // Before the first ")", a line in the column only continues a very deep tree.
      const std::size_t from = balance.end() == text_.size() ? begin : scanned.find(')', begin);
      const std::size_t next = find_next_tree(scanned, from);
      if (next != npos) {
        note_unclosed(scanned, next);
        return add_unclosed(next);
      }
      balance.scan(text_, npos);
    }
    if (!balance.closed()) {
      // A line in the column that was worth going back to has been found above.
      return at_end_ && add_unclosed(column_.next_line(text_, scanned.size() - 1));
    }
    return add_balanced(balance.end(), hides_trees);
  }

  /// Returns false where more text is needed.
  bool add_balanced(std::size_t end, bool may_hide_trees) {
    const std::string_view tree = text_.substr(at_, end - at_);
    TreeLayout layout = may_hide_trees ? layout_of(tree, column_) : TreeLayout::indented;
    if (layout == TreeLayout::doubtful && !layouts_.show_free_layout()) {
      const std::string_view after = text_.substr(end, RecentLayouts::reach);
      if (after.size() < RecentLayouts::reach && !at_end_) {
        return false;
      }
      switch (layouts_.weigh(text_.substr(0, end), at_, after, column_)) {
        case RecentLayouts::Verdict::several_trees:
          return add_unclosed(column_.next_line(text_, at_));
        case RecentLayouts::Verdict::undecided:
          warn_if_merged(text_.substr(0, end), at_);
          break;
        case RecentLayouts::Verdict::one_tree:
          layout = TreeLayout::unindented;
          break;
      }
    }
    layouts_.add(tree, layout);
    add_tree({at_, end});
    return true;
  }

  /// Lines that each hold one word, all the way to the limit, are one endless phrase and no trees.
  std::size_t find_next_tree(std::string_view scanned, std::size_t from) {
    const std::size_t next = column_.next_line(scanned, from);
    column_.passes_over_leaves = scanned.size() < text_.size();
    column_.passes_over_leaves =
        column_.passes_over_leaves && column_.next_line(scanned, from) == npos;
    return column_.passes_over_leaves ? npos : next;
  }

  bool may_hide_trees(const Balance& balance) const {
    return balance.saw_flush_bracket() || column_.indent > 0 || column_.follows_text;
  }

  /// Returns false at a second outer bracket. It looks for one in growing stretches, so that
  /// each of many such trees is not scanned up to the limit.
  bool scan_unless_repeated(Balance& balance) const {
    for (std::size_t most = most_brackets / 1024;; most = std::min(4 * most, most_brackets)) {
      balance.scan(text_, most);
      if (may_hide_trees(balance) && is_outer_label(opening_label(text_.substr(at_))) &&
          repeats_its_label(text_.substr(0, balance.end()), at_)) {
        return false;
      }
      if (balance.closed() || balance.end() == text_.size() || most == most_brackets) {
        return true;
      }
    }
  }

  void add_tree(const Entry& entry) {
    entries_->push_back(entry);
    at_ = entry.end;
    seen_tree_ = true;
  }

  /// Ends an unclosed tree before `next`, or at the end of the text.
  bool add_unclosed(std::size_t next) {
    add_tree(Entry::unclosed(at_, at_ + trim_comments(text_.substr(at_, next - at_)).size()));
    return true;
  }

  /// Whether a later line opens a bracket in the tree's column, with the label of its root.
  bool repeats_its_label(std::string_view scanned, std::size_t begin) const {
    const std::string_view label = opening_label(text_.substr(begin));
    for (std::size_t line = column_.next_line(scanned, scanned.find(')', begin)); line != npos;
         line = column_.next_line(scanned, line)) {
      if (text_[line] == '(' && line + 1 < text_.size() &&
          opening_label(text_.substr(line)) == label) {
        return true;
      }
    }
    return false;
  }

  /// For a doubtful tree in a file whose other trees do not show that it is damaged.
  void warn_if_merged(std::string_view scanned, std::size_t begin) {
    const std::size_t next = column_.next_line(scanned, begin);
    if (next != npos && contains(line_at(scanned, begin), ")") &&
        opening_label(text_.substr(next)) == opening_label(text_.substr(begin))) {
      entries_->push_back(Entry::aside(
          begin, {.severity = Severity::warning,
                  .code = "merged-trees",
                  .message = "this tree takes in later lines that look like trees of their own",
                  .help = "if they are, a \")\" is missing here and another is surplus further "
                          "down; if not, indent them"}));
    }
  }

  /// Without this, each of many damaged trees would scan as far as the first did. Those in the
  /// later half of the scan may yet close after it, unless the file ends there.
  void note_unclosed(std::string_view scanned, std::size_t from) {
    known_unclosed_.clear();
    for (const std::size_t offset : unclosed_brackets(scanned.substr(from))) {
      if (indent_at(from + offset) <= column_.indent) {
        known_unclosed_.push_back(consumed_ + from + offset);
      }
    }
    if (!at_end_ || scanned.size() < text_.size()) {
      known_unclosed_.resize(known_unclosed_.size() / 2);
    }
  }

  bool is_known_unclosed(std::size_t offset) {
    while (!known_unclosed_.empty() && known_unclosed_.front() < consumed_ + offset) {
      known_unclosed_.pop_front();
    }
    return !known_unclosed_.empty() && known_unclosed_.front() == consumed_ + offset;
  }

  // Of the current call.
  std::string_view text_;
  bool at_end_ = false;
  std::vector<Entry>* entries_ = nullptr;
  std::size_t at_ = 0;
  Group group_;
  bool has_unclosed_comment_ = false;

  // Of the file.
  std::uint64_t consumed_ = 0;
  bool starts_in_line_ = false;
  bool seen_tree_ = false;
  TreeColumn column_;
  RecentLayouts layouts_;
  std::deque<std::uint64_t> known_unclosed_;
};

}  // namespace

std::unique_ptr<Splitter> make_bracket_splitter(const Dialect& /*dialect*/) {
  return std::make_unique<BracketSplitter>();
}

}  // namespace pg
