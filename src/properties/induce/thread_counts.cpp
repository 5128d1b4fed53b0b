#include "properties/induce/thread_counts.hpp"

#include <algorithm>
#include <array>

#include "properties/induce/conventions.hpp"

namespace pg::induce {
namespace {

class TreeCounter : public TreeWorker {
 public:
  TreeCounter(ThreadCounts& seen, bool with_lexicon) : seen_(seen), with_lexicon_(with_lexicon) {
    seen_.bundles.intern({});
    seen_.lemmas.intern({});
  }

  /// Counts add up in any order, so they are merged only at the end.
  void commit() override {}

  void take(const Sentence& sentence) override {
    const Tree& tree = sentence.tree;
    ++seen_.trees;
    seen_.dependency_trees += tree.from_dependencies() ? 1 : 0;
    if (tree.labels() != source_labels_) {
      source_labels_ = tree.labels();
      by_label_.clear();
    }
    by_label_.resize(source_labels_ ? 2 * source_labels_->size() : 0);
    stack_.clear();
    for (NodeId node = 0; node < tree.size();) {
      const Node& label = decoded(tree, node);
      if (with_lexicon_ && label.is_leaf) {
        count_reading(label, tree.word(node));
      }
      if (label.is_punctuation) {
        node = tree.end(node);
      } else {
        if (!label.is_leaf) {
          open_.push_back({tree.end(node), stack_.size()});
        }
        stack_.push_back(label);
        ++node;
      }
      while (!open_.empty() && open_.back().end == node) {
        close_phrase(tree.from_dependencies());
      }
    }
    if (!stack_.empty()) {
      seen_.roots.add({&stack_.front().role, 1});
    }
  }

 private:
  struct Node {
    std::uint32_t role = 0;
    std::uint32_t bundle = 0;
    std::uint32_t lemma = 0;
    std::uint32_t category = 0;  ///< the role without its tags
    bool is_known = false;
    bool is_leaf = false;
    bool is_punctuation = false;
    bool marks_coordination = false;
    bool is_coordinated = false;
  };

  struct OpenPhrase {
    NodeId end = 0;
    std::size_t at = 0;  ///< in `stack_`
  };

  const Node& decoded(const Tree& tree, NodeId node) {
    const bool is_leaf = tree.is_leaf(node);
    Node& known = by_label_[2 * index_of(tree.label_id(node)) + (is_leaf ? 1 : 0)];
    if (!known.is_known) {
      known = decode(tree.label(node), is_leaf);
    }
    return known;
  }

  Node decode(const Avm& label, bool is_leaf) {
    Node node{.is_known = true, .is_leaf = is_leaf};
    const std::string category = label.category();
    node.is_punctuation = is_punctuation(category);
    node.marks_coordination = is_conjunction_category(category);
    Avm role;
    role.set(builtin::leaf, {is_leaf ? "+" : "-"});
    if (const Value* categories = label.find(builtin::cat)) {
      role.set(builtin::cat, *categories);
    }
    node.category = index_of(seen_.roles.intern(role));
    if (node.is_punctuation) {
      // Its reading is the bare category, which is all that the parser needs to pass over it.
      seen_.punctuation.insert(category);
      return node;
    }
    if (const Value* tags = label.find(builtin::func)) {
      role.set(builtin::func, *tags);
      node.marks_coordination |= std::ranges::any_of(tags->atoms(), is_conjunct_tag);
    }
    node.role = index_of(seen_.roles.intern(std::move(role)));
    node.bundle = index_of(seen_.bundles.intern(features_of(label)));
    if (with_lexicon_ && is_leaf) {
      Avm lemma;
      if (const Value* value = label.find(builtin::lemma)) {
        lemma.set(builtin::lemma, *value);
      }
      node.lemma = index_of(seen_.lemmas.intern(std::move(lemma)));
    }
    return node;
  }

  Avm features_of(const Avm& label) {
    Avm features;
    const auto keep = [&](std::string_view feature, const Value& value) {
      auto seen = seen_.values.find(feature);
      if (seen == seen_.values.end()) {
        seen = seen_.values.emplace(feature, Value()).first;
      }
      if (seen->second.atoms().size() <= most_feature_values) {
        seen->second.add(value);
        features.set(feature, value);
      }
    };
    for (const auto& [feature, value] : label.entries()) {
      if (is_grammatical_feature(feature)) {
        keep(feature, value);
      }
    }
    if (const Value* morph = label.find(builtin::morph)) {
      for (const auto& [tag, feature] : morph_tags) {
        if (morph->contains(tag)) {
          keep(feature, {tag});
        }
      }
    }
    return features;
  }

