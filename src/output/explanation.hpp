#pragma once

#include <functional>
#include <string_view>

#include "analysis/assessment.hpp"
#include "output/rows.hpp"
#include "output/style.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

/// Writes, for people, a tree's verdict, its drawing, and why each violation is one. With another
/// selection than the violated instances, it lists those too. Returns how many instances the limit
/// left out.
std::uint64_t explain(const Sentence& sentence, const Assessment& assessment, Selection selection,
                      const Style& style, const std::function<void(std::string_view)>& write);

// For programs, a row for each instance.
std::string instance_header(OutputFormat format);
void append_instance(std::string& out, const Sentence& sentence, const Addresses& addresses,
                     const Instance& instance, OutputFormat format);

}  // namespace pg
