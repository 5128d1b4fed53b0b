// Values that sisters share. An agreement binds every two daughters that match it, so it is stated
// only if they share the value in every expansion. Failing that, a constant of the rule may narrow
// it to the expansions where they do.

#include <algorithm>

#include <fmt/core.h>

#include "rules/import/draft.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::importing {
namespace {

/// A daughter's feature in one expansion.
struct End {
  std::size_t index = 0;
  Site site;
};

/// A value that the mother or one of the two daughters must have.
struct Guard {
  enum class Side { none, first, second, mother };

  Side side = Side::none;
  Site site = {};
  std::string atom = {};

  auto key() const { return std::tie(side, site.sort, site.feature, atom); }
  friend bool operator<(const Guard& left, const Guard& right) { return left.key() < right.key(); }
};

using Link = std::pair<Site, Site>;

class AgreementFinder {
 public:
  AgreementFinder(Draft& draft, SortId mother)
      : draft_(draft), mother_(mother), expansions_(draft.backbone.sorts[mother].expansions) {}

  void add() {
    for (const Expansion& expansion : expansions_) {
      std::vector<std::pair<End, Slot>> ends;
      for (const Daughter& daughter : expansion.daughters) {
        for (const auto& [name, feature] : draft_.values.of(daughter.sort)) {
          const End end{daughter.index, {daughter.sort, name}};
          const Slot slot = slot_at(*expansion.instance, daughter.index, feature.path);
          for (const auto& [earlier, its_slot] : ends) {
            if (slot.is_same_as(its_slot) && earlier.index != end.index) {
              consider(expansion, earlier, end, slot.constant);
            }
          }
          ends.emplace_back(end, slot);
        }
      }
    }
    for (const auto& [key, links] : stated_) {
      write(links, std::get<Guard>(key));
    }
  }

 private:
  const Path& path_of(const Site& site) const { return draft_.feature_at(site).path; }

  void consider(const Expansion& expansion, const End& first, const End& second, Symbol constant) {
    const Link link{first.site, second.site};
    const Value& domain = draft_.values.domain_of(path_of(first.site));
    if (domain.atoms().size() < 2 || (constant && first.site.feature != second.site.feature)) {
      return;
    }
    const bool is_too_blurred =
        domain.atoms().size() > most_listed_values &&
        (draft_.feature_at(first.site).is_blurred || draft_.feature_at(second.site).is_blurred);
    if (constant) {
      // Rules that spell out each value in turn make an agreement too.
      Symbol& known = constants_.try_emplace(link, constant).first->second;
      if (known != constant && !is_too_blurred) {
        state(link, {});
      }
      return;
    }
    if (!is_too_blurred &&
        std::ranges::any_of(guards_for(expansion, first, second),
                            [&](const Guard& one) { return state(link, one); })) {
      return;
    }
    draft_.dropped.drop(expansion.rule(),
                        {{first.index, path_of(first.site)}, {second.index, path_of(second.site)}},
                        is_too_blurred ? "a generalization has too many values for"
                                       : fmt::format("elsewhere {} and {} need not agree in",
                                                     draft_.pattern_of(first.site.sort),
                                                     draft_.pattern_of(second.site.sort)),
                        first.site.feature);
  }

  std::vector<Guard> guards_for(const Expansion& expansion, const End& first,
                                const End& second) const {
    std::vector<Guard> guards(1);
    const auto add_constants_of = [&](Guard::Side side, std::size_t index, SortId sort) {
      for (const auto& [name, feature] : draft_.values.of(sort)) {
        const Symbol constant = slot_at(*expansion.instance, index, feature.path).constant;
        if (constant && feature.atoms.contains(constant.name())) {
          guards.push_back({side, {sort, name}, constant.name()});
        }
      }
    };
    add_constants_of(Guard::Side::first, first.index, first.site.sort);
    add_constants_of(Guard::Side::second, second.index, second.site.sort);
    add_constants_of(Guard::Side::mother, 0, mother_);
    return guards;
  }

