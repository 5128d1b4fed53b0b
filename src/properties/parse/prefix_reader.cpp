#include "properties/parse/prefix_reader.hpp"

#include <algorithm>
#include <map>

namespace pg {
namespace {

/// Whether the label matches, in any context and whatever values the `projected` features take.
bool always_matches(const Pattern& pattern, const Avm& label, const FeatureNames& projected) {
  return std::ranges::any_of(pattern.alternatives, [&](const AvmExpression& alternative) {
    return std::ranges::all_of(alternative.conditions, [&](const Condition& condition) {
      return !condition.context && !projected.contains(condition.feature) &&
             !projected.contains(condition.other_feature) && condition.holds_of(label);
    });
  });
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
        kind_(*matches.property->kind),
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
    const std::uint64_t count = matches_.second.size();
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
    const std::uint64_t n = matches_.arity;
    const std::uint64_t b = matches_.first.size();
    const std::uint64_t c = matches_.second.size();
    for (const bool is_match : {true, false}) {
      if (is_scored(is_match, true, true)) {
        add(is_match ? b : n - b, most_);
      }
      if (is_scored(true, is_match, false)) {
        add(is_match ? c : n - c, most_);
      }
    }
  }

  /// Appends to a daughter's role the mark of an operand, and what she binds its variables to.
  static void add_role(std::vector<std::uint32_t>& role, std::uint32_t mark,
                       std::span<const Binding> bindings) {
    role.push_back(mark);
    for (const Binding& binding : bindings) {
      role.insert(role.end(), {binding.variable, binding.value});
    }
  }

  /// How many daughters bind the variables in each way, as B, as C, or as both.
  void add_bindings() {
    std::map<std::uint32_t, std::vector<std::uint32_t>> roles;
    for (std::size_t b = 0; b < matches_.first.size(); ++b) {
      add_role(roles[matches_.first[b]], UINT32_MAX, matches_.of_first(b));
    }
    for (std::size_t c = 0; c < matches_.second.size(); ++c) {
      add_role(roles[matches_.second[c]], UINT32_MAX - 1, matches_.of_second(c));
    }
    std::map<std::vector<std::uint32_t>, std::uint64_t> counts;
    for (const auto& [daughter, role] : roles) {
      ++counts[role];
    }
    add(counts.size(), UINT64_MAX);
    for (const auto& [role, count] : counts) {
      add(role.size(), UINT64_MAX);
      out_ += bytes_of(std::span(role));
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

PrefixReader::PrefixReader(const Labels& labels, LabelId label) {
  const CompiledGrammar& compiled = labels.compiled();
  FeatureNames projected;
  for (const CompiledProjection* projection : labels.projections(label)) {
    projected.insert(compiled.patterns().name(projection->feature));
  }
  for (const std::uint32_t construction : labels.constructions_in_some_context(label)) {
    const Pattern& mother = compiled.grammar().constructions[construction].pattern;
    const bool is_sure = always_matches(mother, (*labels.table())[label], projected);
    for (const std::uint32_t index : compiled.construction(construction).properties) {
      const bool binds_mother = compiled.property(index).kind->has_variables() &&
                                (!projected.empty() || mother.has_context()) &&
                                has_variables(mother);
      members_.push_back({index, !is_sure || binds_mother});
    }
  }
}

PrefixReader::Prefix PrefixReader::read(std::span<const LabelId> local_tree,
                                        const CostModel& cost_model, LocalTreeCache& cache) const {
  const std::span<const LabelId> daughters = local_tree.subspan(1);
  Prefix prefix;
  for (const auto [property, waits] : members_) {
    const Matches& matches = cache.matches(property, local_tree.front(), daughters);
    const KindInfo& kind = *matches.property->kind;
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
      prefix.settled += Cost::of(counts, cost_model.weights[property]);
    }
  }

  for (const CompiledProjection* projection : cache.labels().projections(local_tree.front())) {
    const ValueId value =
        cache.labels().projected_value(*projection, daughters).value_or(UINT32_MAX);
    prefix.summary += bytes_of(std::span(&value, 1));
    // An intersection that has become empty gives no value either, and will stay so.
    const auto has_value = [&](LabelId daughter) {
      return cache.labels().matches(daughter, projection->from) &&
             cache.labels().value_of(daughter, projection->feature) != projection->feature;
    };
    prefix.summary +=
        projection->is_shared && std::ranges::any_of(daughters, has_value) ? '+' : '-';
  }
  return prefix;
}

}  // namespace pg
