#include "helpers/random_shape.hpp"

#include "support/strings.hpp"

namespace pg::test {

RandomShape RandomShape::with_context() const {
  RandomShape shape = *this;
  shape.regexes = shape.comparisons = shape.named_patterns = shape.shared_projections = true;
  shape.order = shape.empty_elements = shape.metadata = true;
  for (std::size_t index = 0; index < relation_names.size(); ++index) {
    shape.relations.push_back(static_cast<Relation>(index));
  }
  return shape;
}

RandomShape RandomShape::plain() {
  return {.closed_features = {},
          .open_features = {},
          .tags = {},
          .sets = false,
          .alternatives = false,
          .named_values = false,
          .negation = false,
          .presence = false,
          .word_conditions = false,
          .variables = false,
          .construction_variables = false,
          .weights = false,
          .names = false,
          .maps = false,
          .ignores = false,
          .projections = false,
          .closed_lexicons = false,
          .open_lexicons = false,
          .stray_values = false,
          .mixed_categories = false};
}

std::vector<std::string> RandomShape::categories() const {
  std::vector<std::string> all = phrase_categories;
  all.insert(all.end(), word_categories.begin(), word_categories.end());
  return all;
}

std::vector<RandomFeature> RandomShape::features() const {
  std::vector<RandomFeature> all = closed_features;
  all.insert(all.end(), open_features.begin(), open_features.end());
  if (!tags.empty()) {
    all.push_back({"func", tags});
  }
  return all;
}

std::string RandomShape::random_value(Random& random, const std::vector<std::string>& atoms) const {
  std::string value = random.pick(atoms);
  if (sets && random.one_in(4)) {
    value.append("|").append(random.pick(atoms));
  }
  return value;
}

std::string with_conditions(const std::string& category,
                            const std::vector<std::string>& conditions) {
  return conditions.empty() ? category : category + '[' + join(conditions, ",") + ']';
}

}  // namespace pg::test
