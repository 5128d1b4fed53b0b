// A list of all that was seen would flag each rare daughter of new text, and no error of the
// treebank. So the rarest daughters are left out while the faults that this catches pay for their
// counter-examples, and a list that new text would keep adding to is not stated at all.

#include "properties/induce/constituency.hpp"

#include <algorithm>

namespace pg::induce {
namespace {

using Key = std::uint32_t;

/// How many daughters have a category or a tag, in sound phrases and in faulty ones.
struct Uses {
  double sound = 0;
  double faulty = 0;
  bool is_needed = false;
};

using UsesByKey = std::map<Key, Uses>;

bool allows(const Constituency::Categories& categories, ClassId category) {
  return !categories || std::ranges::find(*categories, category) != categories->end();
}

TagId main_tag(const Daughter& daughter, const Statistics& stats) {
  const std::vector<TagId>& tags = stats.tag_sets[daughter.tags].tags;
  return tags.empty() ? untagged : tags.front();
}

class ConstituencyLearner {
 public:
  ConstituencyLearner(const Evidence& evidence, const std::vector<const Phrase*>& uncaught,
                      TermSet needed)
      : evidence_(evidence), thresholds_(evidence.training.thresholds) {
    for (const Phrase& phrase : evidence.sound) {
      for (const Daughter& daughter : phrase.daughters) {
        count(daughter, {phrase.count, 0, (daughter.terms & needed) != 0});
      }
    }
    for (const Phrase* phrase : uncaught) {
      for (const Daughter& daughter : phrase->daughters) {
        count(daughter, {0, phrase->count});
      }
    }
  }

  Constituency learn() {
    Constituency constituency;
    // In a dependency tree, nearly any category can be a conjunct or stand for an elided head.
    if (!evidence_.training.stats.from_dependencies) {
      spare_ = thresholds_.tolerance * evidence_.phrases;
      constituency.categories = closed_list(by_category_, true);
      if (!constituency.categories) {
        list_all_categories(constituency);
      }
    }
    spare_ = thresholds_.tolerance * evidence_.phrases;
    if (by_tag_.size() == 1 && by_tag_.contains(untagged)) {
      return constituency;
    }
    if (const auto tags = closed_list(by_tag_, false)) {
      constituency.functions.emplace();
      for (const TagId tag : *tags) {
        constituency.functions->push_back({tag, categories_of(tag, constituency.categories)});
      }
    }
    return constituency;
  }

 private:
  void count(const Daughter& daughter, const Uses& more) {
    const TagId tag = main_tag(daughter, evidence_.training.stats);
    for (Uses* uses : {&by_category_[daughter.category], &by_tag_[tag],
                       &by_tag_and_category_[tag][daughter.category]}) {
      uses->sound += more.sound;
      uses->faulty += more.faulty;
      uses->is_needed |= more.is_needed;
    }
  }

  void list_all_categories(Constituency& constituency) {
    std::vector<ClassId>& seen = constituency.categories.emplace();
    std::uint64_t& novelty = constituency.novelty.emplace();
    for (const auto& [category, uses] : by_category_) {
      if (evidence_.training.classes.all[category].is_slip && !uses.is_needed &&
          uses.sound <= spare_) {
        spare_ -= uses.sound;
      } else if (uses.sound > 0) {
        seen.push_back(category);
        novelty += uses.sound == 1 ? 1 : 0;
      }
    }
    std::ranges::stable_sort(seen, std::greater(),
                             [&](Key key) { return by_category_[key].sound; });
  }

  Constituency::Categories categories_of(TagId tag, const Constituency::Categories& allowed) {
    UsesByKey uses = by_tag_and_category_[tag];
    std::erase_if(uses, [&](const auto& entry) { return !allows(allowed, entry.first); });
    const bool has_support = by_tag_[tag].sound >= static_cast<double>(thresholds_.min_support);
    return has_support ? closed_list(uses, false) : std::nullopt;
  }

  /// The keys to allow, if to refuse the others is worth it.
  std::optional<std::vector<Key>> closed_list(const UsesByKey& uses, bool is_of_categories) {
    std::vector<std::pair<Key, Uses>> rarest_first(uses.rbegin(), uses.rend());
    std::ranges::stable_sort(rarest_first, {}, [](const auto& one) { return one.second.sound; });
    // An unknown category is a likelier error than an unknown function.
    constexpr double discount = 0.6;
    std::vector<Key> allowed;
    double worth = 0;
    double spare = spare_;
    for (const auto& [key, use] : rarest_first) {
      const double gain = use.faulty - thresholds_.list_price * use.sound;
      const bool is_slip =
          is_of_categories && use.sound > 0 && evidence_.training.classes.all[key].is_slip;
      if (!use.is_needed && use.sound <= spare && (gain >= 0 || is_slip)) {
        worth += std::max(gain, 0.0);
        spare -= use.sound;
      } else {
        worth -= use.sound == 1 ? thresholds_.novelty_price * (is_of_categories ? discount : 1) : 0;
        allowed.push_back(key);
      }
    }
    if (worth < thresholds_.least_worth || allowed.empty()) {
      return std::nullopt;
    }
    spare_ = spare;
    std::ranges::reverse(allowed);
    return allowed;
  }

  const Evidence& evidence_;
  const Thresholds& thresholds_;
  UsesByKey by_category_;
  UsesByKey by_tag_;
  std::map<TagId, UsesByKey> by_tag_and_category_;
  double spare_ = 0;  ///< the counter-examples that the tolerance still allows
};

}  // namespace

TermSet Constituency::terms_of(const Daughter& daughter, const Statistics& stats) const {
  const TagSet& tags = stats.tag_sets[daughter.tags];
  const auto fits = [&](const Function& function) {
    const bool has_tag = function.tag == untagged ? tags.tags.empty() : tags.has(function.tag);
    return has_tag && allows(function.categories, daughter.category);
  };
  return (allows(categories, daughter.category) ? allowed_category : 0) |
         (!functions || std::ranges::any_of(*functions, fits) ? allowed_function : 0);
}

Constituency learn_constituency(const Evidence& evidence,
                                const std::vector<const Phrase*>& uncaught, TermSet needed) {
  return ConstituencyLearner(evidence, uncaught, needed).learn();
}

}  // namespace pg::induce
