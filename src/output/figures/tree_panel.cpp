#include "output/figures/tree_panel.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/copies.hpp"
#include "model/edited_tree.hpp"
#include "output/messages.hpp"
#include "support/strings.hpp"

namespace pg::figures {

/// A file's tree beside the judged one, which is that tree less what the grammar ignores.
struct PairedTrees {
  PairedTrees(const Tree& tree, const JudgedTree& as_judged)
      : source(tree),
        judged(as_judged),
        mothers(tree.size(), no_node),
        judged_of(tree.size(), no_node) {
    for (NodeId node = 0; node < source.size(); ++node) {
      for (const NodeId daughter : source.daughters(node)) {
        mothers[daughter] = node;
      }
    }
    for (NodeId node = 0; node < judged.tree.size(); ++node) {
      judged_of[source_of(node)] = node;
    }
  }

  NodeId source_of(NodeId judged_node) const { return judged.source_nodes[judged_node]; }
  bool is_ignored(NodeId node) const { return judged_of[node] == no_node; }
  const Avm& label(NodeId node) const {
    return is_ignored(node) ? source.label(node) : judged.tree.label(judged_of[node]);
  }

  const Tree& source;
  const JudgedTree& judged;
  std::vector<NodeId> mothers;
  std::vector<NodeId> judged_of;
};

namespace {

void emphasize(const PairedTrees& trees, const Finding& finding, std::size_t number,
               Emphases& emphases) {
  const auto at = [&](std::uint32_t daughter) -> Emphasis& {
    return emphases[trees.source_of(finding.at(daughter))];
  };
  const auto [i, j] = finding.daughters;
  at(i).marks.push_back({Mark::Kind::violation, number});
  if (j != 0) {
    at(j).marks.push_back({Mark::Kind::violation, number});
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

void absorb(Emphasis& into, const Emphasis& other) {
  std::set<Mark> marks(into.marks.begin(), into.marks.end());
  marks.insert(other.marks.begin(), other.marks.end());
  into.marks.assign(marks.begin(), marks.end());
  into.shown.insert(other.shown.begin(), other.shown.end());
  into.stressed.insert(other.stressed.begin(), other.stressed.end());
}

/// A word's features, and those that only its phrase has. The arc shows the function.
Avm word_label(const PairedTrees& trees, NodeId word) {
  Avm label = trees.label(word);
  for (const auto& [feature, value] : trees.label(trees.mothers[word]).entries()) {
    if (label.find(feature) == nullptr) {
      label.set(feature, value);
    }
  }
  label.erase(builtin::func);
  return label;
}

Node bare_node(const PairedTrees& trees, NodeId node) {
  Node drawn{.title = trees.label(node).category(), .is_faint = trees.is_ignored(node)};
  drawn.title = drawn.is_faint ? '(' + drawn.title + ')' : drawn.title;
  if (trees.source.is_leaf(node)) {
    drawn.word = trees.source.word(node);
    drawn.position = trees.source.position(node);
  }
  return drawn;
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

}  // namespace

PanelMaker::PanelMaker(const Grammar& grammar, FeatureChoice features)
    : features_(std::move(features)), worth_showing_(grammar.features().tested) {
  // Every word has these, and they say little that the word and its category do not.
  for (const std::string_view feature : {builtin::lemma, builtin::xpos}) {
    worth_showing_.erase(std::string(feature));
  }
}

Panel PanelMaker::panel_of(const Assessment& assessment, Emphases emphases) const {
  constexpr std::size_t longest_key = 20;
  const Tree& source = assessment.source();
  const PairedTrees trees(source, assessment.judged());
  const Findings& findings = assessment.findings();
  Panel panel;
  std::size_t number = 0;
  for (const WordedFinding& finding : describe(assessment.grammar(), findings)) {
    emphasize(trees, findings.listed[number], number + 1, emphases);
    ++number;
    if (number <= longest_key) {
      panel.key.push_back({Mark{Mark::Kind::violation, number}, finding.message_with_id()});
    }
  }

  const bool has_arcs = source.from_dependencies() && !source.empty();
  panel.shape = has_arcs ? Panel::Shape::arcs : Panel::Shape::phrases;
  const std::vector<std::size_t> drawn_as =
      has_arcs ? add_words(trees, emphases, panel) : add_phrases(trees, emphases, panel);
  const auto add_arrow = [&](const Instance& edge) {
    panel.arrows.push_back(
        {drawn_as[trees.source_of(edge.node_i)], drawn_as[trees.source_of(edge.node_j)]});
  };
  const std::uint64_t undrawn =
      assessment.for_each_instance(Selection::dependencies, Reasons::not_wanted, add_arrow);
  add_notes(panel, number - panel.key.size() + findings.left_out, undrawn);
  return panel;
}

std::vector<std::size_t> PanelMaker::add_phrases(const PairedTrees& trees, Emphases& emphases,
                                                 Panel& panel) const {
  std::vector<std::size_t> drawn_as(trees.source.size());
  for (NodeId index = 0; index < trees.source.size(); ++index) {
    drawn_as[index] = index;
    Node& node = panel.nodes.emplace_back(bare_node(trees, index));
    node.mother = index == 0 ? no_mother : trees.mothers[index];
    node.marks = emphases[index].marks;
    node.matrix = matrix_of(trees.label(index), emphases[index]);
  }
  return drawn_as;
}

/// A word stands for its leaf and for the phrase that it heads.
std::vector<std::size_t> PanelMaker::add_words(const PairedTrees& trees, Emphases& emphases,
                                               Panel& panel) const {
  const std::vector<NodeId> words = trees.source.leaves(0);
  std::vector<std::size_t> drawn_as(trees.source.size(), no_mother);
  for (std::size_t rank = 0; rank < words.size(); ++rank) {
    drawn_as[words[rank]] = rank;
    drawn_as[trees.mothers[words[rank]]] = rank;
  }
  for (const NodeId word : words) {
    const NodeId phrase = trees.mothers[word];
    Node& node = panel.nodes.emplace_back(bare_node(trees, word));
    node.mother = phrase == 0 ? no_mother : drawn_as[trees.mothers[phrase]];
    node.relation = relation_of(trees.source.label(phrase));
    Emphasis& emphasis = emphases[word];
    absorb(emphasis, emphases[phrase]);
    if (node.mother == no_mother) {
      // The phrase over several roots has no word of its own.
      absorb(emphasis, emphases[0]);
    }
    node.marks = emphasis.marks;
    node.matrix = matrix_of(word_label(trees, word), emphasis);
  }
  return drawn_as;
}

std::vector<Attribute> PanelMaker::matrix_of(const Avm& label, const Emphasis& emphasis) const {
  std::vector<Attribute> matrix;
  for (const auto& [feature, value] : label.entries()) {
    if (shows(feature, emphasis)) {
      matrix.push_back({feature, value.text(), emphasis.stressed.contains(feature)});
    }
  }
  return matrix;
}

bool PanelMaker::shows(const std::string& feature, const Emphasis& emphasis) const {
  if (features_.kind == FeatureChoice::Kind::listed) {
    return features_.listed.contains(feature);
  }
  // The drawing itself shows these.
  if (feature == builtin::cat || feature == builtin::word || feature == builtin::lower ||
      feature == builtin::leaf) {
    return false;
  }
  return features_.kind == FeatureChoice::Kind::all || emphasis.shown.contains(feature) ||
         emphasis.stressed.contains(feature) ||
         (features_.kind == FeatureChoice::Kind::tested && worth_showing_.contains(feature));
}

}  // namespace pg::figures
