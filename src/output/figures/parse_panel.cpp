#include "output/figures/parse_panel.hpp"

#include "model/write_description.hpp"

namespace pg::figures {
namespace {

class NestedMatrix {
 public:
  NestedMatrix(Description description, std::size_t& last_tag)
      : description_(std::move(description)),
        references_(description_.count_references()),
        tags_(description_.size()),
        last_tag_(last_tag) {}

  std::vector<Attribute> rows(const FeatureChoice& features, std::string& title) {
    if (references_[Description::root] > 1) {
      tags_[Description::root] = ++last_tag_;
      title += " (" + std::to_string(last_tag_) + ')';
    }
    std::vector<Attribute> rows;
    for (const Description::Arc& arc : description_.arcs_by_name(Description::root)) {
      if (features.kind != FeatureChoice::Kind::listed ||
          features.listed.contains(arc.feature.name())) {
        rows.push_back(row_of(arc, 1));
      }
    }
    return rows;
  }

 private:
  Attribute row_of(const Description::Arc& arc, std::size_t depth) {
    // TeX nests only so many groups. What lies deeper goes on one line.
    constexpr std::size_t deepest = 12;
    Attribute row{arc.feature.name(), {}};
    if (const Symbol atom = description_.atom(arc.value)) {
      row.value = atom.name();
      return row;
    }
    const bool is_shown_already = tags_[arc.value] != 0;
    if (references_[arc.value] > 1 && !is_shown_already) {
      tags_[arc.value] = ++last_tag_;
    }
    row.tag = tags_[arc.value];
    if (!is_shown_already && depth == deepest) {
      row.value = matrix_text(description_.at(arc.value));
    } else if (!is_shown_already) {
      for (const Description::Arc& below : description_.arcs_by_name(arc.value)) {
        row.matrix.push_back(row_of(below, depth + 1));
      }
    }
    return row;
  }

  Description description_;
  std::vector<std::uint32_t> references_;
  std::vector<std::size_t> tags_;
  std::size_t& last_tag_;
};

}  // namespace

Panel panel_of(const unification::ParseTree& tree, const FeatureChoice& features) {
  Panel panel;
  std::vector<std::size_t> mothers;  // by depth
  std::size_t last_tag = 0;
  for (std::size_t at = 0; at < tree.nodes.size(); ++at) {
    const unification::ParseTree::Node& source = tree.nodes[at];
    Node& node = panel.nodes.emplace_back();
    mothers.resize(source.depth);
    node.mother = mothers.empty() ? no_mother : mothers.back();
    mothers.push_back(at);
    node.position = static_cast<std::uint32_t>(at);
    if (source.word != nullptr) {
      node.word = *source.word;
    } else if (source.rule->daughters.empty()) {
      node.word = std::string(unification::no_words);
      node.is_faint = true;
    }
    const Symbol category = source.label != nullptr ? source.label->category() : Symbol();
    node.title = category ? category.name() : "_";
    if (source.label != nullptr && features.kind != FeatureChoice::Kind::marked) {
      node.matrix = NestedMatrix(source.label->shown(), last_tag).rows(features, node.title);
    }
  }
  return panel;
}

}  // namespace pg::figures
