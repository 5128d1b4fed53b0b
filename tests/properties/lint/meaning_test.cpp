#include "properties/lint/meaning.hpp"

#include <algorithm>

#include "helpers/catch.hpp"
#include "properties/syntax/read_grammar.hpp"

namespace pg::test {
namespace {

std::vector<Avm> every_small_label() {
  const std::vector<Value> values{{},         {"a"},      {"b"},      {"c"},
                                  {"a", "b"}, {"a", "c"}, {"b", "c"}, {"a", "b", "c"}};
  std::vector<Avm> labels;
  for (const std::string_view category : {"A", "B", "C"}) {
    for (const Value& plain : values) {
      for (const Value& tags : values) {
        Avm& label = labels.emplace_back();
        label.add(builtin::cat, category);
        if (!plain.empty()) {
          label.set("f", plain);
        }
        if (!tags.empty()) {
          label.set(builtin::func, tags);
        }
      }
    }
  }
  return labels;
}

PropertyGrammar every_small_pattern() {
  const std::vector<std::string> tests{"f=a",     "f=a|b",     "f!=a",   "f!=a|b",   "f=b",
                                       "f",       "!f",        "func=a", "func=a|b", "func=b",
                                       "func!=a", "func!=a|b", "!func",  "cat!=A"};
  std::string text = "feature f\n";
  for (const char* category : {"A", "_"}) {
    for (std::size_t one = 0; one < tests.size(); ++one) {
      for (std::size_t other = one; other < tests.size(); ++other) {
        text.append(category).append("[" + tests[one] + "," + tests[other] + "] {}\n");
      }
    }
  }
  return parse_grammar(text);
}

TEST_CASE("lint reasons about patterns as matching does") {
  const std::vector<Avm> labels = every_small_label();
  std::vector<lint::Sort> sorts;
  std::vector<std::vector<std::size_t>> matched;
  for (const Construction& construction : every_small_pattern().constructions) {
    std::vector<std::size_t> own;
    for (std::size_t index = 0; index < labels.size(); ++index) {
      if (construction.pattern.matches(labels[index])) {
        own.push_back(index);
      }
    }
    const lint::Meaning meaning(construction.pattern);
    CAPTURE(construction.pattern.text());
    REQUIRE(meaning.sorts.empty() == own.empty());
    if (!own.empty()) {
      sorts.push_back(meaning.sorts.front());
      matched.push_back(own);
    }
  }
  for (std::size_t one = 0; one < sorts.size(); ++one) {
    for (std::size_t other = 0; other < sorts.size(); ++other) {
      std::vector<std::size_t> common;
      std::ranges::set_intersection(matched[one], matched[other], std::back_inserter(common));
      const bool is_wrong = lint::overlap(sorts[one], sorts[other]) == common.empty() ||
                            (lint::includes(sorts[one], sorts[other]) && common != matched[other]);
      if (is_wrong) {
        FAIL(sorts[one].text() << " and " << sorts[other].text());
      }
    }
  }
}

}  // namespace
}  // namespace pg::test
