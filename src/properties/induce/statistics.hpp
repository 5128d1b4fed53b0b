#pragma once

#include <deque>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "properties/induce/thread_counts.hpp"

namespace pg::induce {

using CategoryId = std::uint32_t;
using TagId = std::uint32_t;
using TagSetId = std::uint32_t;

struct Category {
  Value value;  ///< one atom, but for a node with no category or with a choice of them
  std::uint64_t count = 0;
  std::uint64_t phrases = 0;
  std::uint64_t roots = 0;
  bool has_leaves = false;
  bool is_too_wide = false;

  bool is_atom() const { return value.atoms().size() == 1; }
  const std::string& name() const { return value.atoms().front(); }
};

struct TagSet {
  std::vector<TagId> tags;  ///< the commonest first, which makes `nsubj` stand for `nsubj:pass`
  bool has(TagId tag) const;
};

struct Role {
  CategoryId category = 0;
  TagSetId tags = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of a comparison for a pointer
  friend auto operator<=>(const Role&, const Role&) = default;
};

/// A local tree, as far as categories and tags go.
struct LocalTree {
  Role mother;
  std::vector<Role> daughters;
  std::uint64_t count = 0;
};

struct Sister {
  Role role;
  LabelId features{};
  bool is_coordinated = false;
};

struct SisterPair {
  Sister one;
  Sister other;
  bool mother_is_coordinated = false;
  std::uint64_t count = 0;
};

struct Reading {
  std::string word;
  CategoryId category = 0;
  LabelId features{};
  Value lemma;
  std::uint64_t count = 0;
};

/// The counts of all threads. Categories, tags and local trees are in an order of their own,
/// so nothing that is learnt depends on which thread saw what. Pairs and readings are in none, and
/// may repeat.
struct Statistics {
  explicit Statistics(const std::deque<ThreadCounts>& threads);

  std::uint64_t trees = 0;
  std::uint64_t phrases = 0;
  bool from_dependencies = false;  ///< every tree is

  std::vector<Category> categories;
  std::vector<std::string> tags;
  std::vector<TagSet> tag_sets;                     ///< the first is empty
  std::vector<std::vector<LocalTree>> local_trees;  ///< by the mother's category
  std::vector<std::vector<SisterPair>> pairs;       ///< likewise
  std::vector<Reading> readings;

  LabelTable bundles;
  std::map<std::string, Value, std::less<>> features;  ///< with their values
  std::set<std::string, std::less<>> projected;
  std::set<std::string, std::less<>> punctuation;
};

}  // namespace pg::induce
