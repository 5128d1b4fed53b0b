#include "treebank/brackets/written_tree.hpp"

#include <algorithm>

#include "support/strings.hpp"
#include "treebank/brackets/cursor.hpp"

namespace pg {
namespace {

/// The tree's offsets say which brackets are nodes, so none of the parser's rules is needed again.
class PartReader {
 public:
  PartReader(std::string_view entry, const Tree& tree, std::vector<WrittenPart>& parts)
      : entry_(entry), tree_(tree), parts_(parts), cursor_(entry) {}

  /// Returns where the root ends.
  std::size_t read_root() {
    cursor_.move_to(tree_.offset(0));
    read_part();
    return cursor_.offset();
  }

 private:
  std::string text_from(std::size_t begin) const {
    return std::string(entry_.substr(begin, cursor_.offset() - begin));
  }

  bool is_at_node() const {
    return next_ < tree_.size() && tree_.offset(next_) == cursor_.offset();
  }

  std::string take_space() {
    const std::size_t begin = cursor_.offset();
    cursor_.peek();
    return text_from(begin);
  }

  /// The next byte that is no space. The space stays unread.
  char look_ahead() const { return BracketCursor(cursor_).peek(); }

  NodeId read_part() {
    WrittenPart part{.space = take_space()};
    if (!is_at_node()) {
      read_other(part);
      parts_.push_back(std::move(part));
      return static_cast<NodeId>(parts_.size() - 1);
    }
    const NodeId node = next_++;
    if (tree_.is_leaf(node)) {
      read_leaf(part);
    } else {
      part.kind = WrittenPart::Kind::phrase;
      read_opening(part);
      while (look_ahead() != ')') {
        part.parts.push_back(read_part());
      }
      part.closing = take_closing();
    }
    parts_[node] = std::move(part);
    return node;
  }

  void read_opening(WrittenPart& part) {
    cursor_.skip_bracket();
    part.opening = "(";
    if (!is_bracket(look_ahead())) {
      part.opening += take_space();
      part.label = cursor_.take_label();
    }
  }

  std::string take_closing() {
    const std::string space = take_space();
    cursor_.skip_bracket();
    return space + ')';
  }

  std::string take_bare_bracket() {
    const std::size_t begin = cursor_.offset();
    cursor_.take_bare_bracket();
    return text_from(begin);
  }

  void read_leaf(WrittenPart& leaf) {
    leaf.kind = WrittenPart::Kind::leaf;
    if (cursor_.current() != '(') {
      leaf.words = cursor_.take_word();
      read_notes(leaf);
      return;
    }
    // A bare bracket that is a leaf is a word, and keeps its brackets wherever it goes.
    leaf.words = take_bare_bracket();
    if (!leaf.words.empty()) {
      return;
    }
    read_opening(leaf);
    leaf.gap = take_space();
    leaf.words = cursor_.current() == '(' ? take_bare_bracket() : std::string(cursor_.take_words());
    read_notes(leaf);
    leaf.closing = take_closing();
  }

  void read_notes(WrittenPart& leaf) {
    while (look_ahead() == '(') {
      const std::size_t begin = cursor_.offset();
      WrittenPart note{.space = take_space()};
      read_opening(note);
      note.gap = take_space();
      note.words = cursor_.take_words();
      if (!is_note_label(note.label) || look_ahead() != ')') {
        cursor_.move_to(begin);
        return;
      }
      note.closing = take_closing();
      leaf.notes.push_back(std::move(note));
    }
  }

  void read_other(WrittenPart& other) {
    const std::size_t begin = cursor_.offset();
    if (cursor_.current() == '(') {
      other.label = cursor_.take_opening();
      cursor_.skip_to_closing();
    } else {
      cursor_.take_word();
      read_notes(other);
    }
    other.words = text_from(begin);
  }

  std::string_view entry_;
  const Tree& tree_;
  std::vector<WrittenPart>& parts_;
  BracketCursor cursor_;
  NodeId next_ = 0;
};

/// Keeps apart what an edit has brought together: two words, or a backslash and a bracket.
void append_apart(std::string& out, std::string_view space, std::string_view text) {
  out += space;
  if (space.empty() && !out.empty() && !text.empty() && !is_space(text.front())) {
    const bool is_word = !is_bracket(text.front());
    const bool follows_bracket = out.back() == ')' && !out.ends_with("\\)");
    if ((is_word && !follows_bracket) || is_escaped(out, out.size())) {
      out += ' ';
    }
  }
  out += text;
}

/// Returns false once it has come to `last`, of which it writes only the space.
bool append_part(std::string& out, const WrittenTree& tree, NodeId index, NodeId last) {
  const WrittenPart& part = tree.parts[index];
  if (index == last) {
    out += part.space;
    return false;
  }
  if (part.kind == WrittenPart::Kind::other) {
    append_apart(out, part.space, part.words);
    return true;
  }
  append_apart(out, part.space, part.opening + part.label + part.gap + part.words);
  for (const WrittenPart& note : part.notes) {
    out += note.space + note.opening + note.label + note.gap + note.words + note.closing;
  }
  for (const NodeId inner : part.parts) {
    if (!append_part(out, tree, inner, last)) {
      return false;
    }
  }
  const std::string_view closing = part.closing;
  const std::size_t bracket = closing.empty() ? 0 : closing.size() - 1;
  append_apart(out, closing.substr(0, bracket), closing.substr(bracket));
  return true;
}

}  // namespace

WrittenTree::WrittenTree(std::string_view entry, const Tree& tree, std::size_t spare)
    : before(entry.substr(0, tree.offset(0))), parts(tree.size() + spare) {
  after = entry.substr(PartReader(entry, tree, parts).read_root());
}

std::string WrittenTree::text() const {
  std::string out = before;
  append_part(out, *this, 0, static_cast<NodeId>(parts.size()));
  return out + after;
}

std::size_t WrittenTree::column_of(NodeId part) const {
  std::string out = before;
  append_part(out, *this, 0, part);
  return count_code_points(std::string_view(out).substr(out.rfind('\n') + 1));
}

void WrittenTree::shift_inside(NodeId part, std::ptrdiff_t columns) {
  WrittenPart& outer = parts[part];
  shift_lines(outer.closing, columns);
  if (outer.kind == WrittenPart::Kind::other) {
    shift_lines(outer.words, columns);
  }
  for (const NodeId inner : outer.parts) {
    shift_lines(parts[inner].space, columns);
    shift_inside(inner, columns);
  }
}

void shift_lines(std::string& text, std::ptrdiff_t columns) {
  for (std::size_t newline = text.find('\n'); newline != npos;
       newline = text.find('\n', newline + 1)) {
    const std::size_t end = std::min(text.find_first_not_of(' ', newline + 1), text.size());
    const std::size_t indent = end - newline - 1;
    if (indent > 0 && !is_space(text[end])) {
      const std::ptrdiff_t shifted = static_cast<std::ptrdiff_t>(indent) + columns;
      text.replace(newline + 1, indent, static_cast<std::size_t>(std::max(shifted, 1L)), ' ');
    }
  }
}

}  // namespace pg
