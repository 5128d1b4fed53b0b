#include "rules/import/random_rules.hpp"

#include <set>

#include <fmt/core.h>

#include "rules/grammar/application.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

std::string any_mother(Random& random) {
  return random.pick({"S", "P", "P", "Q"});
}

std::string any_word_category(Random& random) {
  return random.pick({"A", "A", "B", "B", "C", "P"});
}

std::string any_daughter(Random& random) {
  return random.one_in(3) ? any_mother(random) : any_word_category(random);
}

std::string any_word(Random& random) {
  return random.pick({"a", "b", "c", "d", "e", "f", "g", "h"});
}

std::string nltk_features(Random& random, bool is_word) {
  const auto value = [&](const std::string& variable) {
    return random.one_in(is_word ? 12 : 4) != is_word ? random.pick({"u", "v", "w"}) : variable;
  };
  std::vector<std::string> features;
  if (!random.one_in(3)) {
    features.push_back("F=" + value("?x"));
  }
  if (random.one_in(3)) {
    features.push_back("G=" + value(random.pick({"?x", "?y"})));
  }
  if (random.one_in(3)) {
    features.push_back(is_word || random.one_in(3) ? "AGR=[N=" + value("?y") + "]" : "AGR=?a");
  }
  const std::string slash = !is_word && random.one_in(12) ? random.pick({"/?s", "/P"}) : "";
  return (features.empty() ? "" : '[' + join(features, ", ") + ']') + slash;
}

std::string patr_rule(Random& random) {
  std::vector<std::string> daughters;
  const std::size_t count = random.one_in(12) ? 0 : random.between(1, 3);
  for (std::size_t number = 1; number <= count; ++number) {
    const std::string category = random.one_in(12) ? "X" : any_daughter(random);
    daughters.push_back(fmt::format("{}_{}", category, number));
  }
  const std::string mother = any_mother(random);
  std::vector<std::string> equations;
  const auto any_path = [&] {
    return random.pick({"f", "f", "f", "g", "agr n"});
  };
  if (count > 1 && random.one_in(2)) {
    equations.push_back(fmt::format("<{0} {3}> = <{1} {3}> ⊓ <{2} {3}>", mother, daughters.front(),
                                    daughters.back(), any_path()));
  }
  for (std::size_t left = count == 0 ? 0 : random.below(4); left > 0; --left) {
    const std::string one = random.one_in(3) ? mother : random.pick(daughters);
    const std::string other = random.pick(daughters);
    const std::string path = any_path();
    const std::string other_path = random.one_in(4) ? any_path() : path;
    equations.push_back(random.one_in(4)
                            ? fmt::format("<{} {}> = {}", one, path, random.pick({"u", "v", "w"}))
                            : fmt::format("<{} {}> = <{} {}>", one, path, other, other_path));
  }
  return fmt::format("Rule {} -> {}{}{}.\n", mother, join(daughters, " "),
                     equations.empty() ? "" : ": ", join(equations, " "));
}

std::optional<DerivedTree> derive(const rules::Rule& rule, const std::vector<DerivedTree>& pool,
                                  Random& random) {
  std::vector<Description> descriptions;
  DerivedTree tree;
  for (const rules::Constituent& daughter : rule.daughters) {
    std::vector<const DerivedTree*> fitting;
    for (const DerivedTree& one : pool) {
      const Symbol category = rules::category_in(one.description);
      if (!daughter.category || !category || category == daughter.category) {
        fitting.push_back(&one);
      }
    }
    if (!daughter.word && fitting.empty()) {
      return std::nullopt;
    }
    const DerivedTree chosen = daughter.word ? DerivedTree{{}, *daughter.word, *daughter.word + ' '}
                                             : *random.pick(fitting);
    descriptions.push_back(chosen.description);
    tree.brackets += ' ' + chosen.brackets;
    tree.sentence += chosen.sentence;
  }
  const auto result = rules::apply(rule, descriptions);
  if (!std::holds_alternative<Description>(result)) {
    return std::nullopt;
  }
  tree.description = std::get<Description>(result);
  const Symbol category = rules::category_in(tree.description);
  tree.brackets = fmt::format("({}{})", category ? category.name() : "[]",
                              tree.brackets.empty() ? " (-NONE- *)" : tree.brackets);
  return tree;
}

}  // namespace

std::string random_nltk_rules(Random& random, bool has_features) {
  const auto with_features = [&](const std::string& category, bool is_word) {
    return has_features ? category + nltk_features(random, is_word) : category;
  };
  std::string text;
  for (std::size_t left = random.between(2, 7); left > 0; --left) {
    text += with_features(any_mother(random), false) + " ->";
    for (std::size_t count = random.one_in(8) ? 0 : random.between(1, 3); count > 0; --count) {
      text += ' ';
      text += random.one_in(10) ? '\'' + any_word(random) + '\''
                                : with_features(any_daughter(random), false);
    }
    text += '\n';
  }
  for (int left = 10; left > 0; --left) {
    text += with_features(any_word_category(random), true);
    text += " -> '" + any_word(random) + "'\n";
  }
  return text;
}

std::string random_patr_rules(Random& random) {
  std::string text;
  for (std::size_t left = random.between(2, 6); left > 0; --left) {
    text += patr_rule(random);
  }
  for (int left = 10; left > 0; --left) {
    text += "Word " + any_word(random) + ":";
    text += random.one_in(100) ? " <h> = u" : " <cat> = " + any_word_category(random);
    for (const std::string_view path : {"f", "g", "agr n"}) {
      if (!random.one_in(4)) {
        text += fmt::format(" <{}> = {}", path, random.pick({"u", "v", "w"}));
      }
    }
    text += ".\n";
  }
  return text;
}

std::vector<DerivedTree> random_trees_of(const rules::RuleGrammar& grammar, Random& random) {
  constexpr std::size_t longest_text = 150;
  std::vector<DerivedTree> pool;
  std::set<std::pair<std::string, std::size_t>> known;
  for (int round = 0; round < 15; ++round) {
    for (const rules::Rule& rule : grammar.rules) {
      std::optional<DerivedTree> tree =
          round > 0 && rule.is_lexical() ? std::nullopt : derive(rule, pool, random);
      if (tree && tree->brackets.size() < longest_text &&
          known.emplace(tree->brackets, tree->description.hash()).second) {
        pool.push_back(std::move(*tree));
      }
    }
  }
  return pool;
}

}  // namespace pg::test
