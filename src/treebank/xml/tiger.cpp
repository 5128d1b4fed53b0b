#include <fmt/core.h>

#include "support/strings.hpp"
#include "treebank/xml/xml.hpp"
#include "treebank/xml/xml_parser.hpp"

namespace pg {
namespace {

/// Terminals and nonterminals stand in two lists, and edges name them by id.
class TigerParser : public XmlParser {
 public:
  explicit TigerParser(const FeatureFilter& filter)
      : XmlParser(
            filter,
            {.sentence = "s", .common_root = "VROOT", .values = LabelParts::Notation::tiger}) {}

 private:
  struct Element {
    pugi::xml_node node;
    std::string_view function;
  };

  std::string_view read_sentence(pugi::xml_node sentence) override {
    elements_.clear();
    ids_.clear();
    walk(sentence, [this](pugi::xml_node element, std::uint32_t mother) {
      if (const std::string_view name = name_of(element); name == "t" || name == "nt") {
        add_node(element);
      }
      return std::optional(mother);
    });
    for (std::uint32_t index = 0; index < graph().size(); ++index) {
      for (const pugi::xml_node edge : elements_[index].node.children("edge")) {
        add_edge(index, edge);
      }
    }
    // A node's label is complete only now, since its function is on the edge from its mother.
    for (std::uint32_t index = 0; index < graph().size(); ++index) {
      const auto& [node, function] = elements_[index];
      graph()[index].label = name_of(node) == "t"
                                 ? label_of(node, attribute(node, "pos"), function, {"pos", "word"})
                                 : label_of(node, attribute(node, "cat"), function, {});
    }
    return attribute(sentence, "id");
  }

  void add_node(pugi::xml_node element) {
    Graph::Node node{.offset = offset_of(element), .name = attribute(element, "id")};
    if (name_of(element) == "t") {
      if (element.attribute("word").empty()) {
        throw damage(element, "this <t> has no word", "give it a word attribute");
      }
      node.position = graph().size();
      node.word = attribute(element, "word");
    }
    if (ids_.find(node.name) != StringIndex::absent) {
      throw damage(element, fmt::format("the id {} is given twice", quote(node.name)),
                   "give each node of a sentence its own id");
    }
    if (!node.name.empty()) {
      ids_.insert(node.name, graph().size());
    }
    graph().add(node);
    elements_.push_back({element, {}});
  }

  void add_edge(std::uint32_t mother, pugi::xml_node edge) {
    const std::string_view target = attribute(edge, "idref");
    const std::uint32_t daughter = ids_.find(target);
    if (daughter == StringIndex::absent) {
      throw damage(
          edge,
          fmt::format("this edge leads to {}, which is no node of the sentence", quote(target)),
          "correct its idref, or remove the edge");
    }
    if (graph()[mother].position != Graph::none) {
      throw damage(edge, "this edge starts at a word, and only a phrase has daughters",
                   "move it into an <nt>, or make it a <secedge>");
    }
    if (graph()[daughter].mother != Graph::none) {
      throw damage(edge, fmt::format("this edge gives {} a second mother", quote(target)),
                   "remove one of the edges, or make it a <secedge>");
    }
    graph()[daughter].mother = mother;
    elements_[daughter].function = attribute(edge, "label");
  }

  std::vector<Element> elements_;
  StringIndex ids_;
};

}  // namespace

std::unique_ptr<Parser> make_tiger_parser(const FeatureFilter& filter, const Dialect& /*dialect*/) {
  return std::make_unique<TigerParser>(filter);
}

}  // namespace pg
