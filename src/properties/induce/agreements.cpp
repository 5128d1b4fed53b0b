// Agreement seldom holds of all pairs of two kinds of sister: a verb agrees with its subject if it
// is finite, and if the subject is no coordination. So the pairs are narrowed by a few provisos,
// each of which must set aside many counter-examples and few other pairs.

#include "properties/induce/agreements.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace pg::induce {
namespace {

constexpr std::size_t most_provisos = 3;

/// In counter-examples: one or two are better left as likely errors than explained away.
constexpr double proviso_cost = 2;

struct Case {
  const Sister* first;
  const Sister* second;
  const SisterPair* pair;
  const Value* first_value;
  const Value* second_value;
  Counts counts;
};

using Cases = std::vector<Case>;

/// The cases that are left by some provisos.
struct Narrowing {
  std::vector<Proviso> provisos;
  Cases cases;
  Counts counts;
  double worth = 0;
};

Counts counts_of(const Cases& cases) {
  Counts counts;
  for (const Case& one : cases) {
    counts += one.counts;
  }
  return counts;
}

/// How many pairs would clash if the values were dealt out at random.
double clashes_by_chance(const Cases& cases) {
  std::map<Value, std::uint64_t> firsts;
  std::map<Value, std::uint64_t> seconds;
  for (const Case& one : cases) {
    firsts[*one.first_value] += one.counts.pertinent;
    seconds[*one.second_value] += one.counts.pertinent;
  }
  double clashes = 0;
  for (const auto& [first, first_count] : firsts) {
    for (const auto& [second, second_count] : seconds) {
      if (!first.shares_atom_with(second)) {
        clashes += static_cast<double>(first_count) * static_cast<double>(second_count);
      }
    }
  }
  return clashes / static_cast<double>(counts_of(cases).pertinent);
}

class AgreementLearner {
 public:
  explicit AgreementLearner(const Training& training)
      : stats_(training.stats),
        classes_(training.classes),
        maker_(training.maker),
        thresholds_(training.thresholds) {}

  std::vector<Agreement> learn(CategoryId category) {
    for (const SisterPair& pair : stats_.pairs[category]) {
      file(pair);
    }
    std::vector<Agreement> found;
    for (auto& [key, cases] : cases_) {
      const auto& [first, second, feature] = key;
      Agreement agreement{first, second, std::string(feature)};
      if (narrow(agreement, cases)) {
        found.push_back(std::move(agreement));
      }
    }
    std::ranges::stable_sort(found, std::greater(),
                             [](const Agreement& one) { return one.support.pertinent; });
    std::vector<Agreement> kept;
    for (Agreement& agreement : found) {
      if (!follows_from(kept, agreement)) {
        kept.push_back(std::move(agreement));
      }
    }
    return kept;
  }

 private:
  /// A dependent is known by its relation, and any other daughter by her category.
  std::optional<Term> term_of(const Role& role) const {
    if (stats_.from_dependencies && !maker_.is_head(role.tags)) {
      const std::vector<TagId>& tags = stats_.tag_sets[role.tags].tags;
      return tags.empty() ? std::nullopt : std::optional(Term{true, tags.front()});
    }
    if (!stats_.categories[role.category].is_atom()) {
      return std::nullopt;
    }
    return Term{false, classes_.of_category[role.category]};
  }

  void file(const SisterPair& pair) {
    const Sister* first = &pair.one;
    const Sister* second = &pair.other;
    std::optional<Term> first_term = term_of(first->role);
    std::optional<Term> second_term = term_of(second->role);
    if (!first_term || !second_term || first_term == second_term) {
      return;
    }
    // Heads and common categories come second, as in D ~ N.
    if (*first_term < *second_term) {
      std::swap(first, second);
      std::swap(first_term, second_term);
    }
    for (const auto& [feature, value] : stats_.bundles[first->features].entries()) {
      if (const Value* other = stats_.bundles[second->features].find(feature)) {
        const Counts counts{pair.count, value.shares_atom_with(*other) ? 0 : pair.count};
        cases_[{*first_term, *second_term, feature}].push_back(
            {first, second, &pair, &value, other, counts});
      }
    }
  }

  /// Returns whether the agreement holds, with the provisos that it has been given.
  bool narrow(Agreement& agreement, const Cases& cases) const {
    if (counts_of(cases).pertinent < thresholds_.min_support ||
        clashes_by_chance(cases) < thresholds_.least_clashes) {
      return false;
    }
    // A first proviso that is too dear to keep its counter-examples may be the best with a second.
    Narrowing best = narrowed(agreement.feature, cases, thresholds_.agreement_price);
    if (best.counts.pertinent < counts_of(cases).pertinent) {
      Narrowing patient = narrowed(agreement.feature, cases, thresholds_.agreement_price / 4);
      if (patient.worth > best.worth) {
        best = std::move(patient);
      }
    }
    agreement.provisos = best.provisos;
    agreement.support = best.counts;
    // Each proviso was chosen among many, and so must be paid for with more evidence.
    const auto choices = static_cast<double>(1 + best.provisos.size());
    return thresholds_.admits(best.counts) && best.worth >= 0 &&
           thresholds_.is_beyond_chance(static_cast<double>(best.counts.violated),
                                        clashes_by_chance(best.cases) / choices);
  }

