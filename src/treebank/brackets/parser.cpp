#include "support/strings.hpp"
#include "treebank/brackets/balance.hpp"
#include "treebank/brackets/brackets.hpp"
#include "treebank/brackets/cursor.hpp"
#include "treebank/brackets/label.hpp"
#include "treebank/brackets/ordinary_nodes.hpp"
#include "treebank/label_pool.hpp"
#include "treebank/limits.hpp"

namespace pg {
namespace {

class BracketParser : public Parser {
 public:
  BracketParser(const FeatureFilter& filter, bool historical, BareBrackets bare_brackets)
      : pool_(filter),
        historical_(historical),
        bare_brackets_(bare_brackets),
        ordinary_(pool_, historical) {}

  bool parse(const EntryText& entry, Parsed& parsed) override {
    entry_ = &entry;
    parsed_ = &parsed;
    text_ = entry.text();
    if (!text_.starts_with('(') || !text_.ends_with(')') || is_escaped(text_, text_.size() - 1)) {
      throw diagnose_unbalanced(entry);
    }
    cursor_ = BracketCursor(text_);
    outer_ = {};
    parsed.builder.start(pool_.table_for_next_tree());
    ordinary_.start(entry, parsed.builder);
    do {
      read_next();
      read_ordinary_nodes();
    } while (parsed.builder.depth() > 0);
    if (!cursor_.at_end()) {
      throw diagnose_unbalanced(entry);
    }
    return finish();
  }

 private:
  /// What is known of an outer bracket with no label.
  struct Outer {
    bool present = false;
    bool failed_parse = false;
    std::size_t daughters = 0;
  };

  /// A word or several, and the brackets after them that give features.
  struct Leaf {
    std::string_view words;
    bool several_words = false;
    std::vector<std::pair<std::string_view, std::string_view>> features = {};
  };

  TreeBuilder& builder() { return parsed_->builder; }

  char peek() {
    if (cursor_.at_end()) {
      throw diagnose_unbalanced(*entry_);
    }
    return cursor_.peek();
  }

  void read_next() {
    const char next = peek();
    if (next == '(') {
      read_opening();
    } else if (next == ')') {
      cursor_.skip_bracket();
      builder().close_phrase();
    } else {
      read_bare_word();
    }
  }

  void read_ordinary_nodes() {
    // Where bare brackets are words, `(DT (` may start a leaf.
    if (bare_brackets_ != BareBrackets::word && !cursor_.at_end() && is_bracket(cursor_.peek())) {
      cursor_.move_to(ordinary_.read(cursor_.offset(), outer_.present ? 1 : 0, builder()));
    }
  }

  void read_opening() {
    const std::uint32_t offset = cursor_.offset();
    const std::string_view label = cursor_.take_opening();
    const bool under_outer = outer_.present && builder().depth() == 1;
    if (is_metadata_label(label)) {
      if (!cursor_.skip_to_closing()) {
        throw diagnose_unbalanced(*entry_);
      }
      return;
    }
    if (offset == 0 && label.empty()) {
      outer_.present = true;
      builder().open_phrase(label_of("ROOT", offset), offset);
      return;
    }
    const char next = cursor_.peek();
    if (next == ')' && !is_empty_phrase(label) && !(under_outer && label.empty())) {
      read_bare_bracket(label, offset);
      return;
    }
    const bool is_leaf =
        is_bracket(next) ? !label.empty() && read_leaf_of_bare_bracket() : read_leaf();
    if (under_outer && is_leaf && label == "ID") {
      parsed_->id = spell_out(leaf_.words);
      return;
    }
    if (under_outer && label.empty() && next == ')') {
      outer_.failed_parse = true;
    } else if (under_outer || offset == 0) {
      ++outer_.daughters;
    }
    check_limits(offset);
    if (!is_leaf) {
      builder().open_phrase(label_of(label, offset), offset);
    } else {
      add_leaf(label, offset);
    }
  }

