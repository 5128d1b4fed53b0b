#include "rules/judge/rule_judge.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "model/node_names.hpp"
#include "model/unjudged_tree.hpp"
#include "model/word_features.hpp"
#include "rules/judge/reasons.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

constexpr std::size_t daughters_begin_in_key = 2;

/// No rule licenses the phrase by the descriptions that were kept, but some were dropped.
UnjudgedTree too_many_descriptions(const Tree& tree, NodeId phrase) {
  return {tree, phrase,
          fmt::format("the parts of {} have too many descriptions to try: at most {} are kept",
                      name_node(tree, phrase), rules::Possibilities::most),
          "give the labels below it features that rule out some of their descriptions"};
}

JudgedTree with_every_node(Tree tree) {
  std::vector<NodeId> nodes(tree.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  return {std::move(tree), std::move(nodes)};
}

}  // namespace

RuleJudge::RuleJudge(const CompiledRules& grammar)
    : Judge(grammar), index_(grammar.index()), descriptions_(index_) {
  for (const Constraint& constraint : grammar.constraints()) {
    constraint_by_id_.emplace(constraint.id, constraint.index);
  }
  // A category that the rules lack is a violation, and so needs no warning.
  matched_category_ = true;
}

const Verdict& RuleJudge::score(const Tree& tree) {
  keep_caches_bounded(tree);
  tree_ = &tree;
  root_ = is_wrapped() ? 1 : 0;
  judgement_of_.assign(tree.size(), none);
  counts_.assign(tree.size(), {});
  verdict_ = {};
  // Backwards, daughters come before their mothers.
  for (NodeId node = tree.size(); node-- > root_;) {
    verdict_.words += tree.is_leaf(node) ? 1 : 0;
    if (is_bare_word(node)) {
      continue;
    }
    make_key(node);
    const Number number = judgement_numbers_.number(bytes_of(std::span(key_)));
    if (number == judgements_.size()) {
      judgements_.push_back(judge_anew());
    }
    judgement_of_[node] = number;
    if (const Judgement& judgement = judgements_[number]; judgement.constraint != none) {
      if (judgement.licence == nullptr && judgement.is_cut) {
        throw too_many_descriptions(tree, node);
      }
      counts_[node] = {judgement.constraint, true, {1, judgement.licence == nullptr ? 1U : 0U}};
      verdict_.counts += counts_[node].counts;
    }
  }
  verdict_.instances = verdict_.counts.pertinent;
  verdict_.weights = Weights(verdict_.counts, 1);
  return verdict_;
}

void RuleJudge::keep_caches_bounded(const Tree& tree) {
  constexpr std::size_t most_bytes = std::size_t{16} << 20U;
  const bool is_full = bytes_ + descriptions_.bytes() + judgement_numbers_.bytes() +
                           judgements_.size() * sizeof(Judgement) >
                       most_bytes;
  if (is_full) {
    descriptions_ = rules::LabelDescriptions(index_);
    sets_.clear();
    set_numbers_.clear();
    sentence_sets_.clear();
    judgement_numbers_.clear();
    judgements_.clear();
    nearest_rules_.clear();
    bytes_ = 0;
  }
  if (is_full || tree.labels() != source_labels_) {
    source_labels_ = tree.labels();
    labels_.clear();
  }
  labels_.resize(source_labels_ ? source_labels_->size() : 0);
}

RuleJudge::Number RuleJudge::number_of(rules::Possibilities set) {
  const auto [entry, is_new] =
      set_numbers_.try_emplace(std::move(set), static_cast<Number>(sets_.size()));
  if (is_new) {
    sets_.push_back(&entry->first);
    bytes_ += entry->first.bytes();
  }
  return entry->second;
}

const RuleJudge::Label& RuleJudge::label_of(NodeId node) {
  Label& label = labels_[index_of(tree_->label_id(node))];
  if (label.set == none) {
    rules::Possibilities set = descriptions_.of(tree_->label(node));
    label.is_consistent = !set.empty();
    label.is_blank = !set.empty() && set.all().front() == Description();
    label.set =
        number_of(set.empty() ? descriptions_.of_category(tree_->label(node)) : std::move(set));
  }
  return label;
}

/// A root that may be a sentence by its label must be one. Any other is a fragment.
RuleJudge::Number RuleJudge::as_sentence(Number label) {
  const auto [entry, is_new] = sentence_sets_.try_emplace(label, label);
  if (is_new) {
    rules::Possibilities both;
    rules::add_unified(*sets_[label], rules::Possibilities(index_.grammar().start), both, unifier_);
    if (!both.empty() && both.categories() == sets_[label]->categories()) {
      entry->second = number_of(std::move(both));
    }
  }
  return entry->second;
}

bool RuleJudge::is_wrapped() {
  if (tree_->size() < 2 || tree_->end(1) != tree_->size() || is_bare_word(1)) {
    return false;
  }
  const std::string category = tree_->label(0).category();
  return (category == "ROOT" || category == "TOP" || category == "VROOT") &&
         !index_.find_atom(category);
}

bool RuleJudge::is_bare_word(NodeId node) {
  return tree_->is_leaf(node) && node > 0 && label_of(node).is_blank;
}

RuleJudge::Number RuleJudge::key_of_word(std::string_view word) const {
  // A word that the grammar lacks has all its bits set, like `none`.
  return first_word | (index_.words().empty() ? none : index_.find_word(word));
}

