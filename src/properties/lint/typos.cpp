// likely-typo. Edit distance alone would not do: tag sets are built of names one letter apart (NN
// and NNS, VBD and VBG, NOUN and NOUNP). So only the differences that fingers make, and that tag
// sets avoid, count as slips.

#include <algorithm>
#include <set>
#include <unordered_map>

#include <fmt/core.h>

#include "properties/lint/checks.hpp"
#include "properties/lint/usage.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::lint {
namespace {

/// Names that many grammars use side by side, in lower case.
constexpr std::string_view customary_names =
    " adj adjp adp adpp adv advp art aux card cconj clause comp conj conjp coord det intj name nom "
    "noun num nump part phrase poss post pred prep pro pron prop propn prt ptcl punc punct quant "
    "rel sconj sent sinf sint sinv verb ";

bool is_customary(const std::string& lower) {
  return contains(customary_names, ' ' + lower + ' ');
}

struct Category {
  std::string name;
  std::u32string letters;
  std::u32string lower;
  std::size_t times = 0;
  const Mention* mention = nullptr;  ///< the first
  Place place = {};
  bool is_introduced = false;  ///< by more than a property's being about it
  bool is_customary = false;
};

bool is_small_letter(char32_t letter) {
  if (letter < 0x80) {
    return letter >= 'a' && letter <= 'z';
  }
  std::string text;
  append_utf8(text, letter);
  return is_alphanumeric(letter) && to_lower(text) == text;
}

/// What is left of two names without the letters that they start and end with in common.
struct Difference {
  std::size_t at = 0;
  std::u32string_view typed;
  std::u32string_view meant;

  Difference(std::u32string_view one, std::u32string_view other) : typed(one), meant(other) {
    for (; !typed.empty() && !meant.empty() && typed.front() == meant.front(); ++at) {
      typed.remove_prefix(1);
      meant.remove_prefix(1);
    }
    while (!typed.empty() && !meant.empty() && typed.back() == meant.back()) {
      typed.remove_suffix(1);
      meant.remove_suffix(1);
    }
  }

