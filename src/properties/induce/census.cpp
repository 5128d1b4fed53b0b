#include "properties/induce/census.hpp"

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

class CensusBuilder {
 public:
  explicit CensusBuilder(Census& census) : census_(census) {}

  void build(const std::deque<Notes>& all_notes) {
    name_roles(all_notes);
    choose_features(all_notes);
    std::uint64_t dependency_trees = 0;
    for (const Notes& notes : all_notes) {
      census_.trees += notes.trees;
      dependency_trees += notes.dependency_trees;
      census_.projected.insert(notes.projected.begin(), notes.projected.end());
      census_.punctuation.insert(notes.punctuation.begin(), notes.punctuation.end());
      translate(notes);
      add_shapes(notes);
      add_pairs(notes);
      add_readings(notes);
    }
    census_.from_dependencies = dependency_trees == census_.trees;
    for (const auto& [key, count] : shapes_) {
      census_.shapes[key.first.category].push_back({key.first, key.second, count});
    }
    count_roles();
  }

 private:
  void name_roles(const std::deque<Notes>& all_notes) {
    std::map<std::string, TagId> tags;
    tag_sets_.emplace(Value(), 0);
    for (const Notes& notes : all_notes) {
      for (std::uint32_t role = 0; role < notes.roles.size(); ++role) {
        categories_.emplace(value_of(notes.roles[LabelId{role}], builtin::cat), 0);
        const Value set = value_of(notes.roles[LabelId{role}], builtin::func);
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
      census_.categories.push_back({.value = entry.first});
    }
    census_.tags = keys_of(tags);
    for (const auto& entry : tag_sets_) {
      TagSet& set = census_.tag_sets.emplace_back();
      for (const std::string& tag : entry.first.atoms()) {
        set.tags.push_back(tags.at(tag));
      }
    }
    census_.shapes.resize(categories_.size());
    census_.pairs.resize(categories_.size());
  }

  void choose_features(const std::deque<Notes>& all_notes) {
    for (const Notes& notes : all_notes) {
      for (const auto& [feature, values] : notes.values) {
        census_.features[feature].add(values);
      }
    }
    std::erase_if(census_.features, [](const auto& entry) {
      return entry.second.atoms().size() > most_feature_values;
    });
  }

  /// From one thread's numbers to the census's.
  void translate(const Notes& notes) {
    roles_.clear();
    for (std::uint32_t number = 0; number < notes.roles.size(); ++number) {
      const Avm& label = notes.roles[LabelId{number}];
      const Role role{categories_.at(value_of(label, builtin::cat)),
                      tag_sets_.at(value_of(label, builtin::func))};
      Category& category = census_.categories[role.category];
      category.has_leaves |= label.find(builtin::leaf)->contains("+");
      category.is_too_wide |= notes.too_wide.contains(number);
      roles_.push_back(role);
    }
    bundles_.clear();
    for (std::uint32_t number = 0; number < notes.bundles.size(); ++number) {
      Avm kept;
      for (const auto& [feature, value] : notes.bundles[LabelId{number}].entries()) {
        if (census_.features.contains(feature)) {
          kept.set(feature, value);
        }
      }
      bundles_.push_back(census_.bundles.intern(std::move(kept)));
    }
  }

  void add_shapes(const Notes& notes) {
    for (std::uint32_t number = 0; number < notes.roots.size(); ++number) {
      census_.categories[roles_[notes.roots[number][0]].category].roots +=
          notes.roots.count(number);
    }
    for (std::uint32_t number = 0; number < notes.shapes.size(); ++number) {
      const SequenceCounter::Sequence roles = notes.shapes[number];
      std::vector<Role> daughters;
      daughters.reserve(roles.size() - 1);
      for (const std::uint32_t role : roles.subspan(1)) {
        daughters.push_back(roles_[role]);
      }
      shapes_[{roles_[roles[0]], std::move(daughters)}] += notes.shapes.count(number);
    }
  }

  void add_pairs(const Notes& notes) {
    for (std::uint32_t number = 0; number < notes.pairs.size(); ++number) {
      const SequenceCounter::Sequence pair = notes.pairs[number];
      const auto sister = [&](std::size_t at) {
        return Sister{roles_[pair[at]], bundles_[pair[at + 1]], pair[at + 2] != 0};
      };
      census_.pairs[roles_[pair[Notes::mother]].category].push_back(
          {sister(Notes::one), sister(Notes::other), pair[Notes::mother_is_coordinated] != 0,
           notes.pairs.count(number)});
    }
  }

  void add_readings(const Notes& notes) {
    for (std::uint32_t number = 0; number < notes.readings.size(); ++number) {
      const SequenceCounter::Sequence reading = notes.readings[number];
      census_.readings.push_back(
          {notes.words[reading[Notes::word]], roles_[reading[Notes::role]].category,
           bundles_[reading[Notes::features]],
           value_of(notes.lemmas[LabelId{reading[Notes::lemma]}], builtin::lemma),
           notes.readings.count(number)});
    }
  }

  void count_roles() {
    std::vector<std::uint64_t> tag_counts(census_.tags.size());
    for (const std::vector<Shape>& shapes : census_.shapes) {
      for (const Shape& shape : shapes) {
        census_.phrases += shape.count;
        census_.categories[shape.mother.category].phrases += shape.count;
        for (const Role& daughter : shape.daughters) {
          census_.categories[daughter.category].count += shape.count;
          for (const TagId tag : census_.tag_sets[daughter.tags].tags) {
            tag_counts[tag] += shape.count;
          }
        }
      }
    }
    for (TagSet& set : census_.tag_sets) {
      std::ranges::stable_sort(set.tags, std::greater(),
                               [&](TagId tag) { return tag_counts[tag]; });
    }
  }

  Census& census_;
  std::map<Value, CategoryId> categories_;
  std::map<Value, TagSetId> tag_sets_;
  std::map<std::pair<Role, std::vector<Role>>, std::uint64_t>
      shapes_;  ///< counts, by mother and daughters
  std::vector<Role> roles_;
  std::vector<LabelId> bundles_;
};

}  // namespace

bool TagSet::has(TagId tag) const {
  return std::ranges::find(tags, tag) != tags.end();
}

Census::Census(const std::deque<Notes>& all_notes) {
  CensusBuilder(*this).build(all_notes);
}

}  // namespace pg::induce
