#include "output/figures/tree_panel.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/copies.hpp"
#include "model/edited_tree.hpp"
#include "model/node_names.hpp"
#include "output/messages.hpp"
#include "support/strings.hpp"

namespace pg::figures {

namespace {

void absorb(Emphasis& into, const Emphasis& other) {
  std::set<Mark> marks(into.marks.begin(), into.marks.end());
  marks.insert(other.marks.begin(), other.marks.end());
  into.marks.assign(marks.begin(), marks.end());
  into.shown.insert(other.shown.begin(), other.shown.end());
  into.stressed.insert(other.stressed.begin(), other.stressed.end());
}

void add_notes(Panel& panel, std::uint64_t unlisted, std::uint64_t undrawn) {
  const auto note = [&](std::string text) {
    panel.key.push_back({std::nullopt, std::move(text)});
  };
  if (unlisted > 0) {
    note(fmt::format("And {}.", counted(unlisted, "more violation")));
  }
  if (panel.nodes.empty()) {
    note("The tree has no word.");
  }
  if (!panel.arrows.empty()) {
    note("Dashed arrows are the grammar’s dependencies.");
  }
  if (undrawn > 0) {
    note(counted(undrawn, "more arrow is", "more arrows are") + " not drawn.");
  }
  if (std::ranges::any_of(panel.nodes, &Node::is_faint)) {
    note("The grammar ignores the nodes in parentheses.");
  }
}

/// Draws a file's tree with the labels of the judged one, which is that tree less what the grammar
/// ignores.
class PanelBuilder {
 public:
  PanelBuilder(const Assessment& assessment, const FeatureChoice& features,
               const FeatureNames& worth_showing, Emphases emphases)
      : assessment_(assessment),
        features_(features),
        worth_showing_(worth_showing),
        emphases_(std::move(emphases)),
        mothers_(source_.size(), no_node),
        judged_of_(source_.size(), no_node) {
    for (NodeId node = 0; node < source_.size(); ++node) {
      for (const NodeId daughter : source_.daughters(node)) {
        mothers_[daughter] = node;
      }
    }
    for (NodeId node = 0; node < judged_.tree.size(); ++node) {
      judged_of_[source_of(node)] = node;
    }
  }

  Panel build() {
    constexpr std::size_t longest_key = 20;
    const Findings& findings = assessment_.findings();
    std::size_t number = 0;
    std::vector<std::size_t> numbers;
    for (const WordedFinding& finding : describe(assessment_.grammar(), findings)) {
      const bool is_new = finding.fault == numbers.size();
      numbers.push_back(is_new ? ++number : numbers[finding.fault]);
      emphasize(findings.listed[numbers.size() - 1], numbers.back());
      if (is_new && number <= longest_key) {
        panel_.key.push_back({Mark{Mark::Kind::violation, number}, finding.message_with_id()});
      }
    }

    const bool has_arcs = source_.from_dependencies() && !source_.empty();
    panel_.shape = has_arcs ? Panel::Shape::arcs : Panel::Shape::phrases;
    const std::vector<std::size_t> drawn_as = has_arcs ? add_words() : add_phrases();
    const auto add_arrow = [&](const Instance& edge) {
      panel_.arrows.push_back({drawn_as[source_of(edge.node_i)], drawn_as[source_of(edge.node_j)]});
    };
    const std::uint64_t undrawn =
        assessment_.for_each_instance(Selection::dependencies, Reasons::not_wanted, add_arrow);
    add_notes(panel_, number - panel_.key.size() + findings.left_out, undrawn);
    return std::move(panel_);
  }

 private:
  NodeId source_of(NodeId judged_node) const { return judged_.source_nodes[judged_node]; }
  bool is_ignored(NodeId node) const { return judged_of_[node] == no_node; }
  const Avm& label_of(NodeId node) const {
    return is_ignored(node) ? source_.label(node) : judged_.tree.label(judged_of_[node]);
  }

  void emphasize(const Finding& finding, std::size_t number) {
    const auto at = [&](std::uint32_t daughter) -> Emphasis& {
      return emphases_[source_of(finding.at(daughter))];
    };
    const auto [i, j] = finding.daughters;
    for (const std::uint32_t daughter : {i, j != 0 ? j : i}) {
      std::vector<Mark>& marks = at(daughter).marks;
      if (std::ranges::none_of(marks, [&](const Mark& mark) {
            return mark.kind == Mark::Kind::violation && mark.number == number;
          })) {
        marks.push_back({Mark::Kind::violation, number});
      }
    }
    if (const auto* leaf = std::get_if<NotInLexicon>(&finding.reason)) {
      at(0).shown.insert(leaf->lexicon_features->begin(), leaf->lexicon_features->end());
    }
    const auto* why = std::get_if<Unsatisfied>(&finding.reason);
    if (why == nullptr) {
      return;
    }
    for (const Pattern* pattern : {why->construction, why->first, why->second}) {
      pattern->add_features_to(at(i).shown);
      pattern->add_features_to(at(j).shown);
    }
    for (const std::vector<Occurrence>& clash : why->clashes) {
      for (const Occurrence& occurrence : clash) {
        at(occurrence.daughter).stressed.emplace(occurrence.feature);
      }
    }
  }

