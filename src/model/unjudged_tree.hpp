#pragma once

#include <string>
#include <utility>

#include "model/tree.hpp"
#include "support/diagnostic.hpp"

namespace pg {

/// A tree is so ambiguous at some phrase that its verdict is not known. A run over a corpus reports
/// this at the phrase, and goes on with the next tree.
class UnjudgedTree : public Error {
 public:
  UnjudgedTree(const Tree& tree, NodeId phrase, std::string reason, std::string help)
      : Error({{.code = "too-many-choices",
                .message = std::move(reason) + ", so the tree is not judged",
                .help = std::move(help)}}),
        offset_(tree.offset(phrase)) {}

  /// Of the phrase, in its tree's text.
  std::uint32_t offset() const { return offset_; }

 private:
  std::uint32_t offset_;
};

}  // namespace pg
