#pragma once

#include <memory>
#include <vector>

#include "model/tree.hpp"
#include "properties/grammar/simplified.hpp"

namespace pg {

/// Tells whether a tree has an empty element or an index. It looks at each distinct label once, and
/// at no node in a treebank that has none.
class TraceWatch {
 public:
  bool has_traces(const Tree& tree) {
    if (tree.labels() != labels_) {
      *this = {};
      labels_ = tree.labels();
    }
    while (labels_ && is_of_trace_.size() < labels_->size()) {
      is_of_trace_.push_back(
          belongs_to_trace((*labels_)[LabelId{static_cast<std::uint32_t>(is_of_trace_.size())}]));
      has_seen_any_ = has_seen_any_ || is_of_trace_.back();
    }
    for (NodeId node = 0; has_seen_any_ && node < tree.size(); ++node) {
      if (is_of_trace_[index_of(tree.label_id(node))]) {
        return true;
      }
    }
    return false;
  }

 private:
  std::shared_ptr<const LabelTable> labels_;
  std::vector<bool> is_of_trace_;
  bool has_seen_any_ = false;
};

}  // namespace pg
