#include "properties/induce/conventions.hpp"

#include <algorithm>
#include <initializer_list>

namespace pg::induce {
namespace {

bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

}  // namespace

bool is_punctuation(std::string_view category) {
  return is_among(category,
                  {",",     ".",    ":",   ";",     "``",   "''",  "\"", "'",      "-LRB-",
                   "-RRB-", "HYPH", "NFP", "$,",    "$.",   "$(",  "$[", "$*LRB*", "PUNCT",
                   "PONCT", "PUNC", "PU",  "punct", "punc", "let", "grm"});
}

bool is_conjunction_category(std::string_view category) {
  return is_among(category, {"CC", "CONJ", "CONJP", "COORD", "KON", "Conj"});
}

bool is_conjunct_tag(std::string_view tag) {
  return is_among(tag, {"conj", "cnj", "CJ"});
}

FeatureFilter features_to_read(bool with_lexicon) {
  std::vector<std::string> unread{"xpos", "misc.", "id", "xml:id", "ref", "begin", "end", "index"};
  if (!with_lexicon) {
    unread.insert(unread.end(), {"word", "lemma"});
  }
  return FeatureFilter::everything_but(std::move(unread));
}

bool is_grammatical_feature(std::string_view feature) {
  return !is_among(feature, {builtin::cat, builtin::word, builtin::lower, builtin::lemma,
                             builtin::xpos, builtin::func, builtin::morph, builtin::leaf});
}

}  // namespace pg::induce
