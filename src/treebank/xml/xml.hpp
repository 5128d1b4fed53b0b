#pragma once

#include <memory>

#include "treebank/dialect.hpp"
#include "treebank/entry.hpp"
#include "treebank/feature_filter.hpp"

namespace pg {

std::unique_ptr<Splitter> make_tiger_splitter(const Dialect& dialect);
std::unique_ptr<Splitter> make_alpino_splitter(const Dialect& dialect);
std::unique_ptr<Splitter> make_lowfat_splitter(const Dialect& dialect);

std::unique_ptr<Parser> make_tiger_parser(const FeatureFilter& filter, const Dialect& dialect);
std::unique_ptr<Parser> make_alpino_parser(const FeatureFilter& filter, const Dialect& dialect);
std::unique_ptr<Parser> make_lowfat_parser(const FeatureFilter& filter, const Dialect& dialect);

/// The name in the tag whose "<" or "</" precedes `text`.
std::string_view tag_name(std::string_view text);

}  // namespace pg
