#include "treebank/format.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <mutex>

#include "support/spelling.hpp"
#include "support/strings.hpp"
#include "treebank/brackets/brackets.hpp"
#include "treebank/conllu/conllu.hpp"
#include "treebank/negra/negra.hpp"
#include "treebank/xml/xml.hpp"

namespace pg {
namespace {

template <const xml::Format& format>
TreebankFormat xml_format(std::string_view name) {
  return {name, [](const Dialect&) { return xml::make_splitter(format); },
          [](const FeatureFilter& filter, const Dialect&) {
            return xml::make_parser(format, filter);
          }};
}

}  // namespace

const TreebankFormat& TreebankFormat::in_dialect(const Dialect& other) const {
  if (other == dialect) {
    return *this;
  }
  // Never destroyed, since Python's threads may still read while the program exits.
  static auto& known = *new std::deque<TreebankFormat>;
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  const auto found = std::ranges::find_if(known, [&](const TreebankFormat& format) {
    return format.name == name && format.dialect == other;
  });
  if (found != known.end()) {
    return *found;
  }
  known.push_back({name, splitter_for, parser_for, other});
  return known.back();
}

std::span<const TreebankFormat> treebank_formats() {
  static const auto& formats = *new std::array<TreebankFormat, 7>{{
      {"brackets", make_bracket_splitter, make_bracket_parser},
      {"psd", make_bracket_splitter, make_psd_parser},
      {"conllu", make_conllu_splitter, make_conllu_parser},
      xml_format<xml::tiger>("tiger"),
      {"export", make_negra_splitter, make_negra_parser},
      xml_format<xml::alpino>("alpino"),
      xml_format<xml::lowfat>("lowfat"),
  }};
  return formats;
}

const TreebankFormat& treebank_format(std::string_view name) {
  std::vector<std::string> names;
  for (const TreebankFormat& format : treebank_formats()) {
    if (format.name == name) {
      return format;
    }
    names.emplace_back(format.name);
  }
  throw Error("unknown treebank format " + quote(name),
              suggest(name, names, "the formats are " + list_in_words(names, "and")));
}

}  // namespace pg