  /// Of a bracket that holds only this token. `(NP[num=sg])` and `(NP[])` are plainly no words.
  bool is_empty_phrase(std::string_view token) const {
    const std::size_t list = token.find('[');
    const bool has_features =
        list != npos && token != "[]" && feature_list_size(token.substr(list));
    return bare_brackets_ == BareBrackets::empty || token == empty_element_label ||
           (bare_brackets_ == BareBrackets::refused && has_features);
  }

  /// The cursor is at its ")".
  void read_bare_bracket(std::string_view token, std::uint32_t offset) {
    const std::size_t size = cursor_.offset() + 1 - offset;
    const std::string written = quote(text_.substr(offset, size));
    constexpr const char* escape = R"(write a bracket in a word as \( or \), or as -LRB- or -RRB-)";
    const bool is_word =
        bare_brackets_ == BareBrackets::word && !token.empty() && !is_inside_word(offset);
    if (!is_word) {
      require_balance();
    }
    if (token.empty()) {
      throw Damage(offset, size, written + " holds nothing", escape);
    }
    if (is_inside_word(offset)) {
      throw Damage(offset, size, written + " is a bracket inside a word", escape);
    }
    if (bare_brackets_ == BareBrackets::refused) {
      throw Damage(offset, size,
                   written + " holds one token, which may be a word or an empty phrase",
                   "give it both a label and a word, or say which it is with --bare-brackets word "
                   "or --bare-brackets empty");
    }
    cursor_.skip_bracket();
    outer_.daughters += offset == 0 || (outer_.present && builder().depth() == 1) ? 1 : 0;
    leaf_ = {token};
    check_limits(offset);
    add_leaf({}, offset);
  }

  /// A bracket too many or too few is the fault to mend first.
  void require_balance() const {
    Balance balance(0);
    balance.scan(text_, npos);
    if (!balance.closed() || balance.end() != text_.size()) {
      throw diagnose_unbalanced(*entry_);
    }
  }

  /// As in `(NN guest(s))`, as against `(NN(guest))`.
  bool is_inside_word(std::uint32_t bracket) const {
    const std::size_t gap = bracket == 0 ? npos : text_.find_last_of(" \t\n()", bracket - 1);
    return gap != npos && gap + 1 < bracket && is_space(text_[gap]) &&
           !trim(text_.substr(0, gap)).ends_with('(');
  }

  /// Reads the rest of `(DT (the))` if bare brackets are words, and else nothing.
  bool read_leaf_of_bare_bracket() {
    if (bare_brackets_ != BareBrackets::word) {
      return false;
    }
    const std::uint32_t begin = cursor_.offset();
    leaf_ = {cursor_.take_bare_bracket()};
    if (leaf_.words.empty() || leaf_.words == empty_element_label ||
        is_metadata_label(leaf_.words) || peek() != ')') {
      cursor_.move_to(begin);
      return false;
    }
    cursor_.skip_bracket();
    return true;
  }

  void read_bare_word() {
    const std::uint32_t offset = cursor_.offset();
    outer_.daughters += outer_.present && builder().depth() == 1 ? 1 : 0;
    leaf_.words = cursor_.take_word();
    leaf_.several_words = false;
    read_leaf_features();
    check_limits(offset);
    add_leaf({}, offset);
  }

  /// Reads the rest of a bracket if that is a leaf, and else nothing.
  bool read_leaf() {
    const std::uint32_t begin = cursor_.offset();
    leaf_.words = cursor_.take_word();
    leaf_.several_words = !is_bracket(cursor_.peek());
    if (leaf_.several_words) {
      cursor_.move_to(begin);
      leaf_.words = cursor_.take_words();
    }
    read_leaf_features();
    if (peek() != ')') {
      cursor_.move_to(begin);
      return false;
    }
    cursor_.skip_bracket();
    return true;
  }

