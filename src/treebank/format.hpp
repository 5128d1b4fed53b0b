#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "treebank/entry.hpp"
#include "treebank/feature_filter.hpp"

namespace pg {

struct TreebankFormat {
  std::string_view name;
  std::unique_ptr<Splitter> (*make_splitter)();
  std::unique_ptr<Parser> (*make_parser)(const FeatureFilter&);
};

std::span<const TreebankFormat> treebank_formats();

/// Throws Error for a name that is no format's.
const TreebankFormat& treebank_format(std::string_view name);

}  // namespace pg
