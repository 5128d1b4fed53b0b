#include "rules/judge/label_descriptions.hpp"

#include <algorithm>

#include "support/strings.hpp"

namespace pg::rules {
Possibilities LabelDescriptions::of_category(const Avm& label) {
  constexpr std::size_t most_slashes = 8;
  Possibilities known{Description()};
  const Value* categories = label.find(builtin::cat);
  if (categories == nullptr) {
    return known;
  }
  Path path{category_feature()};

  // NLTK's VP/NP, unless the grammar has a category of that very name.
  const std::string written = categories->text();
  const std::vector<std::string_view> parts = split(written, '/');
  const Symbol slash = index_->find_feature("slash");
  if (slash && parts.size() > 1 && parts.size() <= most_slashes && !index_->find_atom(written)) {
    for (const std::string_view part : parts) {
      known = with_values(known, path, {part});
      path.insert(path.begin(), slash);
    }
    return known;
  }

  const Value* tags = label.find(builtin::func);
  Value meant;
  for (const std::string& category : categories->atoms()) {
    const Symbol whole = tags != nullptr ? index_->find_category(category, *tags) : Symbol();
    meant.add(whole ? whole.name() : category);
  }
  return with_values(known, path, meant);
}

Possibilities LabelDescriptions::of(const Avm& label) {
  Possibilities known = of_category(label);
  for (const auto& [feature, value] : label.entries()) {
    // All labels of a judged tree get the last three, which say nothing of their own.
    if (feature == builtin::cat || feature == builtin::word || feature == builtin::lower ||
        feature == builtin::leaf) {
      continue;
    }
    if (const Path path = path_named(feature); !path.empty()) {
      known = with_values(known, path, value);
    }
  }
  return known;
}

Possibilities LabelDescriptions::with_values(const Possibilities& known, const Path& path,
                                             const Value& value) {
  Possibilities results;
  results.cut_if(known.is_cut());
  for (const Description& description : known.all()) {
    for (const std::string& atom : value.atoms()) {
      if (auto extended = unifier_.with_atom(description, path, atom_named(atom))) {
        results.add(std::move(*extended));
      }
      if (results.overflows()) {
        return results;
      }
    }
  }
  return results;
}

/// Empty if the grammar does not use all its features.
Path LabelDescriptions::path_named(std::string_view name) const {
  if (const Symbol whole = index_->find_feature(name)) {
    return {whole};
  }
  Path path;
  for (const std::string_view part : split(name, '.')) {
    path.push_back(index_->find_feature(part));
    if (!path.back()) {
      return {};
    }
  }
  return path;
}

Symbol LabelDescriptions::atom_named(const std::string& name) {
  if (const Symbol atom = index_->find_atom(name)) {
    return atom;
  }
  const auto [entry, is_new] = stand_ins_.try_emplace(name);
  if (is_new) {
    constexpr std::size_t overhead = 256;
    // Not UTF-8, and so no atom of any grammar.
    entry->second = Symbol::of("\xFF" + std::to_string(stand_ins_.size()));
    names_.emplace(entry->second, &entry->first);
    bytes_ += overhead + name.size();
  }
  return entry->second;
}

const std::string& LabelDescriptions::name_of(Symbol atom) const {
  const auto found = names_.find(atom);
  return found != names_.end() ? *found->second : atom.name();
}

void LabelDescriptions::add_common_atoms(const Possibilities& possibilities, Avm& label) const {
  // Shared values and cycles give a description any number of paths, so the shortest are taken.
  constexpr std::size_t most_paths = 200;
  struct Way {
    Description::Node node = Description::root;
    Path path;
    std::vector<Description::Node> passed;
    std::string name;
  };
  const Description& first = possibilities.all().front();
  std::vector<Way> ways(1);
  for (std::size_t at = 0; at < std::min(ways.size(), most_paths); ++at) {
    const Way way = ways[at];
    const Symbol atom = first.atom(way.node);
    const auto has_atom = [&](const Description& other) {
      const auto node = other.follow(Description::root, way.path);
      return node && other.atom(*node) == atom;
    };
    const bool is_own = way.name == builtin::cat || is_reserved_in_labels(way.name) ||
                        path_named(way.name) != way.path;
    if (atom && !is_own && std::ranges::all_of(possibilities.all(), has_atom)) {
      label.set(way.name, {name_of(atom)});
    }
    for (const Description::Arc& arc : first.arcs_by_name(way.node)) {
      Way further = way;
      further.node = arc.value;
      further.path.push_back(arc.feature);
      further.passed.push_back(way.node);
      further.name += (way.path.empty() ? "" : ".") + arc.feature.name();
      if (std::ranges::count(further.passed, arc.value) == 0) {
        ways.push_back(std::move(further));
      }
    }
  }
}

}  // namespace pg::rules
