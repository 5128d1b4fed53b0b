#include "analysis/regress/characterization.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "analysis/regress/sites.hpp"

namespace pg {

std::uint64_t Characterization::count_violations() const {
  std::uint64_t count = 0;
  for (const Item& item : violations) {
    count += item.count;
  }
  return count;
}

Characterization characterize(const Judge& judge, const Findings& findings,
                              const std::vector<WordedFinding>& worded) {
  Characterization characterization{judge.verdict().counts, {}};
  std::vector<Characterization::Item>& items = characterization.violations;
  items.reserve(findings.listed.size());
  Sites sites(judge.tree(), findings.judged);
  for (const Finding& finding : findings.listed) {
    items.push_back({finding.constraint->index, sites.of(finding.node, finding.daughters)});
  }
  for (std::size_t index = 0; index < worded.size(); ++index) {
    items[index].address = fmt::format("[{}] [{}]", fmt::join(worded[index].address, ","),
                                       fmt::join(worded[index].daughters.as_list(), ","));
    items[index].message = worded[index].message;
  }
  if (findings.left_out > 0) {
    // A change past the limit of the listing is still a change.
    std::map<std::size_t, std::uint64_t> unlisted;
    judge.for_each_count([&](const ConstraintCounts& at_node) {
      if (at_node.counts.violated > default_instance_limit) {
        unlisted[at_node.constraint] += at_node.counts.violated - default_instance_limit;
      }
    });
    for (const auto& [property, count] : unlisted) {
      items.push_back({property, {}, count});
    }
  }
  return characterization;
}

Characterization characterize(Judge& judge) {
  if (judge.verdict().is_strong_model()) {
    return {judge.verdict().counts, {}};
  }
  return characterize(judge, judge.findings(default_instance_limit, Reasons::not_wanted));
}

Difference difference(const Pairing& pairing, const Characterization& before,
                      const Characterization& after) {
  using Item = Characterization::Item;
  using Key = std::pair<std::size_t, std::string_view>;
  const auto place = before.has_sites ? &Item::site : &Item::address;
  const auto key_before = [&](const Item& item) {
    return Key(pairing.pair_of_before(item.property), item.*place);
  };
  const auto key_after = [&](const Item& item) {
    return Key(pairing.pair_of_after(item.property), item.*place);
  };
  // Most trees keep their violations, and in the same order.
  if (std::ranges::equal(before.violations, after.violations,
                         [&](const Item& one, const Item& other) {
                           return key_before(one) == key_after(other) && one.count == other.count;
                         })) {
    return {};
  }
  const auto surplus_of = [](const Characterization& side, const auto& key_of,
                             const Characterization& other, const auto& key_of_other) {
    std::map<Key, std::uint64_t> unmatched;
    for (const Item& item : other.violations) {
      unmatched[key_of_other(item)] += item.count;
    }
    std::vector<Difference::Surplus> surplus;
    for (std::size_t index = 0; index < side.violations.size(); ++index) {
      const Item& item = side.violations[index];
      std::uint64_t& left = unmatched[key_of(item)];
      const std::uint64_t matched = std::min(left, item.count);
      left -= matched;
      if (matched < item.count) {
        surplus.push_back({index, item.count - matched});
      }
    }
    return surplus;
  };
  return {surplus_of(before, key_before, after, key_after),
          surplus_of(after, key_after, before, key_before)};
}

Difference difference_after_rewording(const Pairing& pairing, const Characterization& before,
                                      const Characterization& after) {
  const auto rest_of = [](const Characterization& side,
                          const std::vector<Difference::Surplus>& unmatched) {
    Characterization rest;
    for (const auto& [item, count] : unmatched) {
      const Characterization::Item& violation = side.violations[item];
      rest.violations.push_back({violation.property, without_word_numbers(violation.site), count});
    }
    return rest;
  };
  const Difference exact = difference(pairing, before, after);
  Difference left = difference(pairing, rest_of(before, exact.lost), rest_of(after, exact.gained));
  for (Difference::Surplus& lost : left.lost) {
    lost.item = exact.lost[lost.item].item;
  }
  for (Difference::Surplus& gained : left.gained) {
    gained.item = exact.gained[gained.item].item;
  }
  return left;
}

}  // namespace pg
