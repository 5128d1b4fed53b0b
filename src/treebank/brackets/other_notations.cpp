// Other notations balance their brackets too, and would be read as trees of nonsense.

#include <algorithm>

#include "text/strings.hpp"
#include "treebank/brackets/brackets.hpp"

namespace pg {
namespace {

/// `(TOP(S(NP*)`: the star stands for the word, which is in another column.
bool is_piece_of_tree(std::string_view field) {
  const std::size_t star = field.find('*');
  return star != npos && star > 1 && field.starts_with('(') && field.find(')') > star &&
         field.find_first_not_of(')', star + 1) == npos;
}

bool is_numbered_bracket(std::string_view field) {
  return field.starts_with('(') && parse_index(field.substr(1));
}

}  // namespace

std::string_view other_bracket_notation(std::string_view line) {
  const std::vector<std::string_view> fields = split_fields(line.substr(0, 256), " \t");
  if (fields.size() < 2) {
    return {};
  }
  const std::string_view first = fields[0];
  const bool opens = first.starts_with('(');
  if (first == "(<T" || first == "(<L") {
    return "a CCG derivation";
  }
  if (!opens && std::ranges::any_of(fields, is_piece_of_tree)) {
    return "columns that hold pieces of brackets, as in CoNLL-2012";
  }
  if ((first.starts_with("Tree(") || first.starts_with("('") || first.starts_with("(\"")) &&
      (first.ends_with("',") || first.ends_with("\","))) {
    return "a Python expression";
  }
  if (fields.size() < 3 || !opens) {
    return {};
  }
  if (fields[1] == "/" && first.size() > 1 && first[1] >= 'a' && first[1] <= 'z' &&
      !fields[2].starts_with('(') && !fields[2].starts_with(')')) {
    return "a graph in PENMAN notation, as AMR has";
  }
  if (fields[1] == "Root" && fields[2] == "(span") {
    return "a discourse tree of RST";
  }
  const std::size_t root = is_numbered_bracket(fields[1]) ? 1 : 0;
  if (fields.size() > root + 2 && is_numbered_bracket(fields[root]) &&
      fields[root + 1].find_first_of("()") == npos && is_numbered_bracket(fields[root + 2])) {
    return "CorpusSearch's output with numbered nodes";
  }
  return {};
}

}  // namespace pg
