#include "treebank/brackets/writer.hpp"

#include <utility>

#include "support/strings.hpp"
#include "treebank/brackets/escapes.hpp"
#include "treebank/brackets/label.hpp"
#include "treebank/brackets/nltk_features.hpp"

namespace pg {
namespace {

/// Whether a reader would take this text, in a label's place, for just that category.
bool is_plain_category(std::string_view category) {
  const bool splits =
      !category.starts_with('-') && category.find_first_of("-=") != std::string_view::npos;
  return !is_reserved_label(category) && !splits &&
         category.find_first_of("[ ") == std::string_view::npos && !contains(category, "##");
}

void append_name(std::string& out, std::string_view name, bool in_quotes = false) {
  if (!in_quotes && !name.empty() && name.find_first_of(" \"[],=|") == std::string_view::npos) {
    append_escaped(out, name, Setting::category);
    return;
  }
  out += '"';
  append_escaped(out, name, Setting::quotes);
  out += '"';
}

void append_label(std::string& out, const Avm& label, bool is_leaf, bool in_quotes = false) {
  const std::size_t begin = out.size();
  const Value* category = label.find(builtin::cat);
  const bool plain = category != nullptr && category->atoms().size() == 1 &&
                     is_plain_category(category->atoms().front());
  if (plain) {
    append_escaped(out, category->atoms().front(), Setting::category);
  }
  const std::size_t list = out.size();
  char separator = '[';
  for (const auto& [feature, value] : label.entries()) {
    const bool implied = feature == builtin::leaf ||
                         (is_leaf && (feature == builtin::word || feature == builtin::lower));
    if (implied || (plain && feature == builtin::cat)) {
      continue;
    }
    out += std::exchange(separator, ',');
    append_name(out, feature);
    char before_atom = '=';
    for (const std::string& atom : value.atoms()) {
      out += std::exchange(before_atom, '|');
      append_name(out, atom, in_quotes);
    }
  }
  if (separator == ',') {
    out += ']';
  } else if (!plain) {
    out += "[]";
  }
  // Values such as 'a' and ?x would be taken for NLTK's notation.
  const std::string_view written = std::string_view(out).substr(list);
  if (!in_quotes &&
      (contains(written, "='") || contains(written, "=?") || contains(written, "=<") ||
       contains(written, "={")) &&
      read_nltk_features(written)) {
    out.resize(begin);
    append_label(out, label, is_leaf, true);
  }
}

Avm without_word(Avm label) {
  label.erase(builtin::word);
  label.erase(builtin::lower);
  return label;
}

/// Writes a `-NONE-` as the Penn Treebank does, unless that would lose some feature.
bool append_empty_element(std::string& out, const Tree& tree, NodeId node) {
  const Avm& label = tree.label(node);
  if (!tree.annotations().empty_elements || !tree.is_leaf(node) ||
      label.category() != empty_element_label) {
    return false;
  }
  const Value* index = label.find(builtin::index);
  const std::string word =
      std::string(tree.word(node)) + (index != nullptr ? '-' + join(index->atoms(), "-") : "");
  Avm read_back;
  read_back.set(builtin::cat, {empty_element_label});
  if (mark_as_empty(word, read_back) != tree.word(node) ||
      label_in_brackets(read_back) != label_in_brackets(without_word(label))) {
    return false;
  }
  out.append(empty_element_label).append(" ");
  append_escaped(out, word, Setting::word);
  return true;
}

/// A phrase of a few short leaves reads best on one line.
bool fits_on_a_line(const Tree& tree, NodeId phrase) {
  constexpr std::size_t most_features = 8;
  std::size_t features = 0;
  for (NodeId node = phrase + 1; node < tree.end(phrase); ++node) {
    features += tree.label(node).entries().size();
    if (!tree.is_leaf(node) || features > most_features) {
      return false;
    }
  }
  return true;
}

}  // namespace

std::string to_brackets(const Tree& tree, Layout layout) {
  if (tree.empty()) {
    return "(-NONE- *)";
  }
  struct Open {
    NodeId end;
    bool breaks_lines;
  };
  std::vector<Open> open;
  std::string out;
  for (NodeId node = 0; node < tree.size(); ++node) {
    if (!open.empty() && open.back().breaks_lines) {
      out.append("\n").append(2 * open.size(), ' ');
    } else if (!open.empty()) {
      out += ' ';
    }
    out += '(';
    if (!tree.is_leaf(node)) {
      append_label(out, tree.label(node), false);
      open.push_back({tree.end(node), layout == Layout::indented && !fits_on_a_line(tree, node)});
      continue;
    }
    if (!append_empty_element(out, tree, node)) {
      append_label(out, tree.label(node), true);
      out += ' ';
      append_escaped(out, tree.word(node), Setting::word);
    }
    out += ')';
    for (; !open.empty() && open.back().end == node + 1; open.pop_back()) {
      out += ')';
    }
  }
  return out;
}

std::string label_in_brackets(const Avm& label) {
  std::string out;
  append_label(out, label, false);
  return out;
}

std::string with_id(std::string_view brackets, std::string_view id, Layout layout) {
  std::string out = "( " + join(split(brackets, '\n'), "\n  ");
  out += layout == Layout::indented ? "\n  (ID " : " (ID ";
  append_escaped(out, id, Setting::word);
  out += "))";
  return out;
}

}  // namespace pg
