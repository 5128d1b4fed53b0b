#include <algorithm>

#include "support/strings.hpp"
#include "treebank/xml/elements.hpp"
#include "treebank/xml/xml.hpp"

namespace pg::xml {
namespace {

/// Puts w9 before w10. What follows the number, as in MACULA's Hebrew ids, only breaks ties.
std::pair<std::size_t, std::string_view> sort_key(std::string_view id) {
  const std::size_t last_digit = id.find_last_of("0123456789");
  return {last_digit, id};
}

/// Without an id on every word, the order is that of the file.
void order_words(std::vector<std::uint32_t>& words, Graph& graph) {
  const auto id_of = [&](std::uint32_t word) {
    return graph[word].name;
  };
  if (std::ranges::none_of(words, &std::string_view::empty, id_of)) {
    std::ranges::stable_sort(words, {}, [&](std::uint32_t word) { return sort_key(id_of(word)); });
  }
  for (std::uint32_t position = 0; position < words.size(); ++position) {
    graph[words[position]].position = position;
  }
}

/// MACULA's word groups, <wg>, and words, <w>, whose ids give the order of the sentence.
std::string_view read_lowfat(pugi::xml_node sentence, Graph& graph, LabelParts& labels,
                             Parsed& /*parsed*/) {
  std::vector<std::uint32_t> words;
  walk(sentence, [&](pugi::xml_node element, std::uint32_t mother) -> std::optional<std::uint32_t> {
    const bool is_word = name_of(element) == "w";
    if (!is_word && name_of(element) != "wg") {
      return mother;
    }
    std::string_view category = attribute(element, "class");
    category = category.empty() && !is_word ? "wg" : category;
    Graph::Node node{
        .label = label_of(labels, element, category, attribute(element, "role"), {"class", "role"}),
        .offset = offset_of(element),
        .mother = mother};
    if (!is_word) {
      return graph.add(node);
    }
    if (!element.child("w").empty() || !element.child("wg").empty()) {
      throw damage(element, "this word has daughters", "close it before them, or make it a <wg>");
    }
    node.word = trim(element.text().get());
    node.name = attribute(element, "xml:id");
    words.push_back(graph.add(node));
    return std::nullopt;
  });
  order_words(words, graph);
  return {};
}

}  // namespace

constexpr Format lowfat{
    .sentence = "sentence", .parts = "wg w", .common_root = "ROOT", .read = read_lowfat};

}  // namespace pg::xml