  void read_leaf_features() {
    leaf_.features.clear();
    while (peek() == '(') {
      const std::uint32_t begin = cursor_.offset();
      const std::string_view feature = cursor_.take_opening();
      const std::string_view value = is_note_label(feature) ? cursor_.take_words() : "";
      if (!is_note_label(feature) || cursor_.peek() != ')') {
        cursor_.move_to(begin);
        return;
      }
      cursor_.skip_bracket();
      if (!value.empty() && pool_.filter().keeps(feature)) {
        leaf_.features.emplace_back(feature, value);
      }
    }
  }

  void check_limits(std::uint32_t offset) {
    const std::size_t wrapper = outer_.present && outer_.daughters <= 1 ? 1 : 0;
    if (builder().depth() >= limits::depth + wrapper) {
      throw limits::too_deep(offset);
    }
    if (builder().tree().size() >= limits::nodes + wrapper) {
      throw limits::too_many_nodes();
    }
  }

  void add_leaf(std::string_view label, std::uint32_t offset) {
    if (label == empty_element_label || (historical_ && is_historical_trace(leaf_.words))) {
      if (pool_.annotations().empty_elements) {
        add_empty_element(label, offset);
      }
      return;
    }
    LabelId id = label_of(label, offset);
    if (!leaf_.features.empty()) {
      Avm with_features = (*builder().tree().labels())[id];
      for (const auto& [feature, value] : leaf_.features) {
        with_features.add(feature, spell_out(value));
      }
      id = pool_.intern(with_features);
    }
    if (pool_.keeps_words() && (leaf_.several_words || contains(leaf_.words, "\\"))) {
      builder().add_leaf(id, offset, spell_out(leaf_.words), offset);
    } else {
      builder().add_leaf(id, offset, pool_.word(leaf_.words), offset);
    }
  }

  void add_empty_element(std::string_view label, std::uint32_t offset) {
    const LabelId written = label_of(label, offset);
    Avm marked = (*builder().tree().labels())[written];
    const std::string words = spell_out(leaf_.words);
    const std::string_view word = mark_as_empty(words, marked);
    builder().add_leaf(pool_.intern(marked), offset, pool_.word(word), offset);
  }

  std::string spell_out(std::string_view words) const {
    const std::size_t begin = offset_in(text_, words);
    const std::string kept = without_comments(text_, begin, begin + words.size());
    return unescape(join(split_fields(kept, " \t\n\v\f"), " "), Setting::word);
  }

  LabelId label_of(std::string_view label, std::uint32_t bracket) {
    if (const auto known = pool_.find(label)) {
      return *known;
    }
    const std::size_t warnings = parsed_->warnings.size();
    const std::size_t offset = text_.find_first_not_of("( \t\n", bracket);
    const LabelId id =
        pool_.intern(decode_label(label, offset, pool_.annotations().empty_elements, *parsed_));
    if (parsed_->warnings.size() == warnings) {
      pool_.remember(label, id);
    }
    return id;
  }

  bool finish() {
    if (outer_.daughters == 0) {
      if (outer_.failed_parse || (outer_.present && trim(text_.substr(1)) == ")")) {
        parsed_->warn("failed-parse", 0, text_.size(),
                      "this entry holds no tree, as when a parser fails, and is skipped",
                      "parse the sentence again, or remove the entry");
      }
      return false;
    }
    if (outer_.present && outer_.daughters == 1 && !builder().tree().empty()) {
      builder().remove_root();
    }
    return true;
  }

  LabelPool pool_;
  bool historical_;
  BareBrackets bare_brackets_;
  OrdinaryNodes ordinary_;
  const EntryText* entry_ = nullptr;
  Parsed* parsed_ = nullptr;
  std::string_view text_;
  BracketCursor cursor_;
  Outer outer_;
  Leaf leaf_;
};

}  // namespace

std::unique_ptr<Parser> make_bracket_parser(const FeatureFilter& filter, const Dialect& dialect) {
  return std::make_unique<BracketParser>(filter, false, dialect.bare_brackets);
}

std::unique_ptr<Parser> make_psd_parser(const FeatureFilter& filter, const Dialect& dialect) {
  return std::make_unique<BracketParser>(filter, true, dialect.bare_brackets);
}

}  // namespace pg
