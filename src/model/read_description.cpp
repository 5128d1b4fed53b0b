#include "model/read_description.hpp"

#include <map>

#include <fmt/core.h>

#include "model/unifier.hpp"
#include "model/write_description.hpp"
#include "support/diagnostic.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

class DescriptionReader {
 public:
  explicit DescriptionReader(const std::string& text) : text_(text), root_(unifier_.add_empty()) {}

  Description read() {
    skip_space();
    if (at_ < text_.size() && text_[at_] != '<') {
      read_value(root_, 0);
    } else {
      while (at_ < text_.size()) {
        read_equation();
        accept(",") || accept(";");
      }
    }
    if (at_ < text_.size()) {
      fail_expected("the end of the description");
    }
    for (const auto& [name, tag] : tags_) {
      if (!tag.is_defined) {
        fail(tag.first_use, fmt::format("no value has the tag ({})", name));
      }
    }
    return unifier_.extract(root_);
  }

 private:
  using Node = Unifier::Node;

  struct Tag {
    Node node = 0;
    std::size_t first_use = 0;
    bool is_defined = false;
  };

  [[noreturn]] void fail(std::size_t offset, std::string message) const {
    throw Error({{.file = "<description>",
                  .position = Locator(text_).at(offset),
                  .message = std::move(message),
                  .excerpt = excerpt_at(text_, offset, 1)}});
  }

  [[noreturn]] void fail_expected(std::string_view what) const {
    const std::string_view rest = text_.substr(at_);
    fail(at_, fmt::format(
                  "expected {}, found {}", what,
                  rest.empty() ? "the end" : quote(rest.substr(0, first_code_point(rest).size))));
  }

  [[noreturn]] void fail_inconsistent(std::size_t offset) {
    fail(offset,
         "the description is inconsistent: " + inconsistency_text(unifier_.inconsistency(path_)));
  }

  void skip_space() {
    while (at_ < text_.size() && (is_space(text_[at_]) || text_[at_] == '#')) {
      at_ += text_[at_] == '#' ? line_at(text_, at_).size() : 1;
    }
  }

  bool is_next(std::string_view mark) const { return text_.substr(at_).starts_with(mark); }

  bool accept(std::string_view mark) {
    if (!is_next(mark)) {
      return false;
    }
    at_ += mark.size();
    skip_space();
    return true;
  }

  void expect(std::string_view mark) {
    if (!accept(mark)) {
      fail_expected(quote(mark));
    }
  }

  std::string read_quoted() {
    const std::size_t begin = at_;
    std::string name;
    for (++at_; at_ < text_.size() && text_[at_] != text_[begin]; ++at_) {
      at_ += text_[at_] == '\\' && at_ + 1 < text_.size() ? 1 : 0;
      name += text_[at_];
    }
    if (at_++ == text_.size()) {
      fail(begin, "this quote is never closed");
    }
    return name;
  }

  /// In a path, `->` cannot be an arrow: there it ends a name such as `-`, and the path.
  std::string read_name(std::string_view what, bool is_in_path = false) {
    std::string name;
    if (is_next("\"") || is_next("'")) {
      name = read_quoted();
    } else {
      while (at_ < text_.size() && is_bare_symbol(text_.substr(at_, 1)) &&
             (is_in_path || !is_next("->"))) {
        name += text_[at_++];
      }
      if (name.empty()) {
        fail_expected(what);
      }
    }
    skip_space();
    return to_nfc(name);
  }

  Path read_path() {
    expect("<");
    Path path;
    while (!accept(">")) {
      path.push_back(Symbol::of(read_name(R"(a feature or ">")", true)));
    }
    return path;
  }

  Node reach(Node node, const Path& path, std::size_t offset) {
    const std::optional<Node> reached = unifier_.reach(node, path);
    if (!reached) {
      fail_inconsistent(offset);
    }
    return *reached;
  }

  void equate(Node left, Node right, std::size_t offset) {
    if (!unifier_.unify(left, right)) {
      fail_inconsistent(offset);
    }
  }

  void read_equation() {
    const std::size_t begin = at_;
    const Path path = read_path();
    const Node left = reach(root_, path, begin);
    expect("=");
    if (is_next("<")) {
      const Node right = reach(root_, read_path(), begin);
      path_ = path;
      equate(left, right, begin);
    } else {
      path_ = path;
      read_value(left, 0);
    }
    path_.clear();
  }

  Tag& tag_named(const std::string& name, std::size_t offset) {
    return tags_.try_emplace(name, Tag{unifier_.add_empty(), offset}).first->second;
  }

  Tag& read_tag() {
    const std::size_t begin = at_;
    expect("(");
    Tag& tag = tag_named(read_name("a tag"), begin);
    expect(")");
    return tag;
  }

  void read_value(Node node, std::size_t depth) {
    constexpr std::size_t deepest = 1000;
    const std::size_t begin = at_;
    if (depth > deepest) {
      fail(begin, fmt::format("the matrices are nested deeper than the limit of {}", deepest));
    }
    if (accept("?")) {
      Tag& variable = tag_named('?' + read_name("a variable's name"), begin);
      variable.is_defined = true;
      equate(node, variable.node, begin);
      return;
    }
    if (is_next("(")) {
      Tag& tag = read_tag();
      tag.is_defined = true;
      equate(node, tag.node, begin);
    }
    if (!accept("[")) {
      equate(node, unifier_.add_atom(Symbol::of(read_name("an atom or a matrix"))), begin);
      return;
    }
    while (!accept("]")) {
      read_feature(node, depth);
      accept(",");
    }
  }

  void read_feature(Node matrix, std::size_t depth) {
    const std::size_t begin = at_;
    const bool has_sign = is_next("+") || is_next("-");
    std::string name = read_name(R"(a feature or "]")");
    std::optional<Symbol> sign;
    if (has_sign && name.size() > 1) {
      sign = Symbol::of(name.substr(0, 1));
      name.erase(0, 1);
    }
    const Symbol feature = Symbol::of(name);
    const Node value = reach(matrix, {feature}, begin);
    path_.push_back(feature);
    if (sign) {
      equate(value, unifier_.add_atom(*sign), begin);
    } else if (accept("->")) {
      equate(value, read_tag().node, begin);
    } else if (accept("=") || accept(":")) {
      read_value(value, depth + 1);
    } else {
      fail_expected(R"("=" or "->" after the feature)");
    }
    path_.pop_back();
  }

  std::string_view text_;
  std::size_t at_ = 0;
  Unifier unifier_;
  Node root_;
  Path path_;  ///< of the value that is being read
  std::map<std::string, Tag> tags_;
};

}  // namespace

Description read_description(const std::string& text) {
  return DescriptionReader(text).read();
}

}  // namespace pg
