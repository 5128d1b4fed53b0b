#pragma once

#include <string_view>

#include "model/edit.hpp"

namespace pg {

/// The parts of the annotation that edits may change, by the names that `audit` gives them.
class EditLayers {
 public:
  /// Everything may change, even the words.
  EditLayers() = default;

  /// Reads the value of --layers: names, joined by commas. Throws Error for one that is neither a
  /// layer nor among `features`.
  static EditLayers parse(std::string_view list, const FeatureNames& features);

  /// Those of the kinds that have something left to change.
  EditKinds restrict(EditKinds asked) const;

  /// Whether a word, or else a phrase, may get another value of a feature.
  bool allows(std::string_view feature, bool is_word) const;

  /// Whether that holds of every feature in which the two labels differ.
  bool allows(const Avm& old, const Avm& label, bool is_word) const;

 private:
  bool has(std::string_view name) const { return names_.empty() || names_.contains(name); }

  FeatureNames names_;  ///< none for all
};

}  // namespace pg
