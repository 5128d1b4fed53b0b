#include "helpers/random_tree.hpp"

#include <fmt/core.h>

#include "support/strings.hpp"

namespace pg::test {
namespace {

std::string random_label(Random& random, const RandomShape& shape, bool is_leaf) {
  const bool as_word = shape.mixed_categories && random.one_in(8) ? !is_leaf : is_leaf;
  const std::string category =
      random.pick(as_word ? shape.word_categories : shape.phrase_categories);
  std::vector<std::string> values;
  for (RandomFeature& feature : shape.features()) {
    if (shape.stray_values && random.one_in(8)) {
      feature.atoms.push_back(random.pick({"odd", "rare"}));
    }
    if (random.one_in(is_leaf ? 2 : 3)) {
      values.push_back(feature.name + '=' + shape.random_value(random, feature.atoms));
    }
  }
  const std::string index =
      shape.empty_elements && random.one_in(4) ? random.pick({"-1", "-2", "=1", "-1=2"}) : "";
  return with_conditions(category + index, values);
}

void append_random_node(std::string& text, Random& random, const RandomShape& shape,
                        std::size_t depth) {
  const bool is_leaf = depth > 0 && (depth >= shape.most_depth || !random.one_in(3));
  if (is_leaf && shape.empty_elements && random.one_in(5)) {
    text += "(-NONE- " + random.pick({"0", "*T*-1", "*-2"}) + ')';
    return;
  }
  text.append("(").append(random_label(random, shape, is_leaf));
  if (is_leaf) {
    text.append(" ").append(random.pick(shape.words));
  } else {
    for (std::size_t left = random.between(1, shape.most_daughters); left > 0; --left) {
      text += ' ';
      append_random_node(text, random, shape, depth + 1);
    }
  }
  text += ')';
}

}  // namespace

std::string random_tree(Random& random, const RandomShape& shape) {
  std::string text;
  append_random_node(text, random, shape, 0);
  return text;
}

std::string random_dependency_tree(Random& random, const RandomShape& shape,
                                   std::size_t most_words) {
  const std::size_t words = random.between(1, most_words);
  // Each word hangs from one that comes before it in this order, so there is no cycle.
  std::vector<std::size_t> order;
  for (std::size_t word = 1; word <= words; ++word) {
    order.insert(order.begin() + static_cast<std::ptrdiff_t>(random.below(word)), word);
  }
  std::vector<std::size_t> heads(words + 1);
  for (std::size_t place = 1; place < words; ++place) {
    heads[order[place]] = order[random.below(place)];
  }
  std::string text = shape.metadata && !random.one_in(3)
                         ? "# genre = " + random.pick({"news", "blog", "talk"}) + '\n'
                         : "";
  for (std::size_t word = 1; word <= words; ++word) {
    const std::string form = random.pick(shape.words);
    const std::string category = random.pick(shape.word_categories);
    const std::string relation = heads[word] == 0 ? "root" : random.pick(shape.tags);
    std::vector<std::string> features;
    for (const RandomFeature& feature : shape.closed_features) {
      if (random.one_in(2)) {
        features.push_back(feature.name + '=' + random.pick(feature.atoms));
      }
    }
    std::vector<std::string> deps(random.one_in(4) ? 0 : 1,
                                  fmt::format("{}:{}", heads[word], relation));
    while (random.one_in(3)) {
      const std::size_t other = random.between(0, words);
      deps.push_back(fmt::format("{}:{}:sub", other, random.pick(shape.tags)));
    }
    const auto lemmas = std::ranges::find(shape.open_features, "lemma", &RandomFeature::name);
    const std::string lemma =
        lemmas != shape.open_features.end() && !random.one_in(4) ? random.pick(lemmas->atoms) : "_";
    text += fmt::format("{}\t{}\t{}\t{}\t_\t{}\t{}\t{}\t{}\t_\n", word, form, lemma, category,
                        features.empty() ? "_" : join(features, "|"), heads[word], relation,
                        deps.empty() ? "_" : join(deps, "|"));
  }
  return text;
}

std::string random_discontinuous_tree(Random& random, const RandomShape& shape,
                                      std::size_t most_words) {
  const std::size_t phrases = random.between(1, 4);
  const auto line = [&](const std::string& name, const std::string& category, std::size_t mothers) {
    const std::string function = random.pick(shape.tags);
    std::string text = fmt::format("{}\t{}\t--\t{}\t{}", name, category, function,
                                   mothers == 0 ? 0 : 500 + random.below(mothers));
    if (random.one_in(4)) {
      const std::string label = random.pick(shape.tags);
      text += fmt::format("\t{}\t{}", label, 500 + random.below(phrases));
    }
    return text + '\n';
  };
  std::string text = "#BOS 1\n";
  for (std::size_t left = random.between(1, most_words); left > 0; --left) {
    const std::string word = random.pick(shape.words);
    text += line(word, random.pick(shape.word_categories), phrases);
  }
  for (std::size_t phrase = 0; phrase < phrases; ++phrase) {
    text += line(fmt::format("#{}", 500 + phrase), random.pick(shape.phrase_categories), phrase);
  }
  return text + "#EOS 1\n";
}

}  // namespace pg::test
