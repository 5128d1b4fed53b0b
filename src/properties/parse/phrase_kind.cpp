#include "properties/parse/phrase_kind.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "properties/judge/preparation.hpp"

namespace pg {
namespace {

enum class Applies { never, perhaps, always };

Applies applies_to(const Pattern& pattern, const Avm& label,
                   const std::set<std::string>& projected) {
  Applies best = Applies::never;
  for (const AvmExpression& alternative : pattern.alternatives) {
    Applies applies = Applies::always;
    for (const Condition& condition : alternative.conditions) {
      if (projected.contains(condition.feature)) {
        applies = std::min(applies, Applies::perhaps);
      } else if (!condition.holds_of(label)) {
        applies = Applies::never;
      }
    }
    best = std::max(best, applies);
  }
  return best;
}

bool has_variables(const Pattern& pattern) {
  return std::ranges::any_of(pattern.alternatives, [](const AvmExpression& alternative) {
    return !alternative.coreferences.empty();
  });
}

bool is_settled_by_its_daughters(Kind kind) {
  return kind != Kind::obligation && kind != Kind::head && kind != Kind::requirement;
}

/// Appends what the rest of a phrase needs to know of its first daughters, for one property.
class PropertySummary {
 public:
  /// Past `most` violations the budget is spent, so higher counts need not be told apart.
  PropertySummary(std::string& out, const Matches& matches, const Tariff& tariff,
                  std::int64_t weight)
      : out_(out),
        matches_(matches),
        counts_satisfied_(tariff.counts_satisfied),
        most_(counts_satisfied_ ? UINT64_MAX - 1
                                : static_cast<std::uint64_t>(tariff.budget / weight) + 1) {}

  void add_daughters() {
    const std::uint64_t b = matches_.first.size();
    const std::uint64_t c = matches_.second.size();
    switch (matches_.property->kind) {
      case Kind::obligation:
        return add(b, 1);
      case Kind::head:
        return add(b, 2);
      case Kind::constituency:
        return;
      case Kind::requirement:
        add(c, 1);
        return add(c == 0 || counts_satisfied_ ? b : 0, most_);
      case Kind::uniqueness:
        return add(b, most_);
      case Kind::linearity:
        add(c, most_);
        return add_if_satisfied_count(b);
      case Kind::exclusion:
        add(b, most_);
        add(c, most_);
        return add_if_satisfied_count(matches_.daughters.size());
      case Kind::agreement:
        return add_bindings();
      case Kind::dependency:
      case Kind::rule:
        add_if_satisfied_count(b);
        return add_if_satisfied_count(c);
    }
  }

  void add_unpaid(const Counts& counts) {
    add(counts.violated, most_);
    add_if_satisfied_count(counts.satisfied());
  }

 private:
  void add(std::uint64_t count, std::uint64_t most) {
    // Seven bits at a time, since nearly every count fits in one byte.
    for (count = std::min(count, most); count >= 0x80; count >>= 7U) {
      out_ += static_cast<char>(count | 0x80U);
    }
    out_ += static_cast<char>(count);
  }

  void add_if_satisfied_count(std::uint64_t count) {
    if (counts_satisfied_) {
      add(count, most_);
    }
  }

  static std::string binding_of(const Pattern& pattern, const Avm& label) {
    std::string binding;
    for (const auto& [feature, variable] : pattern.first_match(label)->coreferences) {
      if (const Value* value = label.find(feature)) {
        binding += variable;
        for (const std::string& atom : value->atoms()) {
          binding.append(1, '\xFE').append(atom);
        }
        binding += '\xFD';
      }
    }
    return binding;
  }

  /// How many daughters bind the variables in each way, as B, as C, or as both.
  void add_bindings() {
    const Property& property = *matches_.property;
    std::map<std::uint32_t, std::string> roles;
    for (const std::uint32_t i : matches_.first) {
      roles[i] += "B" + binding_of(property.first, *matches_.daughters[i - 1]);
    }
    for (const std::uint32_t j : matches_.second) {
      roles[j] += "\xFC" + binding_of(property.second, *matches_.daughters[j - 1]);
    }
    std::map<std::string, std::uint64_t> counts;
    for (const auto& [daughter, role] : roles) {
      ++counts[role];
    }
    add(counts.size(), UINT64_MAX);
    for (const auto& [role, count] : counts) {
      add(role.size(), UINT64_MAX);
      out_ += role;
      // A daughter is not paired with herself, so it takes one more to be sure of `most_` pairs.
      add(count, most_ + 1);
    }
  }

  std::string& out_;
  const Matches& matches_;
  bool counts_satisfied_;
  std::uint64_t most_;
};

}  // namespace

PhraseKind::PhraseKind(const CompiledGrammar& compiled, const Avm& label) {
  const PropertyGrammar& grammar = compiled.grammar();
  const std::vector<std::uint32_t> candidates = compiled.construction_index().candidates_for(label);
  std::set<std::string> projected;
  for (const std::uint32_t candidate : candidates) {
    const Construction& construction = grammar.constructions[candidate];
    for (const Projection& projection : construction.projections) {
      if (construction.pattern.matches(label) && label.find(projection.feature) == nullptr) {
        projections_.push_back(&projection);
        projected.insert(projection.feature);
      }
    }
  }
  for (const std::uint32_t candidate : candidates) {
    const Pattern& mother = grammar.constructions[candidate].pattern;
    const Applies applies = applies_to(mother, label, projected);
    if (applies == Applies::never) {
      continue;
    }
    for (const std::uint32_t index : compiled.properties_of(candidate)) {
      const bool binds_mother = grammar.properties[index].kind == Kind::agreement &&
                                !projected.empty() && has_variables(mother);
      members_.push_back({index, applies == Applies::perhaps || binds_mother});
    }
  }
}

PhraseKind::Prefix PhraseKind::read(std::span<const LabelId> local_tree, const Tariff& tariff,
                                    LocalTreeCache& cache) const {
  Prefix prefix;
  for (const auto [property, waits] : members_) {
    const Matches& matches = cache.matches(property, local_tree);
    const Kind kind = matches.property->kind;
    PropertySummary summary(prefix.summary, matches, tariff, tariff.weights[property]);
    summary.add_daughters();
    // An agreement that waits is known from its bindings.
    if (!is_settled_by_its_daughters(kind) || (waits && kind == Kind::agreement)) {
      continue;
    }
    const Counts counts = count_matches(matches);
    if (waits) {
      summary.add_unpaid(counts);
    } else {
      prefix.paid.weight += tariff.weights[property] * static_cast<std::int64_t>(counts.violated);
      prefix.paid.satisfied += static_cast<std::int64_t>(counts.satisfied());
    }
  }

  std::vector<const Avm*> daughters;
  for (const LabelId daughter : local_tree.subspan(1)) {
    daughters.push_back(&(*cache.labels())[daughter]);
  }
  for (const Projection* projection : projections_) {
    if (const std::optional<Value> value = generalize_over(*projection, daughters)) {
      prefix.summary += '\xFC';
      for (const std::string& atom : value->atoms()) {
        prefix.summary.append(atom).append(1, '\xFE');
      }
    }
    prefix.summary += '\xFD';
  }
  return prefix;
}

}  // namespace pg
