#pragma once

#include <functional>
#include <string_view>

#include "output/rows.hpp"
#include "output/style.hpp"
#include "properties/judge/listing.hpp"
#include "properties/judge/scorer.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

struct ExplanationSettings {
  Selection selection = Selection::violated;
  std::uint64_t limit = default_instance_limit;
  Style style = {};
};

/// Writes, for people, a tree's verdict, its drawing, and why each violation is one. The sentence
/// must have been read with every feature, and be the one that `scorer` has just scored. Returns
/// how many instances the limit left out.
std::uint64_t explain(const Grammar& grammar, const Sentence& sentence, Scorer& scorer,
                      const ExplanationSettings& settings,
                      const std::function<void(std::string_view)>& write);

// For programs, a row for each instance.
std::string instance_header(OutputFormat format);
void append_instance(std::string& out, const Sentence& sentence, const Addresses& addresses,
                     const Instance& instance, OutputFormat format);

}  // namespace pg
