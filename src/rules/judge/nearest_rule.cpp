// There are two kinds of nearness. If some rules have the tree's daughters, the nearest is the one
// that meets the most equations before it fails. If none has, it is the one at the least edit
// distance from them, in which a daughter that is only out of place counts as one small fault.

#include "rules/judge/nearest_rule.hpp"

#include <algorithm>

namespace pg::rules {
namespace {

/// Tries the rules that fit a local tree on each choice of descriptions for their daughters, and
/// keeps the attempt that gets furthest.
class FurthestAttempt {
 public:
  FurthestAttempt(std::span<const TreeDaughter> daughters, const Possibilities& empty)
      : daughters_(daughters), empty_(empty) {}

  NearestRule among(const std::vector<const Rule*>& rules) {
    for (const Rule* rule : rules) {
      steps_left_ = most_steps;
      choose(*rule, 0);
    }
    return best_;
  }

 private:
  static constexpr std::size_t most_steps = 2000;

  // NOLINTNEXTLINE(misc-no-recursion): no deeper than `most_steps`
  void choose(const Rule& rule, std::size_t taken) {
    const std::size_t left = rule.daughters.size() - chosen_.size();
    if (steps_left_ == 0 || left < daughters_.size() - taken) {
      return;
    }
    --steps_left_;
    if (left == 0) {
      attempt(rule);
      return;
    }
    if (taken < daughters_.size()) {
      choose_from(rule, daughters_[taken], taken + 1, taken + 1);
    }
    choose_from(rule, {&empty_}, 0, taken);
  }

  // NOLINTNEXTLINE(misc-no-recursion): as above
  void choose_from(const Rule& rule, const TreeDaughter& daughter, std::size_t place,
                   std::size_t taken) {
    const Constituent& wanted = rule.daughters[chosen_.size()];
    if (!daughter.fits(wanted)) {
      return;
    }
    places_.push_back(place);
    for (const Description& one : wanted.word ? of_word_ : daughter.possibilities->all()) {
      if (categories_may_agree(wanted.category, category_in(one))) {
        chosen_.push_back(one);
        choose(rule, taken);
        chosen_.pop_back();
      }
    }
    places_.pop_back();
  }

  void attempt(const Rule& rule) {
    std::variant<Description, Failure> outcome = rules::apply(rule, chosen_);
    Failure* failure = std::get_if<Failure>(&outcome);
    const std::size_t reach = failure != nullptr ? failure->equations_met : SIZE_MAX;
    if (best_.rule != nullptr && reach <= best_reach_) {
      return;
    }
    best_reach_ = reach;
    if (failure != nullptr) {
      best_ = {&rule, FailedEquation{std::move(*failure), places_}};
    } else {
      best_ = {&rule, OtherMother{std::get<Description>(std::move(outcome))}};
    }
  }

  std::span<const TreeDaughter> daughters_;
  const Possibilities& empty_;
  const std::vector<Description> of_word_ = std::vector<Description>(1);
  std::vector<Description> chosen_;
  std::vector<std::size_t> places_{0};
  std::size_t steps_left_ = 0;
  NearestRule best_;
  std::size_t best_reach_ = 0;
};

/// The edit distance between a rule's daughters and a tree's.
class DaughterAlignment {
 public:
  // A daughter that is only out of place comes nearest, and two that are swapped must cost less as
  // a gap and a surplus than as two wrong ones.
  static constexpr std::size_t misplaced_cost = 1;
  static constexpr std::size_t gap_cost = 2;
  static constexpr std::size_t wrong_cost = 3;

  DaughterAlignment(std::span<const TreeDaughter> daughters, const Possibilities& empty)
      : daughters_(daughters), empty_{&empty} {}

  /// Returns the cost, or anything from `enough` on if it is no less than that.
  std::size_t align(const Rule& rule, std::size_t enough) {
    rule_ = &rule;
    const std::size_t surplus = daughters_.size() - std::min(daughters_.size(), width() - 1);
    if (gap_cost * surplus >= enough || cost_of_what_is_nowhere() >= enough) {
      return enough;
    }
    fill_table();
    trace_back();
    pair_misplaced();
    std::size_t cost = 0;
    for (const DaughterDifference& difference : differences_) {
      cost += cost_of(difference.type);
    }
    return cost;
  }

  const std::vector<DaughterDifference>& differences() const { return differences_; }

 private:
  using Type = DaughterDifference::Type;

  static std::size_t cost_of(Type type) {
    if (type == Type::misplaced) {
      return misplaced_cost;
    }
    return type == Type::wrong ? wrong_cost : gap_cost;
  }