void RuleJudge::make_key(NodeId node) {
  const Tree& tree = *tree_;
  const Label label = label_of(node);
  key_.assign({node == root_ ? as_sentence(label.set) : label.set, label.is_consistent ? 1U : 0U});
  for (NodeId daughter = node + 1; daughter < tree.end(node); daughter = tree.end(daughter)) {
    key_.push_back(judgement_of_[daughter] == none ? key_of_word(tree.word(daughter))
                                                   : judgement_at(daughter).set);
  }
  if (!tree.is_leaf(node)) {
    return;
  }
  // Several words under one tag are one leaf.
  key_.push_back(key_of_word(tree.word(node)));
  if (key_.back() == none && contains(trim(tree.word(node)), " ")) {
    key_.pop_back();
    for (const std::string_view word : split_fields(tree.word(node), " ")) {
      key_.push_back(key_of_word(word));
    }
  }
}

std::vector<rules::TreeDaughter> RuleJudge::daughters_in_key() const {
  std::vector<rules::TreeDaughter> daughters;
  for (const Number number : std::span(key_).subspan(daughters_begin_in_key)) {
    rules::TreeDaughter& daughter = daughters.emplace_back();
    if (number < first_word) {
      daughter.possibilities = sets_[number];
    } else if (number != none) {
      daughter.word = index_.words()[number - first_word];
    }
  }
  return daughters;
}

RuleJudge::Judgement RuleJudge::judge_anew() {
  Judgement judgement{.set = key_.front(), .constraint = constraint_in_key()};
  if (key_[1] == 0) {
    return judgement;
  }
  const rules::Possibilities& label = *sets_[key_.front()];
  const std::vector<rules::TreeDaughter> daughters = daughters_in_key();
  rules::Possibilities made;
  for (const rules::Rule* rule : index_.rules_that_fit(label, daughters)) {
    rules::add_unified(rules::possible_mothers(*rule, daughters, index_.empty_phrases(), unifier_),
                       label, made, unifier_);
    if (judgement.licence == nullptr && !made.empty()) {
      judgement.licence = rule;
    }
  }
  judgement.is_cut = made.is_cut();
  if (!made.empty()) {
    judgement.set = number_of(std::move(made));
  }
  return judgement;
}

/// `none` where --only or --skip has deleted it.
RuleJudge::Number RuleJudge::constraint_in_key() const {
  const std::vector<Symbol> categories = sets_[key_.front()]->categories();
  const auto is_of_label = [&](const rules::Rule* rule) {
    return categories.size() == 1 && rule->mother.category == categories.front();
  };
  std::string id(other_phrases_id);
  if (std::ranges::min(std::span(key_).subspan(daughters_begin_in_key)) >= first_word) {
    id = words_id;
  } else if (std::ranges::any_of(index_.first_phrase_rules(), is_of_label)) {
    id = phrase_id(categories.front());
  }
  const auto found = constraint_by_id_.find(id);
  return found != constraint_by_id_.end() ? found->second : none;
}

std::uint64_t RuleJudge::list_instances(const JudgedTree& /*judged*/, Selection selection,
                                        std::uint64_t /*limit*/, Reasons reasons,
                                        const VisitInstance& visit) {
  for (NodeId node = 0; node < tree_->size() && selection != Selection::dependencies; ++node) {
    const Counts& counts = counts_[node].counts;
    if ((selection == Selection::violated ? counts.violated : counts.pertinent) > 0) {
      visit({.constraint = &grammar().constraint(counts_[node].constraint),
             .node = node,
             .status = counts.violated > 0 ? Status::violated : Status::satisfied,
             .reason = reasons == Reasons::wanted ? reason_at(node) : Reason()});
    }
  }
  return 0;
}

Reason RuleJudge::reason_at(NodeId node) {
  if (const rules::Rule* licence = judgement_at(node).licence) {
    return Licensed{{licence->text, licence->place}};
  }
  make_key(node);
  const std::vector<rules::TreeDaughter> daughters = daughters_in_key();
  const rules::Possibilities& wanted = *sets_[key_.front()];
  const auto [nearest, is_new] = nearest_rules_.try_emplace(judgement_of_[node]);
  if (is_new) {
    constexpr std::size_t overhead = 512;
    nearest->second = rules::find_nearest_rule(index_, wanted, daughters);
    bytes_ += overhead + daughters.size() * sizeof(rules::DaughterDifference);
  }
  const Label label = label_of(node);
  return why_unlicensed({.index = index_,
                         .descriptions = descriptions_,
                         .tree = *tree_,
                         .node = node,
                         .label = label.is_consistent ? sets_[label.set] : nullptr,
                         .daughters = daughters},
                        nearest->second);
}

JudgedTree RuleJudge::judged_tree(Reasons /*reasons*/) {
  return with_every_node(*tree_);
}

JudgedTree RuleJudge::judged_in_full() {
  const auto labels = std::make_shared<LabelTable>();
  TreeBuilder builder;
  builder.start(labels, tree_->from_dependencies());
  builder.copy(*tree_, [&](NodeId node) {
    Avm label = label_with_word(*tree_, node);
    if (tree_->is_leaf(node)) {
      derive_lower(label);
    }
    if (judgement_of_[node] != none && judgement_at(node).licence != nullptr) {
      descriptions_.add_common_atoms(*sets_[judgement_at(node).set], label);
    }
    return std::optional(labels->intern(std::move(label)));
  });
  return with_every_node(builder.tree());
}

}  // namespace pg
