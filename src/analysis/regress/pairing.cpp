#include "analysis/regress/pairing.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "analysis/regress/stable_hash.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

constexpr std::size_t unpaired = SIZE_MAX;

std::string text_key(const Signature& signature) {
  return signature.construction + ": " + (signature.has_set() ? signature.kind : signature.body);
}

/// The id without its " #2", which says no more than the order of the lines.
std::string id_key(const Signature& signature) {
  return signature.name.empty() ? text_key(signature) : signature.name;
}

std::string id_and_definition_key(const Signature& signature) {
  return id_key(signature) + '\t' + signature.definition();
}

std::string construction_and_kind_key(const Signature& signature) {
  return signature.construction + '\t' + signature.kind;
}

Signature signature_of(const Constraint& constraint) {
  return {.id = printable(constraint.id),
          .label = {},
          .name = constraint.is_named ? printable(constraint.id) : "",
          .kind = std::string(constraint.kind),
          .construction = printable(constraint.construction),
          .body = printable(constraint.body)};
}

void give_labels(std::vector<Signature>& signatures) {
  std::multimap<std::string, Signature*> in_order;
  for (Signature& signature : signatures) {
    in_order.emplace(id_and_definition_key(signature), &signature);
  }
  std::set<std::string> taken;
  std::map<std::string, std::size_t> uses;
  for (const auto& [key, signature] : in_order) {
    const std::string id = id_key(*signature);
    do {
      const std::size_t number = ++uses[id];
      signature->label = number == 1 ? id : fmt::format("{} #{}", id, number);
    } while (!taken.insert(signature->label).second);
  }
}

}  // namespace

Signature Signature::lexicon() {
  const std::string id(lexicon_id);
  return {id, id, id, id, {}, {}};
}

std::vector<Signature> signatures_of(std::span<const Constraint> constraints,
                                     std::span<const Constraint> left_out) {
  std::vector<Signature> signatures(constraints.size());
  std::ranges::transform(constraints, signatures.begin(), signature_of);
  give_labels(signatures);
  signatures.push_back(Signature::lexicon());
  std::ranges::transform(left_out, std::back_inserter(signatures), signature_of);
  return signatures;
}

std::vector<std::vector<std::uint64_t>> pairing_keys(const std::vector<Signature>& signatures) {
  // A sum does not depend on the order of the lines, and a member is easily taken out of it.
  std::map<std::string, std::uint64_t> sums;
  for (const Signature& one : signatures) {
    sums[construction_and_kind_key(one)] += StableHash::of(id_key(one));
  }
  std::vector<std::vector<std::uint64_t>> keys;
  keys.reserve(signatures.size());
  for (const Signature& one : signatures) {
    const std::string group = construction_and_kind_key(one);
    const std::uint64_t id = StableHash::of(id_key(one));
    // Two reports that each select one named property must not take it for the other.
    const std::uint64_t place = one.name.empty() ? StableHash::of(group) + sums[group] - id : id;
    keys.push_back({StableHash::of(id_and_definition_key(one)), id,
                    StableHash::of(one.definition()), place, StableHash::of(one.body)});
  }
  return keys;
}

Pairing::Pairing(std::vector<Signature> before, std::vector<Signature> after)
    : before_(std::move(before)),
      after_(std::move(after)),
      pair_of_before_(before_.size(), unpaired),
      pair_of_after_(after_.size(), unpaired) {
  // Among the properties that share an id or a text, those that are unchanged find each other
  // first.
  pair_by(id_and_definition_key, Members::any_number);
  pair_by(id_key, Members::any_number);
  pair_by(&Signature::definition, Members::any_number);
  pair_by(text_key, Members::any_number);
  pair_by(construction_and_kind_key, Members::one_each);
  pair_by(&Signature::body, Members::one_each);
  for (std::size_t property = 0; property < after_.size(); ++property) {
    if (pair_of_after_[property] == unpaired) {
      add({{}, {property}});
    }
  }
  for (std::size_t property = 0; property < before_.size(); ++property) {
    if (pair_of_before_[property] == unpaired) {
      add({{property}, {}});
    }
  }
}

void Pairing::pair_by(const KeyOf& key_of, Members members) {
  std::map<std::string, Pair> candidates;
  for (std::size_t property = 0; property < before_.size(); ++property) {
    if (pair_of_before_[property] == unpaired) {
      candidates[key_of(before_[property])].before.push_back(property);
    }
  }
  for (std::size_t property = 0; property < after_.size(); ++property) {
    if (pair_of_after_[property] == unpaired) {
      candidates[key_of(after_[property])].after.push_back(property);
    }
  }
  for (auto& [key, pair] : candidates) {
    const std::size_t combinations = pair.before.size() * pair.after.size();
    if (members == Members::one_each ? combinations == 1 : combinations > 0) {
      add(std::move(pair));
    }
  }
}

void Pairing::add(Pair pair) {
  for (const std::size_t property : pair.before) {
    pair_of_before_[property] = pairs_.size();
  }
  for (const std::size_t property : pair.after) {
    pair_of_after_[property] = pairs_.size();
  }
  pairs_.push_back(std::move(pair));
}

const std::string& Pairing::id_after(std::size_t pair) const {
  const Pair& sides = pairs_[pair];
  return sides.after.empty() ? before_[sides.before.front()].id : after_[sides.after.front()].id;
}

}  // namespace pg
