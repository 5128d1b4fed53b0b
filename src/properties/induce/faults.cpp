#include "properties/induce/faults.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace pg::induce {
namespace {

enum class Fault {
  mother_category,
  mother_function,
  daughter_category,
  daughter_function,
  missing_daughter,
  surplus_daughter,
  order,
};

struct FaultKind {
  Fault fault;
  double weight;
};

// A wrong category is by far the commonest slip. Annotators do not move or add words, so the other
// faults stand only for a wrong attachment or function. A wrong mother is drawn twice in a round.
constexpr std::array<FaultKind, 8> fault_kinds{{
    {Fault::mother_category, 1},
    {Fault::mother_category, 1},
    {Fault::daughter_category, 1},
    {Fault::mother_function, 0.1},
    {Fault::daughter_function, 0.1},
    {Fault::missing_daughter, 0.1},
    {Fault::surplus_daughter, 0.1},
    {Fault::order, 0.1},
}};

}  // namespace

std::uint64_t RandomNumbers::below(std::uint64_t bound) {
  // SplitMix64.
  state_ += 0x9E3779B97F4A7C15U;
  std::uint64_t mixed = (state_ ^ (state_ >> 30U)) * 0xBF58476D1CE4E5B9U;
  mixed = (mixed ^ (mixed >> 27U)) * 0x94D049BB133111EBU;
  return (mixed ^ (mixed >> 31U)) % bound;
}

/// Damages the phrases of one category.
class FaultMaker::Damager {
 public:
  Damager(const FaultMaker& maker, CategoryId category) : maker_(maker), category_(category) {
    for (const LocalTree& local : maker.stats_.local_trees[category]) {
      local_trees_.add(&local, local.count);
    }
  }

  /// Nothing where the phrase that was drawn has no room for the fault.
  std::optional<Phrase> make(Fault fault) {
    Phrase phrase = maker_.phrase_of(*local_trees_.draw(random_));
    std::vector<Daughter>& daughters = phrase.daughters;
    const auto chosen =
        daughters.begin() + static_cast<std::ptrdiff_t>(random_.below(daughters.size()));
    const bool may_change = !maker_.is_head(chosen->tags);
    switch (fault) {
      case Fault::mother_category:
        return relabelled(phrase);
      case Fault::mother_function:
        phrase.tags = local_trees_.draw(random_)->mother.tags;
        return phrase;
      case Fault::daughter_category:
      case Fault::daughter_function:
        return may_change && change(*chosen, fault) ? std::optional(phrase) : std::nullopt;
      case Fault::missing_daughter:
        daughters.erase(chosen);
        return may_change && !daughters.empty() ? std::optional(phrase) : std::nullopt;
      case Fault::surplus_daughter:
        return with_surplus(std::move(phrase));
      case Fault::order:
        break;
    }
    if (daughters.size() < 2) {
      return std::nullopt;
    }
    const std::size_t step = 1 + random_.below(daughters.size() - 1);
    std::swap(*chosen, daughters[(chosen - daughters.begin() + step) % daughters.size()]);
    return phrase;
  }

 private:
  std::optional<Phrase> relabelled(const Phrase& model) {
    constexpr int most_draws = 8;
    const LocalTree* local = maker_.all_local_trees_.draw(random_);
    for (int draw = 1; draw < most_draws && local->mother.category == category_; ++draw) {
      local = maker_.all_local_trees_.draw(random_);
    }
    Phrase phrase = maker_.phrase_of(*local);
    const auto is_head = [&](const Daughter& daughter) {
      return maker_.is_head(daughter.tags);
    };
    if (const auto head = std::ranges::find_if(model.daughters, is_head);
        head != model.daughters.end()) {
      std::ranges::replace_if(phrase.daughters, is_head, *head);
    }
    return phrase;
  }

  bool change(Daughter& daughter, Fault fault) {
    const CategoryId own = maker_.classes_.all[daughter.category].members.front();
    const Role& other = maker_.all_daughters_.at(maker_.level_of(own)).draw(random_);
    if (fault == Fault::daughter_category) {
      daughter.category = maker_.classes_.of_category[other.category];
    } else {
      daughter.tags = other.tags;
    }
    return !maker_.is_head(other.tags);
  }

  std::optional<Phrase> with_surplus(Phrase phrase) {
    const std::vector<Role>& others = local_trees_.draw(random_)->daughters;
    const Role& role = others[random_.below(others.size())];
    if (maker_.is_head(role.tags)) {
      return std::nullopt;
    }
    const auto place = static_cast<std::ptrdiff_t>(random_.below(phrase.daughters.size() + 1));
    phrase.daughters.insert(phrase.daughters.begin() + place,
                            {maker_.classes_.of_category[role.category], role.tags});
    return phrase;
  }

  const FaultMaker& maker_;
  CategoryId category_;
  WeightedSampler<const LocalTree*> local_trees_;
  RandomNumbers random_;
};

FaultMaker::FaultMaker(const Statistics& stats, const Classes& classes)
    : stats_(stats), classes_(classes) {
  for (TagSetId set = 0; stats.from_dependencies && set < stats.tag_sets.size(); ++set) {
    const std::vector<TagId>& tags = stats.tag_sets[set].tags;
    if (tags.size() == 1 && stats.tags[tags.front()] == "head") {
      head_tags_ = set;
    }
  }
  std::map<Role, std::uint64_t> roles;
  for (const std::vector<LocalTree>& local_trees : stats.local_trees) {
    for (const LocalTree& local : local_trees) {
      all_local_trees_.add(&local, local.count);
      for (const Role& daughter : local.daughters) {
        roles[daughter] += local.count;
      }
    }
  }
  for (const auto& [role, count] : roles) {
    all_daughters_.at(level_of(role.category)).add(role, count);
  }
}

Phrase FaultMaker::phrase_of(const LocalTree& local) const {
  Phrase phrase{static_cast<double>(local.count), local.mother.tags, {}};
  phrase.daughters.reserve(local.daughters.size() + 1);
  for (const Role& role : local.daughters) {
    phrase.daughters.push_back({classes_.of_category[role.category], role.tags});
  }
  return phrase;
}

std::vector<Phrase> FaultMaker::sound_phrases(CategoryId category) const {
  std::vector<Phrase> phrases;
  for (const LocalTree& local : stats_.local_trees[category]) {
    phrases.push_back(phrase_of(local));
  }
  return phrases;
}

std::vector<Phrase> FaultMaker::faulty_phrases(CategoryId category) const {
  const std::uint64_t phrases = stats_.categories[category].phrases;
  const std::uint64_t rounds = std::clamp<std::uint64_t>(phrases / 8, 128, 2048);
  const double each = static_cast<double>(phrases) / static_cast<double>(rounds);
  // A common category is a likelier wrong label than a rare one, but not in proportion.
  const double evened =
      std::sqrt(static_cast<double>(stats_.phrases) / static_cast<double>(8 * phrases));
  Damager damager(*this, category);
  std::vector<Phrase> faulty;
  for (std::uint64_t round = 0; round < rounds; ++round) {
    for (const auto& [fault, weight] : fault_kinds) {
      if (std::optional<Phrase> phrase = damager.make(fault)) {
        phrase->count = each * weight * (fault == Fault::mother_category ? evened : 1);
        faulty.push_back(std::move(*phrase));
      }
    }
  }
  return faulty;
}

}  // namespace pg::induce
