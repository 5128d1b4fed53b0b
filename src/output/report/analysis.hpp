#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/regress/characterization.hpp"
#include "output/report/overview.hpp"

namespace pg::report {

/// A tree as its file has it, with what one grammar says of it. page/types.js explains the parts.
struct Analysis {
  /// Both parts are JSON. The page holds each distinct one once.
  struct Node {
    std::string label;
    std::string word_or_local_tree;
    bool is_leaf = false;
  };

  struct Fault {
    std::size_t row = 0;  ///< of its property, in the overview
    std::vector<NodeId> nodes;
    std::uint32_t offset = 0;
    std::optional<Position> position = {};
    bool is_changed = false;
  };

  std::vector<Node> nodes;
  std::vector<std::uint32_t> order;  ///< empty where the sentence has its leaves in preorder
  Verdict verdict;
  Characterization characterization;
  std::vector<Fault> faults;  ///< one for each of the characterization's listed violations
};

/// Each thread needs its own.
class Analyser {
 public:
  Analyser(const CompiledGrammar& compiled, const Overview& overview)
      : grammar_(compiled.grammar()), overview_(overview), scorer_(compiled) {}

  /// The tree must have been read with every feature.
  Analysis analyse(const Tree& source);

 private:
  void describe_nodes(const Tree& source, const Tree& judged, const Tree& reduced,
                      Analysis& analysis);
  const std::string& instances_at(const Tree& reduced, NodeId node);
  std::string list_instances_at(const LocalTree& local) const;

  const Grammar& grammar_;
  const Overview& overview_;
  Scorer scorer_;

  // Local trees repeat, once their labels are reduced to what the grammar tells apart.
  std::shared_ptr<const LabelTable> reduced_labels_;
  StringIndex index_;
  std::vector<std::string> instances_;
};

}  // namespace pg::report