  /// A word's features, and those that only its phrase has. The arc shows the function.
  Avm word_label(NodeId word) const {
    Avm label = label_of(word);
    for (const auto& [feature, value] : label_of(mothers_[word]).entries()) {
      if (label.find(feature) == nullptr) {
        label.set(feature, value);
      }
    }
    label.erase(builtin::func);
    return label;
  }

  Node bare_node(NodeId node) const {
    Node drawn{.title = label_of(node).category() + indices_after_label(source_, node),
               .is_faint = is_ignored(node)};
    drawn.title = drawn.is_faint ? '(' + drawn.title + ')' : drawn.title;
    if (source_.is_leaf(node)) {
      drawn.word = word_with_indices(source_, node);
      drawn.position = source_.position(node);
    }
    return drawn;
  }

  /// This and `add_words` return the panel's node for each node of the source.
  std::vector<std::size_t> add_phrases() {
    std::vector<std::size_t> drawn_as(source_.size());
    for (NodeId index = 0; index < source_.size(); ++index) {
      drawn_as[index] = index;
      Node& node = panel_.nodes.emplace_back(bare_node(index));
      node.mother = index == 0 ? no_mother : mothers_[index];
      node.marks = emphases_[index].marks;
      node.matrix = matrix_of(label_of(index), emphases_[index]);
    }
    return drawn_as;
  }

  /// A word stands for its leaf and for the phrase that it heads.
  std::vector<std::size_t> add_words() {
    const std::vector<NodeId> words = source_.leaves(0);
    std::vector<std::size_t> drawn_as(source_.size(), no_mother);
    for (std::size_t rank = 0; rank < words.size(); ++rank) {
      drawn_as[words[rank]] = rank;
      drawn_as[mothers_[words[rank]]] = rank;
    }
    for (const NodeId word : words) {
      const NodeId phrase = mothers_[word];
      Node& node = panel_.nodes.emplace_back(bare_node(word));
      node.mother = phrase == 0 ? no_mother : drawn_as[mothers_[phrase]];
      node.relation = relation_of(source_.label(phrase));
      Emphasis& emphasis = emphases_[word];
      absorb(emphasis, emphases_[phrase]);
      if (node.mother == no_mother) {
        // The phrase over several roots has no word of its own.
        absorb(emphasis, emphases_[0]);
      }
      node.marks = emphasis.marks;
      node.matrix = matrix_of(word_label(word), emphasis);
    }
    return drawn_as;
  }

  std::vector<Attribute> matrix_of(const Avm& label, const Emphasis& emphasis) const {
    std::vector<Attribute> matrix;
    for (const auto& [feature, value] : label.entries()) {
      if (shows(feature, emphasis)) {
        matrix.push_back({feature, value.text(), emphasis.stressed.contains(feature)});
      }
    }
    return matrix;
  }

  bool shows(const std::string& feature, const Emphasis& emphasis) const {
    if (features_.kind == FeatureChoice::Kind::listed) {
      return features_.listed.contains(feature);
    }
    // The drawing itself shows these.
    if (feature == builtin::cat || feature == builtin::word || feature == builtin::lower ||
        feature == builtin::leaf ||
        (source_.annotations().empty_elements &&
         std::ranges::count(builtin::of_empty_elements, feature) > 0)) {
      return false;
    }
    return features_.kind == FeatureChoice::Kind::all || emphasis.shown.contains(feature) ||
           emphasis.stressed.contains(feature) ||
           (features_.kind == FeatureChoice::Kind::tested && worth_showing_.contains(feature));
  }

  const Assessment& assessment_;
  const Tree& source_ = assessment_.source();
  const JudgedTree& judged_ = assessment_.judged();
  const FeatureChoice& features_;
  const FeatureNames& worth_showing_;
  Emphases emphases_;
  std::vector<NodeId> mothers_;
  std::vector<NodeId> judged_of_;
  Panel panel_;
};

}  // namespace

PanelMaker::PanelMaker(const Grammar& grammar, FeatureChoice features)
    : features_(std::move(features)), worth_showing_(grammar.features().tested) {
  // Every word has these, and they say little that the word and its category do not.
  for (const std::string_view feature : {builtin::lemma, builtin::xpos}) {
    worth_showing_.erase(std::string(feature));
  }
}

Panel PanelMaker::panel_of(const Assessment& assessment, Emphases emphases) const {
  return PanelBuilder(assessment, features_, worth_showing_, std::move(emphases)).build();
}

}  // namespace pg::figures
