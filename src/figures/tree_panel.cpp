#include "figures/tree_panel.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "judge/finding.hpp"
#include "repair/rewrite/conllu.hpp"
#include "text/strings.hpp"

namespace pg::figures {
namespace {

std::vector<NodeId> mothers_in(const Tree& tree) {
  std::vector<NodeId> mothers(tree.size(), no_node);
  for (NodeId node = 0; node < tree.size(); ++node) {
    for (const NodeId daughter : tree.daughters(node)) {
      mothers[daughter] = node;
    }
  }
  return mothers;
}

/// A file's tree beside the judged one, which is that tree less what the grammar ignores.
struct PairedTrees {
  PairedTrees(const Grammar& grammar, const Tree& tree)
      : source(tree),
        judged(prepare(grammar, tree).tree),
        mothers(mothers_in(tree)),
        source_of(judged.size()),
        judged_of(tree.size(), no_node) {
    const std::vector<NodeId> judged_mothers = mothers_in(judged);
    NodeId leaf = source.size();
    for (NodeId node = judged.size(); node-- > 0;) {
      if (judged.is_leaf(node)) {
        do {
          --leaf;
        } while (!source.is_leaf(leaf) || source.position(leaf) != judged.position(node) ||
                 source.offset(leaf) != judged.offset(node));
        source_of[node] = leaf;
      }
      judged_of[source_of[node]] = node;
      if (node > 0) {
        source_of[judged_mothers[node]] = mothers[source_of[node]];
      }
    }
  }

  bool is_ignored(NodeId node) const { return judged_of[node] == no_node; }
  const Avm& label(NodeId node) const {
    return is_ignored(node) ? source.label(node) : judged.label(judged_of[node]);
  }

  const Tree& source;
  Tree judged;
  std::vector<NodeId> mothers;
  std::vector<NodeId> source_of;
  std::vector<NodeId> judged_of;
};

void emphasize(const Grammar& grammar, const PairedTrees& trees, const LocalTree& local,
               const Finding& finding, std::size_t number, Emphases& emphases) {
  const auto at = [&](std::uint32_t daughter) -> Emphasis& {
    return emphases[trees.source_of[local.at(daughter)]];
  };
  const auto [i, j] = finding.daughters;
  at(i).marks.push_back({Mark::Kind::violation, number});
  if (j != 0) {
    at(j).marks.push_back({Mark::Kind::violation, number});
  }
  if (finding.property == nullptr) {
    at(0).shown.insert(grammar.lexicon_features.begin(), grammar.lexicon_features.end());
    return;
  }
  for (const std::uint32_t daughter : {i, j}) {
    add_tested_features(grammar, *finding.property, at(daughter).shown);
  }
  if (finding.property->kind != Kind::agreement) {
    return;
  }
  for (const auto& variable : coreferences(grammar, *finding.property, local, finding.daughters)) {
    for (const Occurrence& occurrence : variable) {
      if (!equations_hold(variable)) {
        at(occurrence.daughter).stressed.emplace(occurrence.feature);
      }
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

/// For each node of a dependency tree, the rank of its word, or of the word that heads it.
std::vector<std::size_t> word_ranks(const PairedTrees& trees, const std::vector<NodeId>& words) {
  std::vector<std::size_t> ranks(trees.source.size(), no_mother);
  for (std::size_t rank = 0; rank < words.size(); ++rank) {
    ranks[words[rank]] = rank;
    ranks[trees.mothers[words[rank]]] = rank;
  }
  return ranks;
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

Panel PanelMaker::panel_of(const Tree& source, Emphases emphases) {
  constexpr std::size_t longest_key = 20;
  const PairedTrees trees(grammar_, source);
  scorer_.score(source);
  const Findings findings = scorer_.findings(limit_);
  Panel panel;
  std::map<NodeId, LocalTree> locals;
  std::size_t number = 0;
  for (const Finding& finding : describe(grammar_, findings)) {
    const auto local = locals.try_emplace(finding.node, trees.judged, finding.node).first;
    emphasize(grammar_, trees, local->second, finding, ++number, emphases);
    if (number <= longest_key) {
      panel.key.push_back({Mark{Mark::Kind::violation, number},
                           fmt::format("{} [{}]", finding.message, finding.id())});
    }
  }

  std::vector<std::size_t> drawn_as(source.size());
  if (source.from_dependencies() && !source.empty()) {
    panel.shape = Panel::Shape::arcs;
    const std::vector<NodeId> words = source.leaves(0);
    drawn_as = word_ranks(trees, words);
    for (const NodeId word : words) {
      const NodeId phrase = trees.mothers[word];
      Node& node = panel.nodes.emplace_back(bare_node(trees, word));
      node.mother = phrase == 0 ? no_mother : drawn_as[trees.mothers[phrase]];
      node.relation = relation_of(source.label(phrase));
      Emphasis& emphasis = emphases[word];
      absorb(emphasis, emphases[phrase]);
      if (node.mother == no_mother) {
        // The phrase over several roots has no word of its own.
        absorb(emphasis, emphases[0]);
      }
      node.marks = emphasis.marks;
      node.matrix = matrix_of(word_label(trees, word), emphasis);
    }
  } else {
    for (NodeId index = 0; index < source.size(); ++index) {
      drawn_as[index] = index;
      Node& node = panel.nodes.emplace_back(bare_node(trees, index));
      node.mother = index == 0 ? no_mother : trees.mothers[index];
      node.marks = emphases[index].marks;
      node.matrix = matrix_of(trees.label(index), emphases[index]);
    }
  }

  const auto add_arrow = [&](const Instance& edge) {
    panel.arrows.push_back({drawn_as[trees.source_of[edge.local.at(edge.daughters.i)]],
                            drawn_as[trees.source_of[edge.local.at(edge.daughters.j)]]});
  };
  const std::uint64_t undrawn =
      list_instances(grammar_, trees.judged, Selection::dependencies, limit_, add_arrow);
  add_notes(panel, number - panel.key.size() + findings.left_out, undrawn);
  return panel;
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
