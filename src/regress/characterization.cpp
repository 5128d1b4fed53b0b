#include "regress/characterization.hpp"

#include <algorithm>

#include "judge/listing.hpp"

namespace pg {
namespace {

/// Adds what the listing left out, so that a change past its limit is still a change.
void count_unlisted(const Scorer& scorer, Characterization& characterization) {
  std::map<std::size_t, std::uint64_t> unlisted;
  scorer.for_each_count([&](const PropertyCounts& at_node) {
    if (at_node.counts.violated > default_instance_limit) {
      unlisted[at_node.property] += at_node.counts.violated - default_instance_limit;
    }
  });
  for (const auto& [property, count] : unlisted) {
    characterization.violations.push_back({property, Site::unlisted(), count});
  }
}

Characterization complete(const Scorer& scorer, std::vector<Characterization::Item> listed) {
  Characterization characterization{scorer.verdict().counts, std::move(listed)};
  if (characterization.counts.violated > default_instance_limit) {
    count_unlisted(scorer, characterization);
  }
  return characterization;
}

Characterization::Item item_of(const Grammar& grammar, const Finding& finding) {
  const std::size_t property =
      finding.property != nullptr
          ? static_cast<std::size_t>(finding.property - grammar.properties.data())
          : grammar.properties.size();
  return {
      property, {finding.address, finding.daughters.i, finding.daughters.j}, 1, finding.message};
}

}  // namespace

std::uint64_t Characterization::count_violations() const {
  std::uint64_t count = 0;
  for (const Item& item : violations) {
    count += item.count;
  }
  return count;
}

Characterization characterize(const Grammar& grammar, const Scorer& scorer,
                              const std::vector<Finding>& findings) {
  std::vector<Characterization::Item> listed;
  listed.reserve(findings.size());
  for (const Finding& finding : findings) {
    listed.push_back(item_of(grammar, finding));
  }
  return complete(scorer, std::move(listed));
}

Characterization characterize(const Grammar& grammar, Scorer& scorer, Messages messages) {
  if (scorer.verdict().is_strong_model()) {
    return complete(scorer, {});
  }
  const Findings findings = scorer.findings(default_instance_limit);
  if (messages == Messages::wanted) {
    return characterize(grammar, scorer, describe(grammar, findings));
  }
  const Addresses addresses(findings.judged.tree);
  std::vector<Characterization::Item> listed;
  listed.reserve(findings.violations.size() + findings.judged.inadmissible.size());
  for (const auto& [property, node, daughters] : findings.violations) {
    listed.push_back({property, {addresses.of(node), daughters.i, daughters.j}});
  }
  for (const InadmissibleLeaf& leaf : findings.judged.inadmissible) {
    listed.push_back({grammar.properties.size(), {addresses.of(leaf.node)}});
  }
  return complete(scorer, std::move(listed));
}

Difference difference(const Pairing& pairing, const Characterization& before,
                      const Characterization& after) {
  const auto is_same = [&](const Characterization::Item& one, const Characterization::Item& other) {
    return pairing.pair_of_before(one.property) == pairing.pair_of_after(other.property) &&
           one.site == other.site && one.count == other.count;
  };
  Difference net;
  // Most trees keep their violations, and in the same order.
  if (std::ranges::equal(before.violations, after.violations, is_same)) {
    return net;
  }
  for (const Characterization::Item& item : before.violations) {
    net[{pairing.pair_of_before(item.property), item.site}] -=
        static_cast<std::int64_t>(item.count);
  }
  for (const Characterization::Item& item : after.violations) {
    net[{pairing.pair_of_after(item.property), item.site}] += static_cast<std::int64_t>(item.count);
  }
  std::erase_if(net, [](const auto& entry) { return entry.second == 0; });
  return net;
}

}  // namespace pg
