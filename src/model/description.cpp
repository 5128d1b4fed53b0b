#include "model/description.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "model/unifier.hpp"
#include "support/diagnostic.hpp"
#include "support/hashing.hpp"
#include "support/strings.hpp"

namespace pg {

std::span<const Description::Arc> Description::arcs(Node node) const {
  const std::uint32_t begin = node == root ? 0 : nodes_[node - 1].end_of_arcs;
  return std::span(arcs_).subspan(begin, nodes_[node].end_of_arcs - begin);
}

std::vector<Description::Arc> Description::arcs_by_name(Node node) const {
  std::vector<Arc> sorted(arcs(node).begin(), arcs(node).end());
  std::ranges::sort(sorted, {},
                    [](const Arc& arc) { return std::string_view(arc.feature.name()); });
  return sorted;
}

std::optional<Description::Node> Description::follow(Node node, Symbol feature) const {
  for (const Arc& arc : arcs(node)) {
    if (arc.feature == feature) {
      return arc.value;
    }
  }
  return std::nullopt;
}

std::optional<Description::Node> Description::follow(Node node,
                                                     std::span<const Symbol> path) const {
  std::optional<Node> reached = node;
  for (const Symbol feature : path) {
    reached = reached ? follow(*reached, feature) : std::nullopt;
  }
  return reached;
}

Description Description::at(Node node) const {
  Unifier unifier;
  return unifier.extract(unifier.add(*this) + node);
}

Description Description::value_at(const Path& path) const {
  const std::optional<Node> node = follow(root, path);
  return node ? at(*node) : Description();
}

std::vector<std::uint32_t> Description::count_references() const {
  std::vector<std::uint32_t> references(size());
  ++references[root];
  for (const Arc& arc : arcs_) {
    ++references[arc.value];
  }
  return references;
}

std::size_t Description::compute_hash() const {
  std::uint64_t hash = 0;
  const auto mix = [&](Symbol symbol, std::uint64_t number) {
    hash = (hash ^ (number << 32U | symbol.number())) * golden_ratio;
    hash ^= hash >> 29U;
  };
  for (const Record& record : nodes_) {
    mix(record.atom, record.end_of_arcs);
  }
  for (const Arc& arc : arcs_) {
    mix(arc.feature, arc.value);
  }
  return hash;
}

/// It does if its graph maps into the other. Breadth-first order gives each node its image first.
bool subsumes(const Description& general, const Description& specific) {
  std::vector<std::optional<Description::Node>> images(general.size());
  images[Description::root] = Description::root;
  for (Description::Node node = 0; node < general.size(); ++node) {
    const Description::Node image = images[node].value();
    if (general.atom(node) && general.atom(node) != specific.atom(image)) {
      return false;
    }
    for (const auto& [feature, value] : general.arcs(node)) {
      const std::optional<Description::Node> next = specific.follow(image, feature);
      if (!next || images[value].value_or(*next) != *next) {
        return false;
      }
      images[value] = next;
    }
  }
  return true;
}

std::variant<Description, Inconsistency> unify(const Description& left, const Description& right) {
  Unifier unifier;
  if (std::optional<Description> both = unifier.unified(left, right)) {
    return std::move(*both);
  }
  return unifier.inconsistency();
}

/// Two paths are equal in both when they lead to the same pair of nodes.
Description generalize(const Description& left, const Description& right) {
  using Pair = std::pair<Description::Node, Description::Node>;
  Unifier unifier;
  std::map<Pair, Unifier::Node> nodes;
  std::vector<Pair> waiting;
  const auto node_of = [&](Pair pair) {
    const auto [entry, is_new] = nodes.try_emplace(pair);
    if (is_new) {
      const Symbol atom = left.atom(pair.first);
      entry->second = unifier.add_atom(atom == right.atom(pair.second) ? atom : Symbol());
      waiting.push_back(pair);
    }
    return entry->second;
  };
  const Unifier::Node root = node_of({Description::root, Description::root});
  while (!waiting.empty()) {
    const Pair pair = waiting.back();
    waiting.pop_back();
    for (const auto& [feature, value] : left.arcs(pair.first)) {
      if (const std::optional<Description::Node> other = right.follow(pair.second, feature)) {
        unifier.unify_at(nodes.at(pair), feature, node_of({value, *other}));
      }
    }
  }
  return unifier.extract(root);
}

Description without_empty_paths(const Description& description) {
  const std::vector<std::uint32_t> references = description.count_references();
  std::vector<bool> is_informative(description.size());
  Unifier unifier;
  for (Description::Node node = 0; node < description.size(); ++node) {
    unifier.add_atom(description.atom(node));
    is_informative[node] = description.atom(node) || references[node] > 1;
  }
  // A node that is not shared comes after the one that leads to it.
  for (Description::Node node = description.size(); node-- > 0;) {
    for (const auto& [feature, value] : description.arcs(node)) {
      if (is_informative[value]) {
        unifier.unify_at(node, feature, value);
        is_informative[node] = true;
      }
    }
  }
  return unifier.extract(Description::root);
}

Description description_of(const Avm& avm) {
  Unifier unifier;
  const Unifier::Node root = unifier.add_empty();
  for (const auto& [feature, value] : avm.entries()) {
    if (value.atoms().size() != 1) {
      throw Error(fmt::format("{}={} is a set of atoms, which no equation can state", feature,
                              value.text()),
                  "choose one atom, or leave the feature out");
    }
    Path path;
    std::ranges::transform(split(feature, '.'), std::back_inserter(path), Symbol::of);
    if (!unifier.unify_at(root, path, unifier.add_atom(Symbol::of(value.atoms().front())))) {
      throw Error(fmt::format("{} is a path through an atom", feature),
                  "a feature has either an atom or features of its own");
    }
  }
  return unifier.extract(root);
}

Avm avm_of(const Description& description) {
  if (description.atom(Description::root)) {
    throw Error("an atom alone is no AVM");
  }
  const std::vector<std::uint32_t> references = description.count_references();
  std::vector<std::string> prefixes(description.size());
  Avm avm;
  for (Description::Node node = 0; node < description.size(); ++node) {
    for (const auto& [feature, value] : description.arcs_by_name(node)) {
      const std::string name = prefixes[node] + feature.name();
      if (const Symbol atom = description.atom(value)) {
        avm.set(name, {atom.name()});
      } else if (references[value] > 1) {
        throw Error(fmt::format("the value of {} is shared, which an AVM cannot state", name));
      }
      prefixes[value] = name + '.';
    }
  }
  return avm;
}

}  // namespace pg