  std::size_t width() const { return rule_->daughters.size() + 1; }
  std::size_t& cell(std::size_t daughter, std::size_t index) {
    return table_[daughter * width() + index];
  }
  bool fits(std::size_t daughter, std::size_t index) const {
    return daughters_[daughter - 1].fits(rule_->daughters[index - 1]);
  }
  std::size_t cost_of_pair(std::size_t daughter, std::size_t index) const {
    return fits(daughter, index) ? 0 : wrong_cost;
  }
  std::size_t cost_of_gap(std::size_t index) const {
    return empty_.fits(rule_->daughters[index - 1]) ? 0 : gap_cost;
  }

  std::size_t cost_of_what_is_nowhere() const {
    std::size_t cost = 0;
    for (std::size_t index = 1; index < width(); ++index) {
      const auto is_it = [&](const TreeDaughter& daughter) {
        return daughter.fits(rule_->daughters[index - 1]);
      };
      cost += std::ranges::any_of(daughters_, is_it) ? 0 : cost_of_gap(index);
    }
    return cost;
  }

  void fill_table() {
    table_.assign((daughters_.size() + 1) * width(), 0);
    for (std::size_t index = 1; index < width(); ++index) {
      cell(0, index) = cell(0, index - 1) + cost_of_gap(index);
    }
    for (std::size_t daughter = 1; daughter <= daughters_.size(); ++daughter) {
      cell(daughter, 0) = daughter * gap_cost;
      for (std::size_t index = 1; index < width(); ++index) {
        cell(daughter, index) = std::min(
            {cell(daughter - 1, index - 1) + cost_of_pair(daughter, index),
             cell(daughter - 1, index) + gap_cost, cell(daughter, index - 1) + cost_of_gap(index)});
      }
    }
  }

  void trace_back() {
    differences_.clear();
    std::size_t daughter = daughters_.size();
    for (std::size_t index = width() - 1; daughter > 0 || index > 0;) {
      const std::size_t cost = cell(daughter, index);
      if (daughter > 0 && cost == cell(daughter - 1, index) + gap_cost) {
        differences_.push_back({Type::surplus, daughter--, 0});
      } else if (index > 0 && cost == cell(daughter, index - 1) + cost_of_gap(index)) {
        if (cost_of_gap(index) > 0) {
          differences_.push_back({daughter == 0 ? Type::missing_before : Type::missing_after,
                                  std::max<std::size_t>(daughter, 1), index});
        }
        --index;
      } else {
        if (!fits(daughter, index)) {
          differences_.push_back({Type::wrong, daughter, index});
        }
        --daughter;
        --index;
      }
    }
    std::ranges::reverse(differences_);
  }

  /// A surplus daughter that is missing elsewhere is one fault.
  void pair_misplaced() {
    for (std::size_t at = 0; at < differences_.size();) {
      const DaughterDifference gap = differences_[at];
      const auto fills_gap = [&](const DaughterDifference& other) {
        return other.type == Type::surplus && fits(other.daughter, gap.index);
      };
      const bool is_gap = gap.type == Type::missing_before || gap.type == Type::missing_after;
      const auto surplus =
          is_gap ? std::ranges::find_if(differences_, fills_gap) : differences_.end();
      if (surplus == differences_.end()) {
        ++at;
      } else {
        *surplus = {Type::misplaced, surplus->daughter, gap.index};
        differences_.erase(differences_.begin() + static_cast<std::ptrdiff_t>(at));
      }
    }
  }

  std::span<const TreeDaughter> daughters_;
  TreeDaughter empty_;
  const Rule* rule_ = nullptr;
  std::vector<std::size_t> table_;
  std::vector<DaughterDifference> differences_;
};

}  // namespace

NearestRule find_nearest_rule(const RuleIndex& index, const Possibilities& mother,
                              std::span<const TreeDaughter> daughters) {
  const std::vector<const Rule*> fitting = index.rules_that_fit(mother, daughters);
  if (!fitting.empty()) {
    return FurthestAttempt(daughters, index.empty_phrases()).among(fitting);
  }
  const Possibilities any_mother{Description()};
  const std::vector<const Rule*> of_others = index.rules_that_fit(any_mother, daughters);
  const bool has_only_words = std::ranges::all_of(
      daughters, [](const TreeDaughter& daughter) { return daughter.possibilities == nullptr; });

  // The rule of another category comes after those that differ in one daughter, or for a word
  // first.
  NearestRule nearest;
  std::size_t least_cost = SIZE_MAX;
  if (!of_others.empty()) {
    nearest.rule = of_others.front();
    least_cost = has_only_words ? 0 : DaughterAlignment::wrong_cost + 1;
  }
  const std::uint32_t word =
      has_only_words ? index.find_word(daughters.front().word) : RuleIndex::no_word;
  DaughterAlignment alignment(daughters, index.empty_phrases());
  for (const Rule* rule :
       word != RuleIndex::no_word ? index.rules_with_word(word) : index.phrase_rules_of(mother)) {
    if (const std::size_t cost = alignment.align(*rule, least_cost); cost < least_cost) {
      least_cost = cost;
      nearest = {rule, alignment.differences()};
    }
  }
  return nearest;
}

}  // namespace pg::rules
