#include "model/edit_layers.hpp"

#include <algorithm>
#include <map>

#include "support/diagnostic.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg {

EditLayers EditLayers::parse(std::string_view list, const FeatureNames& features) {
  // Each name, with the one that phrase trees have for the same thing.
  const std::map<std::string, std::string, std::less<>> layers{
      {"upos", "tag"},          {"deprel", "function"},   {"head", "attachment"},
      {"tag", "tag"},           {"function", "function"}, {"attachment", "attachment"},
      {"category", "category"}, {"features", "features"}};
  const auto is_feature = [&](std::string_view name) {
    return name == builtin::xpos || name == builtin::lemma || name == builtin::morph ||
           (features.contains(name) && std::ranges::count(builtin::all, name) == 0);
  };
  EditLayers parsed;
  for (const std::string_view part : split(list, ',')) {
    const std::string_view name = trim(part);
    if (const auto layer = layers.find(name); layer != layers.end()) {
      parsed.names_.insert(layer->second);
    } else if (is_feature(name)) {
      parsed.names_.emplace(name);
    } else {
      std::vector<std::string> names = keys_of(layers);
      std::ranges::copy_if(features, std::back_inserter(names), is_feature);
      throw Error("--layers has no layer called " + quote(name),
                  suggest(name, names,
                          "it takes upos, deprel, head, tag, category, function, attachment, "
                          "features, or the name of a feature of the grammar"));
    }
  }
  return parsed;
}

EditKinds EditLayers::restrict(EditKinds asked) const {
  if (names_.empty()) {
    return asked;
  }
  const std::size_t categories = names_.count("tag") + names_.count("category");
  const std::size_t attachments = names_.count("attachment");
  EditKinds left;
  const auto keep = [&](EditKind kind, bool is_allowed) {
    if (is_allowed && asked.has(kind)) {
      left.add(kind);
    }
  };
  keep(EditKind::relabel, categories > 0);
  keep(EditKind::feature, names_.size() > categories + attachments);
  for (const EditKind kind : {EditKind::wrap, EditKind::unwrap, EditKind::move}) {
    keep(kind, attachments > 0);
  }
  return left;
}

bool EditLayers::allows(std::string_view feature, bool is_word) const {
  if (feature == builtin::cat) {
    return has(is_word ? "tag" : "category");
  }
  return feature == builtin::func ? has("function") : has(feature) || has("features");
}

bool EditLayers::allows(const Avm& old, const Avm& label, bool is_word) const {
  const auto may_differ = [&](const Avm& one, const Avm& other) {
    return std::ranges::all_of(one.entries(), [&](const Avm::Entry& entry) {
      const Value* value = other.find(entry.feature);
      return (value != nullptr && *value == entry.value) || allows(entry.feature, is_word);
    });
  };
  return names_.empty() || (may_differ(old, label) && may_differ(label, old));
}

}  // namespace pg