  void close_phrase(bool from_dependencies) {
    const std::size_t at = open_.back().at;
    open_.pop_back();
    const std::span<const Node> daughters = std::span(stack_).subspan(at + 1);
    if (daughters.empty()) {
      stack_.pop_back();
      return;
    }
    Node& mother = stack_[at];
    mother.is_coordinated = std::ranges::any_of(daughters, &Node::marks_coordination);
    count_local_tree(mother, daughters);
    if (seen_.bundles.size() > 1) {
      count_pairs(mother, daughters);
      if (!from_dependencies) {
        mother.bundle = projected_bundle(mother, daughters);
      }
    }
    if (daughters.size() > most_sisters) {
      seen_.too_wide.insert(mother.category);
    }
    stack_.resize(at + 1);
  }

  /// No property can tell the daughters between the first and the last of one role from none.
  void count_local_tree(const Node& mother, std::span<const Node> daughters) {
    last_place_.resize(seen_.roles.size());
    is_counted_.resize(seen_.roles.size());
    for (std::size_t place = 0; place < daughters.size(); ++place) {
      last_place_[daughters[place].role] = place;
      is_counted_[daughters[place].role] = false;
    }
    key_.assign(1, mother.role);
    for (std::size_t place = 0; place < daughters.size(); ++place) {
      const std::uint32_t role = daughters[place].role;
      if (!is_counted_[role] || last_place_[role] == place) {
        key_.push_back(role);
        is_counted_[role] = true;
      }
    }
    seen_.local_trees.add(key_);
  }

  void count_pairs(const Node& mother, std::span<const Node> daughters) {
    if (daughters.size() > most_sisters) {
      return;
    }
    for (auto one = daughters.begin(); one != daughters.end(); ++one) {
      for (auto other = one + 1; one->bundle != 0 && other != daughters.end(); ++other) {
        if (other->bundle != 0 && other->role != one->role) {
          const std::array<std::uint32_t, ThreadCounts::Pair::size> pair{
              mother.category, mother.is_coordinated ? 1U : 0U, one->role,
              one->bundle,     one->is_coordinated ? 1U : 0U,   other->role,
              other->bundle,   other->is_coordinated ? 1U : 0U};
          seen_.pairs.add(pair);
        }
      }
    }
  }

  /// What `project f from _[leaf=+, f]` makes of the mother's features, for every f.
  std::uint32_t projected_bundle(const Node& mother, std::span<const Node> daughters) {
    key_.assign(1, mother.bundle);
    for (const Node& daughter : daughters) {
      if (daughter.is_leaf && daughter.bundle != 0) {
        key_.push_back(daughter.bundle);
      }
    }
    std::sort(key_.begin() + 1, key_.end());
    key_.erase(std::unique(key_.begin() + 1, key_.end()), key_.end());
    const std::uint32_t number = projections_.add(key_);
    if (number < projected_bundles_.size()) {
      return projected_bundles_[number];
    }
    const Avm& own = seen_.bundles[LabelId{mother.bundle}];
    Avm projected = own;
    for (const std::uint32_t bundle : std::span(key_).subspan(1)) {
      for (const auto& [feature, value] : seen_.bundles[LabelId{bundle}].entries()) {
        if (own.find(feature) == nullptr) {
          seen_.projected.insert(feature);
          for (const std::string& atom : value.atoms()) {
            projected.add(feature, atom);
          }
        }
      }
    }
    return projected_bundles_.emplace_back(index_of(seen_.bundles.intern(std::move(projected))));
  }

  void count_reading(const Node& leaf, std::string_view word) {
    const std::uint32_t number = word_index_.number(word);
    if (number == seen_.words.size()) {
      seen_.words.emplace_back(word);
    }
    seen_.readings.add(std::array{number, leaf.category, leaf.bundle, leaf.lemma});
  }

  ThreadCounts& seen_;
  bool with_lexicon_;
  std::shared_ptr<const LabelTable> source_labels_;
  std::vector<Node> by_label_;  ///< two for each label: on a phrase, and on a leaf
  std::vector<Node> stack_;     ///< each open phrase, followed by its daughters so far
  std::vector<OpenPhrase> open_;
  std::vector<std::uint32_t> key_;
  std::vector<std::size_t> last_place_;  ///< by role, in the phrase at hand
  std::vector<bool> is_counted_;         ///< likewise
  SequenceCounter projections_;
  std::vector<std::uint32_t> projected_bundles_;
  StringIndex word_index_;
};

}  // namespace

std::unique_ptr<TreeWorker> make_tree_counter(ThreadCounts& seen, bool with_lexicon) {
  return std::make_unique<TreeCounter>(seen, with_lexicon);
}

}  // namespace pg::induce
