#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "output/rows.hpp"
#include "output/style.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

/// A node that `find` has matched.
struct FoundNode {
  NodeId source = 0;  ///< in the file's tree
  std::vector<std::uint32_t> address;
  std::string category;
};

/// Lays out the nodes that are found in one tree.
class FoundNodePrinter {
 public:
  static std::string header(OutputFormat format);

  FoundNodePrinter(const Sentence& sentence, OutputFormat format, const Style& style);

  void append(std::string& out, const FoundNode& node) const;

 private:
  std::string in_context(NodeId node) const;

  const Sentence& sentence_;
  OutputFormat format_;
  const Style& style_;
  std::vector<NodeId> words_;         ///< only for text: the leaves, in the order of the sentence
  std::vector<std::uint32_t> ranks_;  ///< of each leaf among those
};

/// By value, which is empty for the nodes that have none.
using ValueCounts = std::map<std::string, std::uint64_t>;

std::string render_match_count(std::uint64_t count, OutputFormat format);

/// The commonest first.
std::string render_value_counts(const std::string& feature, const ValueCounts& counts,
                                OutputFormat format, const Style& style);

}  // namespace pg
