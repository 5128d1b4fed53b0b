#include "properties/parse/prefix_reader.hpp"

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

/// Appends what the rest of a phrase needs to know of its first daughters, for one property.
class PropertySummary {
 public:
  /// Past `most` violations the budget is spent, so higher counts need not be told apart.
  PropertySummary(std::string& out, const Matches& matches, const CostModel& cost_model,
                  std::int64_t weight)
      : out_(out),
        matches_(matches),
        kind_(info(matches.property->kind)),
        counts_satisfied_(cost_model.counts_satisfied),
        most_(counts_satisfied_ ? UINT64_MAX - 1
                                : static_cast<std::uint64_t>(cost_model.budget / weight) + 1) {}

  void add_daughters() {
    if (kind_.test == Test::count) {
      add_count();
    } else if (kind_.has_variables()) {
      add_bindings();
    } else if (kind_.scope == Scope::pair) {
      add_partners();
    }
  }

  void add_unsettled(const Counts& counts) {
    add(counts.violated, most_);
    add(counts_satisfied_ ? counts.satisfied() : 0, most_);
  }

 private:
  void add(std::uint64_t count, std::uint64_t most) {
    // Seven bits at a time, since nearly every count fits in one byte.
    for (count = std::min(count, most); count >= 0x80; count >>= 7U) {
      out_ += static_cast<char>(count | 0x80U);
    }
    out_ += static_cast<char>(count);
  }

  /// The count so far, and how many instances stand or fall with it.
  void add_count() {
    const std::uint64_t count = matches_.last().size();
    add(count, kind_.range.saturation());
    const bool can_still_fail = kind_.range.most || count < kind_.range.least;
    if (kind_.scope == Scope::daughter) {
      add(can_still_fail || counts_satisfied_ ? count_matches(matches_).pertinent : 0, most_);
    }
  }

  /// How many daughters are B, are not B, are C and are not C, where a pair of such a daughter and
  /// a later one can add to the score.
  void add_partners() {
    const auto is_scored = [this](bool b, bool c, bool precedes) {
      return counts_satisfied_ ? guard_holds(kind_.guard, b, c) : kind_.is_violated(b, c, precedes);
    };
    const std::uint64_t n = matches_.daughters.size();
    const std::uint64_t b = matches_.first.size();
    const std::uint64_t c = matches_.last().size();
    for (const bool is_match : {true, false}) {
      if (is_scored(is_match, true, true)) {
        add(is_match ? b : n - b, most_);
      }
      if (is_scored(true, is_match, false)) {
        add(is_match ? c : n - c, most_);
      }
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
    for (const std::uint32_t j : matches_.last()) {
      roles[j] += "\xFC" + binding_of(property.last(), *matches_.daughters[j - 1]);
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
  const KindInfo& kind_;
  bool counts_satisfied_;
  std::uint64_t most_;
};

}  // namespace

PrefixReader::PrefixReader(const CompiledGrammar& compiled, const Avm& label) {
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
      const bool binds_mother = info(grammar.properties[index].kind).has_variables() &&
                                !projected.empty() && has_variables(mother);
      members_.push_back({index, applies == Applies::perhaps || binds_mother});
    }
  }
}

PrefixReader::Prefix PrefixReader::read(std::span<const LabelId> local_tree,
                                        const CostModel& cost_model, LocalTreeCache& cache) const {
  Prefix prefix;
  for (const auto [property, waits] : members_) {
    const Matches& matches = cache.matches(property, local_tree);
    const KindInfo& kind = info(matches.property->kind);
    PropertySummary summary(prefix.summary, matches, cost_model, cost_model.weights[property]);
    summary.add_daughters();
    // An agreement that waits is known from its bindings.
    if (kind.depends_on_later_daughters() || (waits && kind.has_variables())) {
      continue;
    }
    const Counts counts = count_matches(matches);
    if (waits) {
      summary.add_unsettled(counts);
    } else {
      prefix.settled.weight +=
          cost_model.weights[property] * static_cast<std::int64_t>(counts.violated);
      prefix.settled.satisfied += static_cast<std::int64_t>(counts.satisfied());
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
