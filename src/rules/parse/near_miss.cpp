#include "rules/parse/near_miss.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "model/write_description.hpp"
#include "rules/parse/unpacking.hpp"

namespace pg::unification {
namespace {

rules::Rule backbone_of(const rules::Rule& rule, Unifier& unifier) {
  unifier.clear();
  const Unifier::Node root = unifier.add_empty();
  for (std::size_t index = 0; index <= rule.daughters.size(); ++index) {
    const rules::Constituent& one = rule.constituent(index);
    if (!one.word) {
      const Path path{rules::index_feature(index), rules::category_feature()};
      unifier.unify_at(root, path, unifier.add_atom(one.category));
    }
  }
  return {rule.mother, rule.daughters, {}, {}, unifier.extract(root), rule.text, rule.place};
}

/// Of a phrase over all the words that has the start's category.
std::optional<NearMiss> refusal_by_start(const rules::RuleGrammar& grammar, const Label& label,
                                         std::size_t words) {
  auto result = unify(label.description(), grammar.start);
  Inconsistency* clash = std::get_if<Inconsistency>(&result);
  if (clash == nullptr ||
      !rules::categories_may_agree(label.category(), rules::category_in(grammar.start))) {
    return std::nullopt;
  }
  rules::Failure failure;
  failure.equation = path_text(clash->path) + " = " + matrix_text(clash->right);
  failure.path.path = std::move(clash->path);
  failure.left = std::move(clash->left);
  failure.right = std::move(clash->right);
  return NearMiss{nullptr, 0, words, std::move(failure)};
}

/// A phrase to look for. The widest come first, and then the leftmost.
struct Wanted {
  std::size_t begin = 0;
  std::size_t end = 0;
  Symbol category = {};

  friend bool operator<(const Wanted& left, const Wanted& right) {
    return std::tuple(right.end - right.begin, left.begin, left.category) <
           std::tuple(left.end - left.begin, right.begin, right.category);
  }
};

}  // namespace

std::string NearMiss::path() const {
  return rule != nullptr ? rule->text_of(failure.path) : path_text(failure.path.path);
}

std::string NearMiss::where(const rules::RuleGrammar& grammar) const {
  if (rule == nullptr) {
    return "the grammar's start asks for " + failure.equation;
  }
  return fmt::format("{} ({}) fails at {}", rule->text, grammar.name_of(failure.place),
                     failure.equation);
}

std::string NearMiss::why() const {
  if (rule == nullptr) {
    return fmt::format("{} is {} in the whole phrase", path(), matrix_text(failure.left));
  }
  return fmt::format("{} is {} on one side and {} on the other", path(), matrix_text(failure.left),
                     matrix_text(failure.right));
}

struct NearMissFinder::Search {
  const PackedChart& chart;
  Watch& watch;
  std::vector<std::vector<EdgeId>> by_begin;  ///< the terminals and the phrases
  std::vector<const Label*> daughters = {};   ///< so far; null for a terminal
  std::size_t begin = 0;
  std::optional<NearMiss> best = {};
  std::size_t faults = SIZE_MAX;  ///< of the best

