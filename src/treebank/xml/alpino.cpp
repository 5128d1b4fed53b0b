#include "support/strings.hpp"
#include "treebank/xml/elements.hpp"
#include "treebank/xml/xml.hpp"

namespace pg::xml {
namespace {

std::uint32_t add_alpino_node(pugi::xml_node element, std::uint32_t mother, Graph& graph,
                              LabelParts& labels) {
  Graph::Node node{.offset = offset_of(element), .mother = mother};
  const std::string_view function = attribute(element, "rel");
  if (element.attribute("word").empty()) {
    if (labels.annotations().empty_elements && element.child("node").empty() &&
        !element.attribute("index").empty()) {
      labels.add(builtin::empty, "+");
      node.label = label_of(labels, element, "-NONE-", function, {"rel"});
      node.word = "*";
      graph.add_empty_element(node);
      return graph.size() - 1;
    }
    node.label = label_of(labels, element, attribute(element, "cat"), function, {"rel"});
    return graph.add(node);
  }
  if (!element.child("node").empty()) {
    throw damage(element, "this node has both a word and daughters",
                 "put the word in a node of its own");
  }
  const auto begin = parse_index(attribute(element, "begin"));
  if (!begin) {
    throw damage(element, "this word has no number in \"begin\", so its place is unknown",
                 "give it the number of words before it");
  }
  const char* tag = attribute(element, "pt").empty() ? "pos" : "pt";
  node.label = label_of(labels, element, attribute(element, tag), function, {"rel", "word", tag});
  node.position = *begin;
  node.word = attribute(element, "word");
  return graph.add(node);
}

/// Nested <node> elements, in any order. One with neither a word nor daughters only repeats
/// another by its index, and so is an empty element.
std::string_view read_alpino(pugi::xml_node sentence, Graph& graph, LabelParts& labels,
                             Parsed& parsed) {
  if (labels.annotations().metadata) {
    read_attributes_as_metadata(sentence.child("sentence"), parsed);
    for (const pugi::xml_node item : sentence.child("metadata").children("meta")) {
      parsed.builder.set_metadata(attribute(item, "name"), attribute(item, "value"));
    }
  }
  walk(sentence, [&](pugi::xml_node element, std::uint32_t mother) {
    const bool is_node = name_of(element) == "node";
    return is_node ? std::optional(add_alpino_node(element, mother, graph, labels)) : std::nullopt;
  });
  return attribute(sentence.child("sentence"), "sentid");
}

}  // namespace

constexpr Format alpino{
    .sentence = "alpino_ds", .parts = "node", .common_root = "ROOT", .read = read_alpino};

}  // namespace pg::xml
