#include "properties/judge/instances.hpp"

#include <algorithm>

#include "properties/judge/merit.hpp"

namespace pg {
namespace {

/// |{ k : L(πk) ⊑ S }|
std::uint32_t daughters_matching(const Pattern& pattern, const LocalTree& local) {
  std::uint32_t count = 0;
  for (std::uint32_t k = 1; k <= local.arity(); ++k) {
    count += pattern.matches(local.label(k)) ? 1 : 0;
  }
  return count;
}

/// Calls `visit(property, counts)` for each instance in the tree, with the counts of that one.
template <class Visit>
void judge_each_instance(const PropertyGrammar& grammar, const Tree& tree, Visit visit) {
  for (NodeId node = 0; node < tree.size(); ++node) {
    const LocalTree local(tree, node);
    for (const Property& property : grammar.properties) {
      for_each_instance(property, local, [&](Daughters daughters) {
        const Status status = status_of(grammar, property, local, daughters);
        visit(property, Counts{status != Status::not_pertinent ? 1U : 0U,
                               status == Status::violated ? 1U : 0U});
        return true;
      });
    }
  }
}

Merit merit_of(const PropertyGrammar& grammar, const Tree& tree) {
  const double units = Merit::units_in_one(grammar);
  Merit merit;
  judge_each_instance(grammar, tree, [&](const Property& property, const Counts& counts) {
    merit += Merit(counts, property.weight, units);
  });
  return merit;
}

/// Goes on to the next choice in lexicographic order, and returns false after the last.
bool advance_choice(std::vector<std::uint32_t>& choice, const std::vector<AmbiguousLeaf>& leaves) {
  for (auto leaf = leaves.rbegin(); leaf != leaves.rend(); ++leaf) {
    if (++choice[leaf->source_node] < leaf->readings) {
      return true;
    }
    choice[leaf->source_node] = 0;
  }
  return false;
}

}  // namespace

void for_each_instance(const Property& property, const LocalTree& local,
                       const std::function<bool(Daughters)>& visit) {
  const std::uint32_t n = local.arity();
  switch (info(property.kind).scope) {
    case Scope::node:  // p@⟨π⟩
      visit({});
      return;
    case Scope::daughter:  // p@⟨π, πi⟩
      for (std::uint32_t i = 1; i <= n; ++i) {
        if (!visit({i})) {
          return;
        }
      }
      return;
    case Scope::pair:  // p@⟨π, πi, πj⟩, i ≠ j
      for (std::uint32_t i = 1; i <= n; ++i) {
        for (std::uint32_t j = 1; j <= n; ++j) {
          if (i != j && !visit({i, j})) {
            return;
          }
        }
      }
      return;
  }
}

bool is_pertinent(const PropertyGrammar& grammar, const Property& property, const LocalTree& local,
                  Daughters daughters) {
  const auto [i, j] = daughters;
  const Pattern& s0 = grammar.mother_of(property);
  const Pattern& s1 = property.first;
  const Pattern& s2 = property.second;
  if (!s0.matches(local.label(0))) {
    return false;
  }
  switch (property.kind) {
    case Kind::obligation:    // S0 : △S1
    case Kind::head:          // S0 : head S1
    case Kind::constituency:  // S0 : s1?
    case Kind::restriction:
      return true;
    case Kind::requirement:  // S0 : S1 ⇒ S2
      return s1.matches(local.label(i));
    case Kind::uniqueness:  // S0 : S1!
      return s1.matches(local.label(i)) && s1.matches(local.label(j));
    case Kind::exclusion:  // S0 : S1 ⇎ S2
      return s1.matches(local.label(i)) || s2.matches(local.label(j));
    case Kind::linearity:   // S0 : S1 ≺ S2
    case Kind::agreement:   // S0 : S1 ⇝ S2
    case Kind::dependency:  // S0 : S1 → S2
      return s1.matches(local.label(i)) && s2.matches(local.label(j));
  }
  return false;
}

bool is_satisfied(const PropertyGrammar& grammar, const Property& property, const LocalTree& local,
                  Daughters daughters) {
  const auto [i, j] = daughters;
  const Pattern& s1 = property.first;
  const Pattern& s2 = property.second;
  switch (property.kind) {
    case Kind::obligation:
      return daughters_matching(s1, local) >= 1;
    case Kind::head:
      return daughters_matching(s1, local) == 1;
    case Kind::constituency:
      return s1.matches(local.label(i));
    case Kind::requirement:
      return daughters_matching(s2, local) >= 1;
    case Kind::uniqueness:
      return i == j;
    case Kind::linearity:
      return i < j;
    case Kind::exclusion:
      return !s1.matches(local.label(i)) || !s2.matches(local.label(j));
    case Kind::agreement:
      return std::ranges::all_of(coreferences(grammar, property, local, daughters), equations_hold);
    case Kind::dependency:
      return true;
    case Kind::restriction:
      return s1.matches(local.label(0));
  }
  return false;
}

Status status_of(const PropertyGrammar& grammar, const Property& property, const LocalTree& local,
                 Daughters daughters) {
  if (!is_pertinent(grammar, property, local, daughters)) {
    return Status::not_pertinent;
  }
  return is_satisfied(grammar, property, local, daughters) ? Status::satisfied : Status::violated;
}

std::vector<std::vector<Occurrence>> coreferences(const PropertyGrammar& grammar,
                                                  const Property& property, const LocalTree& local,
                                                  Daughters daughters) {
  std::vector<std::string_view> variables;
  std::vector<std::vector<Occurrence>> occurrences;
  const auto collect = [&](const Pattern& pattern, std::uint32_t daughter) {
    const Avm& label = local.label(daughter);
    for (const auto& [feature, variable] : pattern.first_match(label)->coreferences) {
      const auto index =
          static_cast<std::size_t>(std::ranges::find(variables, variable) - variables.begin());
      if (index == variables.size()) {
        variables.emplace_back(variable);
        occurrences.emplace_back();
      }
      occurrences[index].push_back({daughter, feature, label.find(feature)});
    }
  };
  collect(grammar.mother_of(property), 0);
  collect(property.first, daughters.i);
  collect(property.last(), daughters.j);
  return occurrences;
}

bool equations_hold(const std::vector<Occurrence>& occurrences) {
  std::optional<Value> shared;
  for (const Occurrence& occurrence : occurrences) {
    if (occurrence.value != nullptr) {
      shared = shared ? meet(*shared, *occurrence.value) : *occurrence.value;
    }
  }
  return !shared || !shared->empty();
}

Verdict judge_literally(const PropertyGrammar& grammar, const JudgedTree& judged) {
  Verdict verdict;
  verdict.admissible = judged.inadmissible.empty();
  for (NodeId node = 0; node < judged.tree.size(); ++node) {
    verdict.words +=
        judged.tree.is_leaf(node) && !is_empty_element(grammar, judged.tree.label(node)) ? 1 : 0;
  }
  judge_each_instance(grammar, judged.tree, [&](const Property& property, const Counts& counts) {
    ++verdict.instances;
    verdict.counts += counts;
    verdict.weights += Weights(counts, property.weight);
  });
  return verdict;
}

JudgedTree prepare_literally(const PropertyGrammar& grammar, const Tree& source) {
  std::vector<std::uint32_t> choice(source.size());
  JudgedTree best = prepare(grammar, source, choice);
  Merit most = best.ambiguous.empty() ? Merit() : merit_of(grammar, best.tree);
  while (advance_choice(choice, best.ambiguous)) {
    JudgedTree judged = prepare(grammar, source, choice);
    if (const Merit merit = merit_of(grammar, judged.tree); merit.is_better_than(most)) {
      best = std::move(judged);
      most = merit;
    }
  }
  return best;
}

}  // namespace pg
