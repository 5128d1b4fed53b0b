#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "model/label_table.hpp"
#include "support/unicode.hpp"
#include "treebank/feature_filter.hpp"

namespace pg {

/// One parser's labels. It remembers how each was spelled in the file, so that a spelling is
/// decoded once and not at every node.
class LabelPool {
 public:
  explicit LabelPool(FeatureFilter filter);

  /// Call before each tree. A pool that has grown too large starts afresh; earlier trees keep
  /// their own table alive.
  const std::shared_ptr<LabelTable>& table_for_next_tree();

  std::optional<LabelId> find(std::string_view spelling) const {
    const std::uint32_t index = spellings_.find(spelling);
    return index == StringIndex::absent ? std::nullopt : std::optional(LabelId{index});
  }

  /// Keeps only the features that the filter wants.
  LabelId intern(Avm label);

  /// Not for a spelling that caused a warning: it must warn wherever it occurs, or the warnings
  /// would depend on which thread met it first.
  void remember(std::string_view spelling, LabelId label) {
    spellings_.insert(spelling, index_of(label));
  }

  LabelTable& table() { return *table_; }
  const FeatureFilter& filter() const { return filter_; }

  /// Says that the words to come are parts of this text, which is checked faster as a whole.
  void start_text(std::string_view text) {
    is_text_composed_ = keeps_words_ && is_surely_nfc(text);
  }

  /// In NFC. Valid until the next.
  std::string_view composed(std::string_view written) {
    if (is_text_composed_ || is_surely_nfc(written)) {
      return written;
    }
    composed_word_ = to_nfc(written);
    return composed_word_;
  }

  /// A word as a tree holds it: in NFC, or empty if words are not wanted. Valid until the next.
  std::string_view word(std::string_view written) {
    return keeps_words_ ? composed(written) : std::string_view();
  }

  const Annotations& annotations() const { return filter_.annotations(); }
  bool keeps_words() const { return keeps_words_; }

 private:
  FeatureFilter filter_;
  bool keeps_words_;
  bool is_text_composed_ = false;
  std::shared_ptr<LabelTable> table_ = std::make_shared<LabelTable>();
  StringIndex spellings_;
  std::string composed_word_;
};

/// Collects a label from separate columns or attributes.
class LabelParts {
 public:
  /// In TIGER's notation, "--" is no value and `morph` is tags joined by dots.
  enum class Notation { plain, tiger };

  LabelParts(LabelPool& pool, Notation notation)
      : pool_(pool), is_tiger_(notation == Notation::tiger) {}

  const Annotations& annotations() const { return pool_.annotations(); }

  /// An empty value is none.
  void add(std::string_view feature, std::string_view value);

  /// The label of all that was added since the last one.
  LabelId take();

 private:
  LabelPool& pool_;
  bool is_tiger_;
  std::string spelling_;
};

}  // namespace pg
