#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "treebank/tree_reader.hpp"

namespace pg {

/// The trees that --id asks for; all of them, where it is not given.
class WantedIds {
 public:
  explicit WantedIds(const std::vector<std::string>& ids);

  bool wants(const Sentence& sentence);

  /// Takes over what a copy has seen of later trees, in another thread.
  void take_from(WantedIds& later);

  /// Throws Error if some id was not seen.
  void require_all() const;

 private:
  void keep_if_nearer(const std::string& id);

  std::set<std::string> wanted_;
  std::set<std::string> found_;
  std::string first_;
  std::optional<std::string> nearest_;  ///< to the one that was asked for
};

}  // namespace pg
