#include <fmt/core.h>

#include "support/string_index.hpp"
#include "support/strings.hpp"
#include "treebank/xml/elements.hpp"
#include "treebank/xml/xml.hpp"

namespace pg::xml {
namespace {

/// A terminal or nonterminal, and the label of the edge from its mother.
struct TigerNode {
  pugi::xml_node element;
  std::string_view function = {};
};

void add_tiger_node(pugi::xml_node element, Graph& graph, StringIndex& ids) {
  Graph::Node node{.offset = offset_of(element), .name = attribute(element, "id")};
  if (name_of(element) == "t") {
    if (element.attribute("word").empty()) {
      throw damage(element, "this <t> has no word", "give it a word attribute");
    }
    node.position = graph.size();
    node.word = attribute(element, "word");
  }
  if (ids.find(node.name) != StringIndex::absent) {
    throw damage(element, fmt::format("the id {} is given twice", quote(node.name)),
                 "give each node of a sentence its own id");
  }
  if (!node.name.empty()) {
    ids.insert(node.name, graph.size());
  }
  graph.add(node);
}

/// Returns the daughter.
std::uint32_t add_edge(std::uint32_t mother, pugi::xml_node edge, Graph& graph,
                       const StringIndex& ids) {
  const std::string_view target = attribute(edge, "idref");
  const std::uint32_t daughter = ids.find(target);
  if (daughter == StringIndex::absent) {
    throw damage(
        edge, fmt::format("this edge leads to {}, which is no node of the sentence", quote(target)),
        "correct its idref, or remove the edge");
  }
  if (graph[mother].position != Graph::none) {
    throw damage(edge, "this edge starts at a word, and only a phrase has daughters",
                 "move it into an <nt>, or make it a <secedge>");
  }
  if (graph[daughter].mother != Graph::none) {
    throw damage(edge, fmt::format("this edge gives {} a second mother", quote(target)),
                 "remove one of the edges, or make it a <secedge>");
  }
  graph[daughter].mother = mother;
  return daughter;
}

/// As in the TIGER corpus, a <secedge> stands in the shared node, and names its other mother.
void add_secondary_edges(std::uint32_t daughter, pugi::xml_node element, Graph& graph,
                         const StringIndex& ids, Parsed& parsed) {
  for (const pugi::xml_node edge : element.children("secedge")) {
    const std::string_view target = attribute(edge, "idref");
    if (const std::uint32_t mother = ids.find(target); mother != StringIndex::absent) {
      graph.add_secondary_edge({mother, daughter, to_nfc(attribute(edge, "label"))});
    } else {
      parsed.warn(
          "secondary-edge", offset_of(edge), name_of(edge).size() + 1,
          fmt::format("this edge leads to {}, which is no node of the sentence, and is left out",
                      quote(target)),
          "correct its idref, or remove the edge");
    }
  }
}

/// Terminals and nonterminals stand in two lists, and edges name them by id.
std::string_view read_tiger(pugi::xml_node sentence, Graph& graph, LabelParts& labels,
                            Parsed& parsed) {
  std::vector<TigerNode> nodes;
  StringIndex ids;
  walk(sentence, [&](pugi::xml_node element, std::uint32_t mother) {
    if (const std::string_view name = name_of(element); name == "t" || name == "nt") {
      add_tiger_node(element, graph, ids);
      nodes.push_back({element});
    }
    return std::optional(mother);
  });
  for (std::uint32_t index = 0; index < graph.size(); ++index) {
    for (const pugi::xml_node edge : nodes[index].element.children("edge")) {
      nodes[add_edge(index, edge, graph, ids)].function = attribute(edge, "label");
    }
    if (labels.annotations().secondary_edges) {
      add_secondary_edges(index, nodes[index].element, graph, ids, parsed);
    }
  }
  // A node's label is complete only now, since its function is on the edge from its mother.
  for (std::uint32_t index = 0; index < graph.size(); ++index) {
    const auto& [node, function] = nodes[index];
    graph[index].label =
        name_of(node) == "t"
            ? label_of(labels, node, attribute(node, "pos"), function, {"pos", "word"})
            : label_of(labels, node, attribute(node, "cat"), function, {});
  }
  return attribute(sentence, "id");
}

}  // namespace

constexpr Format tiger{.sentence = "s",
                       .parts = "graph terminals nonterminals t nt",
                       .common_root = "VROOT",
                       .values = LabelParts::Notation::tiger,
                       .read = read_tiger};

}  // namespace pg::xml
