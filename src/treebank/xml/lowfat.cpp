#include <algorithm>

#include "support/strings.hpp"
#include "treebank/xml/xml.hpp"
#include "treebank/xml/xml_parser.hpp"

namespace pg {
namespace {

/// Puts w9 before w10. What follows the number, as in MACULA's Hebrew ids, only breaks ties.
std::pair<std::size_t, std::string_view> sort_key(std::string_view id) {
  const std::size_t last_digit = id.find_last_of("0123456789");
  return {last_digit, id};
}

/// MACULA's word groups, <wg>, and words, <w>, whose ids give the order of the sentence.
class LowfatParser : public XmlParser {
 public:
  explicit LowfatParser(const FeatureFilter& filter)
      : XmlParser(filter, {.sentence = "sentence", .common_root = "ROOT"}) {}

 private:
  std::string_view read_sentence(pugi::xml_node sentence) override {
    words_.clear();
    walk(sentence,
         [this](pugi::xml_node element, std::uint32_t mother) { return visit(element, mother); });
    order_words();
    return {};
  }

  std::optional<std::uint32_t> visit(pugi::xml_node element, std::uint32_t mother) {
    const bool is_word = name_of(element) == "w";
    if (!is_word && name_of(element) != "wg") {
      return mother;
    }
    std::string_view category = attribute(element, "class");
    category = category.empty() && !is_word ? "wg" : category;
    Graph::Node node{
        .label = label_of(element, category, attribute(element, "role"), {"class", "role"}),
        .offset = offset_of(element),
        .mother = mother};
    if (!is_word) {
      return graph().add(node);
    }
    if (!element.child("w").empty() || !element.child("wg").empty()) {
      throw damage(element, "this word has daughters", "close it before them, or make it a <wg>");
    }
    node.word = trim(element.text().get());
    node.name = attribute(element, "xml:id");
    words_.push_back(graph().add(node));
    return std::nullopt;
  }

  /// Without an id on every word, the order is that of the file.
  void order_words() {
    const auto id_of = [this](std::uint32_t word) {
      return graph()[word].name;
    };
    if (std::ranges::none_of(words_, &std::string_view::empty, id_of)) {
      std::ranges::stable_sort(words_, {},
                               [&](std::uint32_t word) { return sort_key(id_of(word)); });
    }
    for (std::uint32_t position = 0; position < words_.size(); ++position) {
      graph()[words_[position]].position = position;
    }
  }

  std::vector<std::uint32_t> words_;
};

}  // namespace

std::unique_ptr<Parser> make_lowfat_parser(const FeatureFilter& filter,
                                           const Dialect& /*dialect*/) {
  return std::make_unique<LowfatParser>(filter);
}

}  // namespace pg