  bool holds_in(const Expansion& expansion, const Link& link, const Guard& guard) const {
    const Instance& instance = *expansion.instance;
    for (const Daughter& one : expansion.daughters) {
      for (const Daughter& other : expansion.daughters) {
        if (one.index == other.index || one.sort != link.first.sort ||
            other.sort != link.second.sort) {
          continue;
        }
        const std::size_t guarded = guard.side == Guard::Side::first    ? one.index
                                    : guard.side == Guard::Side::second ? other.index
                                                                        : 0;
        const bool applies = guard.side == Guard::Side::none ||
                             slot_at(instance, guarded, path_of(guard.site)).allows(guard.atom);
        const Slot left = slot_at(instance, one.index, path_of(link.first));
        const Slot right = slot_at(instance, other.index, path_of(link.second));
        if (applies && !left.is_void && !right.is_void && !left.is_same_as(right)) {
          return false;
        }
      }
    }
    return true;
  }

  /// Returns whether it is sound.
  bool state(const Link& link, const Guard& guard) {
    const Link reverse{link.second, link.first};
    Guard mirrored = guard;
    if (guard.side == Guard::Side::first || guard.side == Guard::Side::second) {
      mirrored.side = guard.side == Guard::Side::first ? Guard::Side::second : Guard::Side::first;
    }
    if (const auto known = is_sound_.find({link, guard}); known != is_sound_.end()) {
      return known->second;
    }
    const bool is_sound = std::ranges::all_of(
        expansions_, [&](const Expansion& expansion) { return holds_in(expansion, link, guard); });
    is_sound_[{link, guard}] = is_sound_[{reverse, mirrored}] = is_sound;
    if (is_sound) {
      stated_[{link.first.sort, link.second.sort, guard}].push_back(link);
    }
    if (is_sound && guard.side == Guard::Side::none) {
      draft_.constructions[mother_].agreeing.insert({link, reverse});
    }
    return is_sound;
  }

  /// A blurred value is compared only where it is one atom.
  std::string side_text(const Site& site, const std::vector<std::string>& conditions) {
    const std::string& pattern = draft_.pattern_of(site.sort);
    const FlatFeature& feature = draft_.feature_at(site);
    if (!feature.is_blurred) {
      return fmt::format("{}[{}]", pattern, join(conditions, ", "));
    }
    std::vector<std::string> alternatives;
    for (const std::string& atom : feature.atoms.atoms()) {
      alternatives.push_back(fmt::format("{}[{}={}, {}]", pattern, draft_.test(site),
                                         written_name(atom), join(conditions, ", ")));
    }
    return join(alternatives, " | ");
  }

  void write_one(const std::vector<Link>& links, const Guard& guard) {
    std::map<Guard::Side, std::vector<std::string>> conditions;
    if (guard.side != Guard::Side::none) {
      conditions[guard.side].push_back(draft_.test(guard.site) + '=' + written_name(guard.atom));
    }
    std::set<std::string> variables;
    for (const auto& [first, second] : links) {
      const std::string stem = to_lower(path_of(first).back().name());
      std::string variable = stem;
      for (int number = 2; !variables.insert(variable).second; ++number) {
        variable = stem + std::to_string(number);
      }
      conditions[Guard::Side::first].push_back(draft_.test(first) + "=?" + written_name(variable));
      conditions[Guard::Side::second].push_back(draft_.test(second) + "=?" +
                                                written_name(variable));
    }
    draft_.constructions[mother_].agreements[join(conditions[Guard::Side::mother], "")].push_back(
        {"agreement", side_text(links.front().first, conditions[Guard::Side::first]) + " ~ " +
                          side_text(links.front().second, conditions[Guard::Side::second])});
  }

  void write(const std::vector<Link>& links, const Guard& guard) {
    std::vector<Link> sharp;
    for (const Link& link : links) {
      const FlatFeature& first = draft_.feature_at(link.first);
      const FlatFeature& second = draft_.feature_at(link.second);
      const bool cannot_differ = first.is_blurred && second.is_blurred &&
                                 first.atoms == second.atoms && first.atoms.atoms().size() == 1;
      if (!first.is_blurred && !second.is_blurred) {
        sharp.push_back(link);
      } else if (!cannot_differ) {
        write_one({link}, guard);
      }
    }
    if (!sharp.empty()) {
      write_one(sharp, guard);
    }
  }

  Draft& draft_;
  SortId mother_;
  const std::vector<Expansion>& expansions_;
  std::map<Link, Symbol> constants_;
  std::map<std::pair<Link, Guard>, bool> is_sound_;
  std::map<std::tuple<SortId, SortId, Guard>, std::vector<Link>> stated_;
};

}  // namespace

void add_agreements(Draft& draft, SortId mother) {
  if (!draft.backbone.sorts[mother].is_too_varied) {
    AgreementFinder(draft, mother).add();
  }
}

}  // namespace pg::importing
