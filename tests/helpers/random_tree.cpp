#include "helpers/random_tree.hpp"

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
  return with_conditions(category, values);
}

void append_random_node(std::string& text, Random& random, const RandomShape& shape,
                        std::size_t depth) {
  const bool is_leaf = depth > 0 && (depth >= shape.most_depth || !random.one_in(3));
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

}  // namespace pg::test
