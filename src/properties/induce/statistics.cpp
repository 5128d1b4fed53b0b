#include "properties/induce/statistics.hpp"

#include <algorithm>
#include <utility>

#include "support/strings.hpp"

namespace pg::induce {
namespace {

Value value_of(const Avm& label, std::string_view feature) {
  const Value* value = label.find(feature);
  return value != nullptr ? *value : Value();
}

template <class Key>
void number_in_order(std::map<Key, std::uint32_t>& numbers) {
  std::uint32_t next = 0;
  for (auto& entry : numbers) {
    entry.second = next++;
  }
}

class StatisticsBuilder {
 public:
  explicit StatisticsBuilder(Statistics& stats) : stats_(stats) {}

  void build(const std::deque<ThreadCounts>& threads) {
    name_roles(threads);
    choose_features(threads);
    std::uint64_t dependency_trees = 0;
    for (const ThreadCounts& seen : threads) {
      stats_.trees += seen.trees;
      dependency_trees += seen.dependency_trees;
      stats_.projected.insert(seen.projected.begin(), seen.projected.end());
      stats_.punctuation.insert(seen.punctuation.begin(), seen.punctuation.end());
      translate(seen);
      add_local_trees(seen);
      add_pairs(seen);
      add_readings(seen);
    }
    stats_.from_dependencies = dependency_trees == stats_.trees;
    for (const auto& [key, count] : local_trees_) {
      stats_.local_trees[key.first.category].push_back({key.first, key.second, count});
    }
    count_roles();
  }

 private:
  void name_roles(const std::deque<ThreadCounts>& threads) {
    std::map<std::string, TagId> tags;
    tag_sets_.emplace(Value(), 0);
    for (const ThreadCounts& seen : threads) {
      for (std::uint32_t role = 0; role < seen.roles.size(); ++role) {
        categories_.emplace(value_of(seen.roles[LabelId{role}], builtin::cat), 0);
        const Value set = value_of(seen.roles[LabelId{role}], builtin::func);
        tag_sets_.emplace(set, 0);
        for (const std::string& tag : set.atoms()) {
          tags.emplace(tag, 0);
        }
      }
    }
    number_in_order(categories_);
    number_in_order(tag_sets_);
    number_in_order(tags);
    for (const auto& entry : categories_) {
      stats_.categories.push_back({.value = entry.first});
    }
    stats_.tags = keys_of(tags);
    for (const auto& entry : tag_sets_) {
      TagSet& set = stats_.tag_sets.emplace_back();
      for (const std::string& tag : entry.first.atoms()) {
        set.tags.push_back(tags.at(tag));
      }
    }
    stats_.local_trees.resize(categories_.size());
    stats_.pairs.resize(categories_.size());
  }

  void choose_features(const std::deque<ThreadCounts>& threads) {
    for (const ThreadCounts& seen : threads) {
      for (const auto& [feature, values] : seen.values) {
        stats_.features[feature].add(values);
      }
    }
    std::erase_if(stats_.features, [](const auto& entry) {
      return entry.second.atoms().size() > most_feature_values;
    });
  }

  /// From one thread's numbers to the shared ones.
  void translate(const ThreadCounts& seen) {
    roles_.clear();
    for (std::uint32_t number = 0; number < seen.roles.size(); ++number) {
      const Avm& label = seen.roles[LabelId{number}];
      const Role role{categories_.at(value_of(label, builtin::cat)),
                      tag_sets_.at(value_of(label, builtin::func))};
      Category& category = stats_.categories[role.category];
      category.has_leaves |= label.find(builtin::leaf)->contains("+");
      category.is_too_wide |= seen.too_wide.contains(number);
      roles_.push_back(role);
    }
    bundles_.clear();
    for (std::uint32_t number = 0; number < seen.bundles.size(); ++number) {
      Avm kept;
      for (const auto& [feature, value] : seen.bundles[LabelId{number}].entries()) {
        if (stats_.features.contains(feature)) {
          kept.set(feature, value);
        }
      }
      bundles_.push_back(stats_.bundles.intern(std::move(kept)));
    }
  }

  void add_local_trees(const ThreadCounts& seen) {
    for (std::uint32_t number = 0; number < seen.roots.size(); ++number) {
      stats_.categories[roles_[seen.roots[number][0]].category].roots += seen.roots.count(number);
    }
    for (std::uint32_t number = 0; number < seen.local_trees.size(); ++number) {
      const SequenceCounter::Sequence roles = seen.local_trees[number];
      std::vector<Role> daughters;
      daughters.reserve(roles.size() - 1);
      for (const std::uint32_t role : roles.subspan(1)) {
        daughters.push_back(roles_[role]);
      }
      local_trees_[{roles_[roles[0]], std::move(daughters)}] += seen.local_trees.count(number);
    }
  }

  void add_pairs(const ThreadCounts& seen) {
    for (std::uint32_t number = 0; number < seen.pairs.size(); ++number) {
      const SequenceCounter::Sequence pair = seen.pairs[number];
      const auto sister = [&](std::size_t at) {
        return Sister{roles_[pair[at]], bundles_[pair[at + 1]], pair[at + 2] != 0};
      };
      stats_.pairs[roles_[pair[ThreadCounts::mother]].category].push_back(
          {sister(ThreadCounts::one), sister(ThreadCounts::other),
           pair[ThreadCounts::mother_is_coordinated] != 0, seen.pairs.count(number)});
    }
  }

  void add_readings(const ThreadCounts& seen) {
    for (std::uint32_t number = 0; number < seen.readings.size(); ++number) {
      const SequenceCounter::Sequence reading = seen.readings[number];
      stats_.readings.push_back(
          {seen.words[reading[ThreadCounts::word]], roles_[reading[ThreadCounts::role]].category,
           bundles_[reading[ThreadCounts::features]],
           value_of(seen.lemmas[LabelId{reading[ThreadCounts::lemma]}], builtin::lemma),
           seen.readings.count(number)});
    }
  }

  void count_roles() {
    std::vector<std::uint64_t> tag_counts(stats_.tags.size());
    for (const std::vector<LocalTree>& local_trees : stats_.local_trees) {
      for (const LocalTree& local : local_trees) {
        stats_.phrases += local.count;
        stats_.categories[local.mother.category].phrases += local.count;
        for (const Role& daughter : local.daughters) {
          stats_.categories[daughter.category].count += local.count;
          for (const TagId tag : stats_.tag_sets[daughter.tags].tags) {
            tag_counts[tag] += local.count;
          }
        }
      }
    }
    for (TagSet& set : stats_.tag_sets) {
      std::ranges::stable_sort(set.tags, std::greater(),
                               [&](TagId tag) { return tag_counts[tag]; });
    }
  }

  Statistics& stats_;
  std::map<Value, CategoryId> categories_;
  std::map<Value, TagSetId> tag_sets_;
  std::map<std::pair<Role, std::vector<Role>>, std::uint64_t>
      local_trees_;  ///< counts, by mother and daughters
  std::vector<Role> roles_;
  std::vector<LabelId> bundles_;
};

}  // namespace

bool TagSet::has(TagId tag) const {
  return std::ranges::find(tags, tag) != tags.end();
}

Statistics::Statistics(const std::deque<ThreadCounts>& threads) {
  StatisticsBuilder(*this).build(threads);
}

}  // namespace pg::induce
