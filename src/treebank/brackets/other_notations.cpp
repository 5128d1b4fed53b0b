// Other notations balance their brackets too, and would be read as trees of nonsense.

#include <algorithm>

#include "support/strings.hpp"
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

/// `(w / want-01`, or `(w/want-01 :ARG0 ...`, which only its role tells from a slash category.
bool is_penman(const std::vector<std::string_view>& fields) {
  if (fields.size() < 3 || fields[0].size() < 2 || fields[0][1] < 'a' || fields[0][1] > 'z') {
    return false;
  }
  if (fields[1] == "/") {
    return !fields[2].starts_with('(') && !fields[2].starts_with(')');
  }
  const std::size_t role = fields[0].ends_with('/') || fields[1].starts_with('/') ? 2 : 1;
  return (role == 2 || contains(fields[0], "/")) && !contains(fields[role - 1], ")") &&
         fields[role].size() > 2 && fields[role].starts_with(':') && !contains(fields[role], ")");
}

/// The forms that a file of Common Lisp, Emacs Lisp, Scheme or Clojure starts with.
bool is_lisp_form(std::string_view name) {
  constexpr std::string_view forms =
      "defun defmacro defvar defparameter defconstant defconst defcustom defgroup defclass "
      "defstruct defgeneric defmethod defpackage defsystem in-package eval-when declaim setq setf "
      "require provide lambda define define-syntax define-module define-library use-modules "
      "import defn ns";
  return std::ranges::count(split(forms, ' '), name) > 0;
}

}  // namespace

std::string_view other_bracket_notation(std::string_view text) {
  text = text.substr(0, 256);
  if (text.starts_with('(')) {
    const std::vector<std::string_view> tokens = split_fields(text, " \t\n");
    if (is_penman(tokens)) {
      return "a graph in PENMAN notation, as AMR has";
    }
    if (is_lisp_form(tokens[0].substr(1))) {
      return "a Lisp program";
    }
  }
  const std::vector<std::string_view> fields = split_fields(take_until(text, '\n'), " \t");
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
