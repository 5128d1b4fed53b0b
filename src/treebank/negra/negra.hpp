#pragma once

// The export format of the NeGra corpus, versions 3 and 4.

#include <memory>

#include "treebank/dialect.hpp"
#include "treebank/entry.hpp"
#include "treebank/feature_filter.hpp"

namespace pg {

std::unique_ptr<Splitter> make_negra_splitter(const Dialect& dialect);
std::unique_ptr<Parser> make_negra_parser(const FeatureFilter& filter, const Dialect& dialect);

/// Whether a line is a directive such as `#BOS 12 ...`.
bool is_negra_directive(std::string_view line, std::string_view directive);

}  // namespace pg
