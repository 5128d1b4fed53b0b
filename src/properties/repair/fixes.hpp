#pragma once

#include <optional>

#include "properties/repair/ranking.hpp"

namespace pg {

/// Makes the edits that properties name with `@fix`. Each thread needs its own.
class Fixer {
 public:
  /// `left_out` may be null.
  Fixer(const CompiledGrammar& compiled, LeftOutProperties* left_out);

  /// Applies each fix that mends its violation and adds none, as far as the request allows. Errors
  /// come first, and the fix of a warning leaves an edit for each. The tree must have no edits.
  void apply_to(EditableTree& tree, const RepairRequest& request);

 private:
  bool apply_one(EditableTree& tree, const RepairRequest& request, Restrictions& restrictions);
  bool mends(const EditableTree& tree, const ViolationSet::Violation& violation,
             const ViolationSet& before);

  const CompiledGrammar& compiled_;
  LeftOutProperties* left_out_;
  Scorer scorer_;
  bool has_fixes_;
};

}  // namespace pg