  Narrowing narrowed(std::string_view feature, const Cases& cases, double first_price) const {
    Narrowing narrowing = narrowed_by({}, cases);
    for (const double price : {first_price, thresholds_.agreement_price}) {
      while (narrowing.provisos.size() < most_provisos) {
        const std::optional<Proviso> proviso = best_proviso(feature, narrowing.cases, price);
        if (!proviso) {
          break;
        }
        narrowing.provisos.push_back(*proviso);
        narrowing = narrowed_by(narrowing.provisos, narrowing.cases);
      }
    }
    // A later proviso may do all that an earlier one did.
    for (std::size_t at = narrowing.provisos.size(); narrowing.provisos.size() > 1 && at-- > 0;) {
      std::vector<Proviso> others = narrowing.provisos;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(at));
      if (Narrowing simpler = narrowed_by(others, cases); simpler.worth >= narrowing.worth) {
        narrowing = std::move(simpler);
      }
    }
    return narrowing;
  }

  Narrowing narrowed_by(const std::vector<Proviso>& provisos, Cases cases) const {
    for (const Proviso& proviso : provisos) {
      std::erase_if(cases, [&](const Case& one) { return !meets(one, proviso); });
    }
    const Counts counts = counts_of(cases);
    const double price = thresholds_.agreement_price;
    return {provisos, std::move(cases), counts,
            worth_of(counts, price) - proviso_cost * price * static_cast<double>(provisos.size())};
  }

  template <class Visit>
  void for_each_fact(const Case& one, Visit visit) const {
    using About = Proviso::About;
    if (one.pair->mother_is_coordinated) {
      visit(Proviso::Node::mother, About::coordination, "", "");
    }
    for (const Proviso::Node node : {Proviso::Node::first, Proviso::Node::second}) {
      const Sister& sister = node == Proviso::Node::first ? *one.first : *one.second;
      if (sister.is_coordinated) {
        visit(node, About::coordination, "", "");
      }
      for (const TagId tag : stats_.tag_sets[sister.role.tags].tags) {
        visit(node, About::tag, builtin::func, stats_.tags[tag]);
      }
      for (const auto& [feature, value] : stats_.bundles[sister.features].entries()) {
        if (value.atoms().size() == 1) {
          visit(node, About::feature, feature, value.atoms().front());
        }
      }
    }
  }

  bool meets(const Case& one, const Proviso& proviso) const {
    bool has_fact = false;
    for_each_fact(one, [&](Proviso::Node node, Proviso::About, std::string_view feature,
                           std::string_view value) {
      has_fact |= node == proviso.node && feature == proviso.feature && value == proviso.value;
    });
    return has_fact != proviso.is_negated;
  }

  std::optional<Proviso> best_proviso(std::string_view agreeing, const Cases& cases,
                                      double price) const {
    const Counts all = counts_of(cases);
    if (all.violated == 0) {
      return std::nullopt;
    }
    using Fact = std::tuple<Proviso::About, Proviso::Node, std::string_view, std::string_view>;
    std::map<Fact, Counts> facts;
    for (const Case& one : cases) {
      for_each_fact(one, [&](Proviso::Node node, Proviso::About about, std::string_view feature,
                             std::string_view value) {
        if (feature != agreeing) {
          facts[{about, node, feature, value}] += one.counts;
        }
      });
    }
    std::optional<Proviso> best;
    double best_worth = std::max(worth_of(all, price), 0.0) + proviso_cost * price;
    for (const auto& [fact, with] : facts) {
      const auto& [about, node, feature, value] = fact;
      const Counts without{all.pertinent - with.pertinent, all.violated - with.violated};
      for (const bool is_negated : {false, true}) {
        const double worth = worth_of(is_negated ? without : with, price);
        if (worth > best_worth && (is_negated || about != Proviso::About::coordination)) {
          best_worth = worth;
          best = {node, about, std::string(feature), std::string(value), is_negated};
        }
      }
    }
    return best;
  }

  /// Each pair that agrees is a chance to catch a wrong value.
  static double worth_of(const Counts& counts, double price) {
    return static_cast<double>(counts.satisfied()) - price * static_cast<double>(counts.violated);
  }

  /// Two sisters that both agree with a third would report each fault twice.
  static bool follows_from(const std::vector<Agreement>& known, const Agreement& agreement) {
    const auto partners_of = [&](const Term& term) {
      std::vector<Term> partners;
      for (const Agreement& other : known) {
        const bool is_general = std::ranges::all_of(other.provisos, [&](const Proviso& proviso) {
          const Term& narrowed = proviso.node == Proviso::Node::first ? other.first : other.second;
          return proviso.is_negated || narrowed == term;
        });
        if (other.feature == agreement.feature && is_general &&
            (other.first == term || other.second == term)) {
          partners.push_back(other.first == term ? other.second : other.first);
        }
      }
      return partners;
    };
    const std::vector<Term> of_first = partners_of(agreement.first);
    return std::ranges::find_first_of(of_first, partners_of(agreement.second)) != of_first.end();
  }

  const Statistics& stats_;
  const Classes& classes_;
  const FaultMaker& maker_;
  const Thresholds& thresholds_;
  std::map<std::tuple<Term, Term, std::string_view>, Cases> cases_;
};

}  // namespace

std::vector<Agreement> learn_agreements(CategoryId category, const Training& training) {
  if (training.stats.categories[category].is_too_wide) {
    return {};
  }
  return AgreementLearner(training).learn(category);
}

}  // namespace pg::induce
