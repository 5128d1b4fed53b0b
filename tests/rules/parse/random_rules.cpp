#include "rules/parse/random_rules.hpp"

#include <fmt/core.h>

#include "rules/syntax/read_rules.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

std::string random_nltk_category(Random& random, const std::string& name, bool has_features) {
  if (!has_features) {
    return name;
  }
  std::vector<std::string> features;
  if (random.one_in(2)) {
    features.push_back("f=" + random.pick({"p", "q", "?x", "?x", "?y"}));
  }
  if (random.one_in(3)) {
    features.push_back("g=" + random.pick({"[h=p]", "[h=q]", "[k=p]", "[h=?x]", "?z", "?z"}));
  }
  if (random.one_in(8)) {
    features.push_back(random.pick({"+b", "-b"}));
  }
  const std::string slash = random.one_in(12) ? random.pick({"/A", "/?s"}) : "";
  return name + (features.empty() ? "" : '[' + join(features, ", ") + ']') + slash;
}

std::string random_patr_path(Random& random, const std::vector<std::string>& names) {
  const std::string name = random.pick(names);
  return fmt::format("<{} {}>", name, random.pick({"f", "f", "g", "g f", "g g"}));
}

std::string random_patr_rule(Random& random, std::size_t number) {
  std::vector<std::string> daughters(random.one_in(8) ? 0 : random.between(1, 3));
  const std::string mother = random.pick({"S", "S", "A", "X"}) + "_0";
  for (std::size_t at = 0; at < daughters.size(); ++at) {
    daughters[at] = fmt::format("{}_{}", random.pick({"S", "A", "A", "X"}), at + 1);
  }
  std::vector<std::string> names = daughters;
  names.push_back(mother);
  std::string text =
      fmt::format("Rule {0} -> {1}: <{0} rule> = r{2}", mother, join(daughters, " "), number);
  if (mother == "X_0" && !daughters.empty() && !random.one_in(4)) {
    text += fmt::format(" <X_0 cat> = <{} cat>", daughters.back());
  }
  for (std::size_t left = random.below(4); left > 0; --left) {
    text += ' ' + random_patr_path(random, names) + " = ";
    text += random.one_in(3) ? random.pick({"p", "q"}) : random_patr_path(random, names);
  }
  if (daughters.size() > 1 && random.one_in(2)) {
    text += ' ' + random_patr_path(random, {mother}) + " = ";
    text +=
        fmt::format("<{0} {2}> ⊓ <{1} {2}>", daughters[0], daughters[1], random.pick({"f", "g"}));
  }
  return text + ".\n";
}

}  // namespace

rules::RuleGrammar rule_grammar_of(const std::string& name, const std::string& text) {
  return rules::parse_rules({name, text}, rules::notation_of(name, text).value(),
                            [](const Diagnostic&) {});
}

std::string random_nltk_grammar(Random& random, bool has_features) {
  const auto category = [&] {
    return random_nltk_category(random, random.pick({"S", "A", "B"}), has_features);
  };
  std::string text = "% start S\nS -> " + category() + '\n';
  for (std::size_t left = random.between(3, 6); left > 0; --left) {
    std::string rule = category() + " ->";
    for (std::size_t length = random.one_in(12) ? 0 : random.between(1, 3); length > 0; --length) {
      rule += ' ' + (random.one_in(7) ? "'a'" : category());
    }
    text += rule + '\n' + (random.one_in(10) ? rule + '\n' : "");
  }
  for (const char* word : {"a", "a", "b", "b", "b"}) {
    text += fmt::format("{} -> '{}'\n", category(), word);
  }
  return text;
}

std::string random_patr_grammar(Random& random) {
  std::string text = "Parameter Start symbol is S.\n";
  std::size_t number = 0;
  for (std::size_t left = random.between(2, 4); left > 0; --left) {
    text += random_patr_rule(random, ++number);
  }
  for (const char* word : {"a", "a", "b", "b"}) {
    text +=
        fmt::format("Word {}: <rule> = r{} <cat> = {} ", word, ++number, random.pick({"S", "A"}));
    text += random.pick({"", "<f> = p", "<f> = q", "<g f> = p", "<g f> = <f>", "<g g> = <g>"});
    text += ".\n";
  }
  return text;
}

std::vector<std::string> sentences_of_a_and_b(std::size_t longest) {
  std::vector<std::string> sentences{"a", "b"};
  for (std::size_t at = 0; sentences[at].size() < 2 * longest - 1; ++at) {
    sentences.push_back(sentences[at] + " a");
    sentences.push_back(sentences[at] + " b");
  }
  return sentences;
}

}  // namespace pg::test
