#include "properties/grammar/selection.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "support/spelling.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

std::string without_spaces(std::string_view text) {
  return join(split_fields(text, " \t"), "");
}

/// The categories of a construction, and the names that its pattern gives them.
std::vector<std::string> names_of(const Construction& construction) {
  std::vector<std::string> names{construction.pattern.text()};
  for (const AvmExpression& alternative : construction.pattern.alternatives) {
    names.push_back(alternative.text.substr(0, alternative.text.find('[')));
    if (const Value* categories = alternative.categories()) {
      names.insert(names.end(), categories->atoms().begin(), categories->atoms().end());
    }
  }
  return names;
}

struct Selected {
  std::set<const Property*> properties;
  bool has_lexicon = false;
};

class Selector {
 public:
  Selector(std::vector<const PropertyGrammar*> versions, std::string_view option)
      : versions_(std::move(versions)), option_(option) {}

  Selected of(const std::vector<std::string>& selectors) {
    for (const std::string& written : selectors) {
      const std::string selector = to_nfc(written);
      if (select(trim(selector))) {
        continue;
      }
      for (const std::string_view part : split(selector, ',')) {
        if (!select(trim(part))) {
          throw unknown(trim(part));
        }
      }
    }
    return selected_;
  }

 private:
  bool select(std::string_view selector) {
    bool is_known = false;
    for (const PropertyGrammar* grammar : versions_) {
      is_known = select_in(*grammar, selector) || is_known;
    }
    return is_known;
  }

  /// Returns whether the selector is known, which a kind is even if no property is of it.
  bool select_in(const PropertyGrammar& grammar, std::string_view selector) {
    // It is the kind of an inadmissible leaf too, and so needs no lexicon.
    const bool is_lexicon = selector == lexicon_id && !grammar.rules;
    selected_.has_lexicon = selected_.has_lexicon || is_lexicon;
    const std::vector<std::size_t> by_id = properties_with_id(grammar.properties, selector);
    for (const std::size_t index : by_id) {
      selected_.properties.insert(&grammar.properties[index]);
    }
    std::vector<bool> by_category;
    for (const Construction& construction : grammar.constructions) {
      by_category.push_back(std::ranges::count(names_of(construction), selector) > 0);
    }
    const std::optional<Kind> kind =
        grammar.rules && selector == rule_kind.name ? Kind::rule : kind_named(selector);
    for (const Property& property : grammar.properties) {
      if (property.kind == kind || by_category[property.construction]) {
        selected_.properties.insert(&property);
      }
    }
    return is_lexicon || !by_id.empty() || kind || std::ranges::count(by_category, true) > 0;
  }

  Error unknown(std::string_view selector) const {
    std::vector<std::string> known;
    std::vector<std::string> files;
    for (const PropertyGrammar* grammar : versions_) {
      files.push_back(grammar->sources.front().name);
      std::ranges::copy(ids_of(grammar->properties), std::back_inserter(known));
      if (grammar->lexicon) {
        known.emplace_back(lexicon_id);
      }
      for (const Construction& construction : grammar->constructions) {
        std::ranges::copy(names_of(construction), std::back_inserter(known));
      }
    }
    std::ranges::copy(kind_names(), std::back_inserter(known));
    return Error(fmt::format("{} {} names no property, kind or construction of {}", option_,
                             quote(selector), list_in_words(files, "or")),
                 suggest(selector, known, "`propgram score --by property` lists the ids"));
  }

  std::vector<const PropertyGrammar*> versions_;
  std::string_view option_;
  Selected selected_;
};

}  // namespace

std::vector<std::size_t> properties_with_id(const std::vector<Property>& properties,
                                            std::string_view id) {
  const auto indices_where = [&](auto is_meant) {
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index < properties.size(); ++index) {
      if (is_meant(properties[index])) {
        found.push_back(index);
      }
    }
    return found;
  };
  std::vector<std::size_t> exact = indices_where([&](const Property& one) { return one.id == id; });
  if (!exact.empty()) {
    return exact;
  }
  const std::string bare = without_spaces(id);
  return indices_where([&](const Property& one) {
    return without_spaces(one.is_named ? one.text : one.id) == bare;
  });
}

std::vector<std::string> ids_of(const std::vector<Property>& properties) {
  std::vector<std::string> ids;
  std::ranges::transform(properties, std::back_inserter(ids), &Property::id);
  return ids;
}

std::vector<bool> properties_named(const PropertyGrammar& grammar,
                                   const std::vector<std::string>& selectors,
                                   std::string_view option) {
  const Selected selected = Selector({&grammar}, option).of(selectors);
  std::vector<bool> is_named;
  for (const Property& property : grammar.properties) {
    is_named.push_back(selected.properties.contains(&property));
  }
  return is_named;
}

std::vector<std::string> kind_names() {
  std::vector<std::string> names(kinds.size());
  std::ranges::transform(kinds, names.begin(), &KindInfo::name);
  return names;
}

void select_properties(PropertyGrammar& grammar, const std::vector<std::string>& only,
                       const std::vector<std::string>& skip) {
  select_properties(std::vector{&grammar}, only, skip);
}

void select_properties(const std::vector<PropertyGrammar*>& versions,
                       const std::vector<std::string>& only, const std::vector<std::string>& skip) {
  const std::vector<const PropertyGrammar*> read(versions.begin(), versions.end());
  const Selected wanted = Selector(read, "--only").of(only);
  const Selected skipped = Selector(read, "--skip").of(skip);
  for (PropertyGrammar* grammar : versions) {
    std::vector<Property> kept;
    for (Property& property : grammar->properties) {
      const bool is_kept = (only.empty() || wanted.properties.contains(&property)) &&
                           !skipped.properties.contains(&property);
      (is_kept ? kept : grammar->left_out_properties).push_back(std::move(property));
    }
    grammar->properties = std::move(kept);
    const bool keeps_lexicon = (only.empty() || wanted.has_lexicon) && !skipped.has_lexicon;
    if (grammar->lexicon && !keeps_lexicon) {
      grammar->lexicon->set_left_out(true);
    }
  }
}

}  // namespace pg
