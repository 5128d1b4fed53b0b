#include "support/strings.hpp"
#include "treebank/xml/xml.hpp"
#include "treebank/xml/xml_parser.hpp"

namespace pg {
namespace {

/// Nested <node> elements, in any order. One with neither a word nor daughters only repeats
/// another by its index, and so becomes an empty phrase, which the graph leaves out.
class AlpinoParser : public XmlParser {
 public:
  explicit AlpinoParser(const FeatureFilter& filter)
      : XmlParser(filter, {.sentence = "alpino_ds", .common_root = "ROOT"}) {}

 private:
  std::string_view read_sentence(pugi::xml_node sentence) override {
    walk(sentence, [this](pugi::xml_node element, std::uint32_t mother) {
      return name_of(element) == "node" ? std::optional(add_node(element, mother)) : std::nullopt;
    });
    return attribute(sentence.child("sentence"), "sentid");
  }

  std::uint32_t add_node(pugi::xml_node element, std::uint32_t mother) {
    Graph::Node node{.offset = offset_of(element), .mother = mother};
    const std::string_view function = attribute(element, "rel");
    if (element.attribute("word").empty()) {
      node.label = label_of(element, attribute(element, "cat"), function, {"rel"});
      return graph().add(node);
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
    node.label = label_of(element, attribute(element, tag), function, {"rel", "word", tag});
    node.position = *begin;
    node.word = attribute(element, "word");
    return graph().add(node);
  }
};

}  // namespace

std::unique_ptr<Parser> make_alpino_parser(const FeatureFilter& filter,
                                           const Dialect& /*dialect*/) {
  return std::make_unique<AlpinoParser>(filter);
}

}  // namespace pg