  // An explanation is a help, and is not worth a long wait.
  std::size_t steps_left = 2'000'000;
  std::size_t trials_left = 2'000;
};

NearMissFinder::NearMissFinder(const rules::RuleGrammar& grammar) : grammar_(grammar) {
  Unifier unifier;
  for (const rules::Rule& rule : grammar.rules) {
    backbone_.rules.push_back(backbone_of(rule, unifier));
    if (!rule.is_lexical() && rule.equations.size() + rule.generalizations.size() > 0) {
      fallible_.push_back(&rule);
    }
  }
  backbone_.start = rules::description_of_category(rules::category_in(grammar.start));
  backbone_.sources = grammar.sources;
  automaton_ = std::make_unique<RuleAutomaton>(backbone_);
}

const NearMissFinder::Trial& NearMissFinder::trial_of(const rules::Rule& rule,
                                                      const std::vector<const Label*>& daughters) {
  constexpr std::size_t most_faults = 3;
  const auto [entry, is_new] = trials_.try_emplace({&rule, daughters});
  Trial& trial = entry->second;
  if (!is_new) {
    return trial;
  }
  std::vector<Description> descriptions;
  descriptions.reserve(daughters.size());
  for (const Label* label : daughters) {
    descriptions.push_back(label != nullptr ? label->description() : Description());
  }
  rules::Rule rest = rule;
  while (trial.faults < most_faults) {
    auto result = rules::apply(rest, descriptions);
    const rules::Failure* failure = std::get_if<rules::Failure>(&result);
    if (failure == nullptr) {
      break;
    }
    if (++trial.faults == 1) {
      trial.failure = *failure;
    }
    if (failure->equations_met == rest.equations.size()) {
      break;
    }
    rest.equations.erase(rest.equations.begin() +
                         static_cast<std::ptrdiff_t>(failure->equations_met));
  }
  return trial;
}

/// The recursion is as deep as the rule is long.
void NearMissFinder::try_daughters(Search& search, const rules::Rule& rule, std::size_t begin,
                                   std::size_t end) {
  if (search.daughters.size() == rule.daughters.size()) {
    if (begin == end) {
      --search.trials_left;
      search.watch.tick(rule.description.size());
      const Trial& trial = trial_of(rule, search.daughters);
      if (trial.failure && trial.faults < search.faults) {
        search.best = {&rule, search.begin, end, *trial.failure};
        search.faults = trial.faults;
      }
    }
    return;
  }
  const rules::Constituent& wanted = rule.daughters[search.daughters.size()];
  const Input terminal = wanted.word ? input_of(Symbol::of(*wanted.word)) : nothing;
  for (const EdgeId id : search.by_begin[begin]) {
    const PackedChart::Edge& edge = search.chart.edge(id);
    if (edge.end > end || search.steps_left == 0 || search.trials_left == 0) {
      return;
    }
    --search.steps_left;
    search.watch.tick();
    const Label* label =
        edge.kind == PackedChart::Kind::phrase ? &search.chart.label_of(id) : nullptr;
    if (label != nullptr
            ? !wanted.word && rules::categories_may_agree(wanted.category, label->category())
            : edge.content == terminal) {
      search.daughters.push_back(label);
      try_daughters(search, rule, edge.end, end);
      search.daughters.pop_back();
    }
  }
}

void NearMissFinder::try_phrase(Search& search, Symbol category, std::size_t begin,
                                std::size_t end) {
  search.watch.tick(search.by_begin[begin].size() + fallible_.size());
  for (const EdgeId id : search.by_begin[begin]) {
    const PackedChart::Edge& edge = search.chart.edge(id);
    if (edge.kind == PackedChart::Kind::phrase && edge.end == end &&
        search.chart.label_of(id).category() == category) {
      return;
    }
  }
  search.begin = begin;
  for (const rules::Rule* rule : fallible_) {
    if (rule->mother.category == category) {
      try_daughters(search, *rule, begin, end);
    }
  }
}

std::optional<NearMiss> NearMissFinder::find(const PackedChart& chart, const Sentence& sentence,
                                             Watch& watch) {
  const std::size_t words = sentence.words.size();
  Search search{chart, watch, std::vector<std::vector<EdgeId>>(words + 1)};
  std::optional<NearMiss> by_start;
  for (EdgeId id = 0; id < chart.edges().size(); ++id) {
    const PackedChart::Edge& edge = chart.edge(id);
    if (edge.kind != PackedChart::Kind::partial) {
      search.by_begin[edge.begin].push_back(id);
    }
    if (edge.kind == PackedChart::Kind::phrase && edge.end - edge.begin == words && !by_start) {
      by_start = refusal_by_start(grammar_, chart.label_of(id), words);
    }
  }
  if (by_start || fallible_.empty()) {
    return by_start;
  }

  backbone_chart_.fill(*automaton_, sentence, watch);
  const std::vector<bool> is_in_a_tree = edges_in_trees(backbone_chart_);
  for (const bool wants_trees : {true, false}) {
    std::set<Wanted> phrases;
    for (EdgeId id = 0; id < is_in_a_tree.size(); ++id) {
      const PackedChart::Edge& edge = backbone_chart_.edge(id);
      if (edge.kind == PackedChart::Kind::phrase && edge.begin < edge.end &&
          is_in_a_tree[id] == wants_trees) {
        phrases.insert({edge.begin, edge.end, backbone_chart_.label_of(id).category()});
      }
    }
    for (const Wanted& wanted : phrases) {
      if (search.best && wanted.end - wanted.begin < search.best->end - search.best->begin) {
        break;
      }
      try_phrase(search, wanted.category, wanted.begin, wanted.end);
    }
    if (search.best) {
      break;
    }
  }
  return search.best;
}

}  // namespace pg::unification
