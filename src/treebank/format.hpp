#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "treebank/dialect.hpp"
#include "treebank/entry.hpp"
#include "treebank/feature_filter.hpp"

namespace pg {

/// Formats last as long as the program, and one that is read in another dialect is another object.
struct TreebankFormat {
  std::string_view name;
  std::unique_ptr<Splitter> (*splitter_for)(const Dialect&);
  std::unique_ptr<Parser> (*parser_for)(const FeatureFilter&, const Dialect&);
  Dialect dialect = {};

  std::unique_ptr<Splitter> make_splitter() const { return splitter_for(dialect); }
  std::unique_ptr<Parser> make_parser(const FeatureFilter& filter) const {
    return parser_for(filter, dialect);
  }

  const TreebankFormat& in_dialect(const Dialect& other) const;
};

std::span<const TreebankFormat> treebank_formats();

/// Throws Error for a name that is no format's.
const TreebankFormat& treebank_format(std::string_view name);

}  // namespace pg
