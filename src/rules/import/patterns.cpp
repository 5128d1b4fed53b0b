// The pattern of each sort. A node without a category is told by those that it could have had, and
// not by `!cat`, of which `lint` can prove nothing.

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "properties/syntax/printer.hpp"
#include "rules/import/backbone.hpp"
#include "support/unicode.hpp"

namespace pg::importing {
namespace {

/// `parse` finds a terminal for a capitalized word in lower case, and prints the word as it was.
std::vector<std::string> conditions_for_word(const std::string& word,
                                             const Value& other_spellings) {
  const bool may_have_case = std::ranges::any_of(
      word, [](unsigned char byte) { return (byte >= 'a' && byte <= 'z') || byte >= 0x80; });
  if (!may_have_case || to_lower(word) != word) {
    return {"word=" + written_name(word)};
  }
  std::vector<std::string> conditions{"lower=" + written_name(word)};
  if (!other_spellings.empty()) {
    conditions.push_back("word!=" + written_value(other_spellings));
  }
  return conditions;
}

}  // namespace

std::string Sort::pattern_with(std::vector<std::string> more) const {
  more.insert(more.begin(), conditions.begin(), conditions.end());
  return with_conditions(is_category() ? written_name(name) : "_", more);
}

void give_patterns(Backbone& backbone) {
  std::map<std::string_view, Value> tags;
  std::map<std::string, Value> other_spellings;
  for (const Entry& entry : backbone.entries) {
    if (const std::string lower = to_lower(entry.word); lower != entry.word) {
      other_spellings[lower].add(entry.word);
    }
    if (entry.instance != nullptr) {
      tags[entry.word].add(backbone.sorts[entry.instance->mother].name);
    }
  }
  Value all;
  for (const Sort& sort : backbone.sorts) {
    if (sort.is_category()) {
      all.add(sort.name);
    }
  }
  for (Sort& sort : backbone.sorts) {
    if (sort.type == Sort::Type::bare_word) {
      sort.conditions = conditions_for_word(sort.name, other_spellings[sort.name]);
    }
    const Value& others = sort.type == Sort::Type::unlabelled ? all : tags[sort.name];
    if (!sort.is_category() && !others.empty()) {
      sort.conditions.push_back("cat!=" + written_value(others));
    }
    sort.pattern = sort.pattern_with({});
  }
}

}  // namespace pg::importing
