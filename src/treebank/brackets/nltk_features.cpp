#include "treebank/brackets/nltk_features.hpp"

#include <map>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// Each `read_` function returns false at what NLTK does not print. A path ends in a dot.
class NltkFeatureReader {
 public:
  explicit NltkFeatureReader(std::string_view text) : text_(text.substr(0, longest_label)) {}

  std::optional<NltkFeatures> read() {
    // Readers of treebanks write a lone lemma, and it may be the 'n' of rock 'n' roll.
    if (!read_list("") || !differs_from_ours_ ||
        (atoms_.size() == 1 && text_.starts_with("[lemma="))) {
      return std::nullopt;
    }
    return NltkFeatures{at_, std::move(atoms_)};
  }

 private:
  // These bound the work on a label that is not NLTK's.
  static constexpr std::size_t longest_label = 8192;
  static constexpr std::size_t longest_path = 512;
  static constexpr std::size_t most_atoms = 1024;

  bool accept(std::string_view mark) {
    const bool is_next = text_.substr(at_).starts_with(mark);
    at_ += is_next ? mark.size() : 0;
    return is_next;
  }

  std::string_view take_name() {
    const std::size_t begin = at_;
    const auto ends_name = [](char byte) {
      return is_space(byte) || contains("()[]{}<>=,/'\"|\\", {&byte, 1});
    };
    while (at_ < text_.size() && !ends_name(text_[at_]) && !text_.substr(at_).starts_with("->")) {
      ++at_;
    }
    return text_.substr(begin, at_ - begin);
  }

  void add(std::string_view path, std::string_view atom) {
    atoms_.emplace_back(to_nfc(path.substr(0, path.size() - 1)), to_nfc(atom));
  }

  bool read_list(const std::string& path) {
    if (path.size() > longest_path || !accept("[")) {
      return false;
    }
    for (bool is_first = true; !accept("]"); is_first = false) {
      if (!is_first && !accept(",")) {
        return false;
      }
      accept(" ");
      if (!read_item(path) || atoms_.size() > most_atoms) {
        return false;
      }
    }
    if (!accept("/")) {
      return true;
    }
    differs_from_ours_ = true;
    return read_value(path + "slash.");
  }

  bool read_item(const std::string& mother) {
    const std::string_view sign = accept("+") ? "+" : "";
    const std::string_view truth = sign.empty() && accept("-") ? "-" : sign;
    const std::string name(take_name());
    const std::string path = mother + name + (name == "cat" || name == "slash" ? "_." : ".");
    if (name.empty()) {
      return false;
    }
    if (!truth.empty()) {
      add(path, truth);
      differs_from_ours_ = true;
      return true;
    }
    return accept("->") ? read_reference(path) : accept("=") && read_value(path);
  }

  /// The `(1)` of a shared value, or nothing.
  std::string_view take_tag() {
    const std::size_t end = text_.find_first_not_of("0123456789", at_ + 1);
    if (end == std::string_view::npos || text_[at_] != '(' || text_[end] != ')') {
      return {};
    }
    const std::string_view tag = text_.substr(at_, end + 1 - at_);
    at_ = end + 1;
    return tag;
  }

  bool read_reference(const std::string& path) {
    const auto tagged = paths_.find(take_tag());
    if (tagged == paths_.end()) {
      return false;
    }
    for (std::size_t index = 0, known = atoms_.size(); index < known; ++index) {
      if (const auto [feature, atom] = atoms_[index]; feature.starts_with(tagged->second)) {
        atoms_.emplace_back(path + feature.substr(tagged->second.size()), atom);
      }
    }
    return true;
  }

  bool read_value(const std::string& path) {
    if (const std::string_view tag = take_tag(); !tag.empty()) {
      paths_.emplace(tag, path);
    }
    const char first = at_ < text_.size() ? text_[at_] : ' ';
    if (first == '\'' || first == '"') {
      return read_string(path, first);
    }
    if (first == '<' || first == '{' || first == '(') {
      return read_enclosed(path, first);
    }
    const std::string_view name = take_name();
    const bool is_variable = name.size() > 1 && first == '?' && name[1] >= 'A';
    if (text_.substr(at_).starts_with('[')) {
      if (!name.empty() && !is_variable) {
        add(path + "cat.", name);
      }
      differs_from_ours_ = true;
      return read_list(path);
    }
    if (name == "None" || parse_index(name.substr(first == '-' ? 1 : 0))) {
      add(path, name);
      return true;
    }
    differs_from_ours_ = differs_from_ours_ || is_variable;
    return is_variable;
  }

  bool read_string(const std::string& path, char mark) {
    std::string atom;
    for (++at_; at_ < text_.size() && text_[at_] != mark; ++at_) {
      at_ += text_[at_] == '\\' && at_ + 1 < text_.size() ? 1 : 0;
      if (text_[at_] == '(' || text_[at_] == ')' || text_[at_] == '\n') {
        return false;
      }
      atom += text_[at_];
    }
    differs_from_ours_ = differs_from_ours_ || (mark == '\'' && !atom.empty());
    add(path, atom);
    return accept({&mark, 1});
  }

  /// A term of logic, a set or a tuple is one atom. Its brackets must balance, as the tree's do.
  bool read_enclosed(const std::string& path, char opening) {
    const char closing = std::string_view(">})")[std::string_view("<{(").find(opening)];
    const std::size_t begin = at_;
    for (int depth = 0; at_ < text_.size() && text_[at_] != '\n' && depth >= 0; ++at_) {
      const bool is_escaped = text_[at_ - 1] == '\\';
      depth += static_cast<int>(text_[at_] == '(' && !is_escaped) -
               static_cast<int>(text_[at_] == ')' && !is_escaped);
      if (text_[at_] == closing && depth == 0 && text_.substr(at_ - 1, 2) != "->") {
        const std::string_view atom = text_.substr(begin, ++at_ - begin);
        differs_from_ours_ = differs_from_ours_ || contains(atom, " ") ||
                             (contains(atom, "(") && !contains(atom, "\\("));
        add(path, atom);
        return true;
      }
    }
    return false;
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::vector<std::pair<std::string, std::string>> atoms_;
  std::map<std::string_view, std::string> paths_;  ///< of the shared values, by their tags
  bool differs_from_ours_ = false;
};

}  // namespace

std::optional<NltkFeatures> read_nltk_features(std::string_view text) {
  return NltkFeatureReader(text).read();
}

}  // namespace pg
