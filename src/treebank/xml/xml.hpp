#pragma once

#include <memory>
#include <string_view>

#include <pugixml.hpp>

#include "treebank/graph.hpp"

namespace pg::xml {

/// What sets one XML format apart. All share one splitter and one parser.
struct Format {
  std::string_view sentence;     ///< the name of a sentence's element
  std::string_view parts;        ///< the elements that occur only inside that, with spaces between
  std::string_view common_root;  ///< see Graph::Conventions
  LabelParts::Notation values = LabelParts::Notation::plain;

  /// Fills the graph, and returns the sentence's id, if it has one.
  std::string_view (*read)(pugi::xml_node sentence, Graph& graph, LabelParts& labels,
                           Parsed& parsed) = nullptr;
};

extern const Format tiger;
extern const Format alpino;
extern const Format lowfat;

std::unique_ptr<Splitter> make_splitter(const Format& format);
std::unique_ptr<Parser> make_parser(const Format& format, const FeatureFilter& filter);

/// The name in the tag whose "<" or "</" precedes `text`.
std::string_view tag_name(std::string_view text);

}  // namespace pg::xml