  bool is_one_letter() const { return std::max(typed.size(), meant.size()) == 1; }
  bool is_swap() const {
    return typed.size() == 2 && meant.size() == 2 && typed[0] == meant[1] && typed[1] == meant[0];
  }
};

enum class Slip { none, possible, plain };

Slip slip_of_one_letter(const Category& typed, const Category& meant, const Difference& change) {
  const std::size_t length = std::max(typed.letters.size(), meant.letters.size());
  const char32_t letter = change.typed.empty() ? change.meant.front() : change.typed.front();
  const bool is_doubled =
      change.meant.empty() && change.at > 1 && typed.letters[change.at - 1] == letter;
  if (!is_small_letter(letter)) {
    // P makes a phrase of any tag, ADP included.
    const bool is_capital = letter >= 'A' && letter <= 'Z' && letter != 'P';
    return is_doubled && is_capital && length >= 5 ? Slip::plain : Slip::none;
  }
  if (length < 4) {
    return Slip::none;
  }
  if (is_doubled) {
    return Slip::plain;
  }
  if (change.typed.size() == change.meant.size()) {
    const bool is_wordlike = length >= 6 || meant.is_customary;
    return is_wordlike && is_small_letter(change.meant.front()) ? Slip::possible : Slip::none;
  }
  const bool makes_a_phrase = letter == 'p' && change.at + 1 == length;
  return makes_a_phrase ? Slip::none : Slip::possible;
}

Slip slip_between(const Category& typed, const Category& meant) {
  if (typed.lower == meant.lower) {
    return typed.letters.size() > 1 ? Slip::plain : Slip::none;
  }
  if (typed.is_customary) {
    return Slip::none;
  }
  const Difference change(typed.letters, meant.letters);
  if (change.is_swap()) {
    const auto is_letter = [](char32_t one) {
      return is_alphanumeric(one) && one > '9';
    };
    const bool swaps_letters = std::ranges::all_of(change.typed, is_letter);
    return swaps_letters && typed.letters.size() > 2 ? Slip::plain : Slip::none;
  }
  return change.is_one_letter() ? slip_of_one_letter(typed, meant, change) : Slip::none;
}

bool is_better_known(const Category& meant, const Category& typed) {
  if (meant.times > 1) {
    return true;
  }
  return meant.is_customary != typed.is_customary ? meant.is_customary
                                                  : meant.is_introduced && !typed.is_introduced;
}

/// Two names that are one slip apart share one of these: the name in lower case, as it is, or
/// without one of its letters.
std::vector<std::u32string> spelling_keys(const Category& category) {
  // The start of a long name finds its neighbours as well, and keeps the keys few.
  constexpr std::size_t most_letters = 24;
  const std::u32string start = category.letters.substr(0, most_letters + 1);
  std::vector<std::u32string> keys{category.lower, start.substr(0, most_letters)};
  for (std::size_t at = 0; at < start.size(); ++at) {
    keys.push_back(std::u32string(start).erase(at, 1));
  }
  return keys;
}

/// By `spelling_keys`. It finds a name's neighbours without comparing it with thousands.
using SpellingIndex = std::unordered_map<std::u32string, std::vector<const Category*>>;

const Category* meant_by(const Category& typed, const SpellingIndex& index) {
  // In the order of the categories, with some that are further off.
  std::set<const Category*> near;
  for (const std::u32string& key : spelling_keys(typed)) {
    near.insert(index.at(key).begin(), index.at(key).end());
  }
  const Category* possible = nullptr;
  std::size_t neighbours = 0;
  for (const Category* candidate : near) {
    const Category& other = *candidate;
    const std::size_t longer = std::max(typed.letters.size(), other.letters.size());
    if (&other == &typed || longer > std::min(typed.letters.size(), other.letters.size()) + 1) {
      continue;
    }
    const Slip slip = is_better_known(other, typed) ? slip_between(typed, other) : Slip::none;
    if (slip == Slip::plain) {
      return &other;
    }
    possible = slip == Slip::possible ? &other : possible;
    neighbours += Difference(typed.letters, other.letters).is_one_letter() ? 1 : 0;
  }
  // A name with several neighbours belongs to a paradigm, such as Ncms, Ncfs and Ncmp.
  return neighbours == 1 ? possible : nullptr;
}

std::vector<Category> categories_named(const Linter& linter) {
  std::vector<Category> categories;
  std::map<std::string_view, std::size_t> indices;
  const auto count = [&](const std::string& name) -> Category& {
    const auto [entry, is_new] = indices.emplace(name, categories.size());
    if (is_new) {
      const std::string lower = to_lower(name);
      // CoNLL-U makes PRONP of PRON.
      const std::string base = name.ends_with('P') ? lower.substr(0, lower.size() - 1) : lower;
      categories.push_back({.name = name,
                            .letters = code_points_of(name),
                            .lower = code_points_of(lower),
                            .is_customary = is_customary(lower) || is_customary(base)});
    }
    ++categories[entry->second].times;
    return categories[entry->second];
  };
  for (const auto& [name, named] :
       linter.grammar.features.find(builtin::cat)->second.named_values) {
    count(name).is_introduced = true;
  }
  for (const Mention& mention : linter.mentions) {
    for (std::size_t at = 0; mention.feature == builtin::cat && at < mention.values.size(); ++at) {
      Category& category = count(mention.values[at].text);
      category.is_introduced = category.is_introduced ||
                               (mention.part != Part::other_property && mention.part != Part::fix);
      if (category.times == 1) {
        category.mention = &mention;
        category.place = mention.values[at].place;
      }
    }
  }
  return categories;
}

bool is_suspect(const Linter& linter, const Category& category) {
  if (category.times != 1 || category.mention == nullptr || linter.is_removed(*category.mention)) {
    return false;
  }
  // `map` and `ignore` name a treebank's own tags, which are spelled as they are.
  const Part part = category.mention->part;
  return part != Part::map_from && part != Part::ignore &&
         (linter.usage == nullptr || !linter.usage->categories.contains(category.name));
}

}  // namespace

void check_spelling(Linter& linter) {
  const std::vector<Category> categories = categories_named(linter);
  SpellingIndex index;
  for (const Category& category : categories) {
    for (std::u32string& key : spelling_keys(category)) {
      index[std::move(key)].push_back(&category);
    }
  }
  for (const Category& typed : categories) {
    const Category* meant = is_suspect(linter, typed) ? meant_by(typed, index) : nullptr;
    if (meant != nullptr) {
      linter.warn(Code::likely_typo, typed.place,
                  fmt::format("the category {} is named only here, and is close to {}",
                              quote(typed.name), quote(meant->name)),
                  fmt::format("did you mean {}?", quote(meant->name)));
    }
  }
}

}  // namespace pg::lint
