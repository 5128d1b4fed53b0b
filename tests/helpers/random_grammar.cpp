#include "helpers/random_grammar.hpp"

#include <array>

#include "support/strings.hpp"

namespace pg::test {
namespace {

class RandomGrammarWriter {
 public:
  RandomGrammarWriter(Random& random, const RandomShape& shape)
      : random_(random), shape_(shape), features_(shape.features()) {}

  std::string write() {
    write_features();
    write_context_statements();
    write_preparation();
    if (sometimes(shape_.weights, 3)) {
      const std::string kind(info(random_.pick(shape_.kinds)).name);
      lines_.push_back("weight " + kind + ' ' + weight());
    }
    for (std::size_t left = random_.between(1, shape_.most_constructions); left > 0; --left) {
      write_construction();
    }
    if (shape_.ambiguous_words) {
      write_ambiguous_lexicon();
    } else if (sometimes(shape_.closed_lexicons, 5)) {
      write_lexicon("lexicon {");
    } else if (sometimes(shape_.open_lexicons, 4)) {
      write_lexicon("lexicon open {");
    }
    return join(lines_, "\n") + '\n';
  }

 private:
  bool sometimes(bool allowed, std::size_t odds) { return allowed && random_.one_in(odds); }

  std::string weight() { return random_.pick({"0.25", "0.5", "2", "3"}); }

  void write_features() {
    for (const RandomFeature& feature : shape_.closed_features) {
      lines_.push_back("feature " + feature.name + " = " + join(feature.atoms, " | "));
    }
    for (const RandomFeature& feature : shape_.open_features) {
      lines_.push_back("feature " + feature.name);
    }
    for (RandomFeature& feature : features_) {
      if (sometimes(shape_.named_values, 3)) {
        write_named_value(feature);
      }
    }
    if (sometimes(shape_.named_values, 3)) {
      write_named_value(categories_);
    }
  }

  void write_named_value(RandomFeature& feature) {
    const std::string first = random_.pick(feature.atoms);
    const std::string second = random_.pick(feature.atoms);
    lines_.push_back("value " + feature.name + " Some = " + first + " | " + second);
    feature.atoms.emplace_back("Some");
  }

  void write_context_statements() {
    keeps_empty_ = shape_.empty_elements && !random_.one_in(3);
    if (keeps_empty_) {
      lines_.emplace_back("keep empty");
    }
    if (sometimes(shape_.order, 2)) {
      lines_.push_back("order by " + pattern(categories_.atoms, false));
    }
    if (sometimes(shape_.named_patterns, 2)) {
      allows_context_ = true;
      lines_.push_back("pattern Named = " + pattern(categories_.atoms, false));
      has_named_pattern_ = true;
      allows_context_ = false;
    }
  }

  void write_preparation() {
    while (sometimes(shape_.maps, 3)) {
      const std::string from = pattern(categories_.atoms, false);
      const std::string category = random_.one_in(2) ? "_" : random_.pick(categories_.atoms);
      lines_.push_back("map " + from + " -> " + with_conditions(category, values(true)));
    }
    if (sometimes(shape_.ignores, 4)) {
      lines_.push_back("ignore " + expression(random_.pick(categories_.atoms), false));
    }
  }

  void write_construction() {
    const auto& mothers =
        sometimes(shape_.mixed_categories, 6) ? categories_.atoms : shape_.phrase_categories;
    const bool has_context = allows_context_ = sometimes(!shape_.relations.empty(), 2);
    lines_.push_back(pattern(mothers, sometimes(shape_.construction_variables, 3)) + " {");
    allows_context_ = false;
    while (sometimes(shape_.projections && !features_.empty() && !has_context, 3)) {
      const RandomFeature feature = random_.pick(features_);
      const std::string what =
          random_.one_in(4) ? feature.name + '=' + value(feature) : feature.name;
      const std::string source = sometimes(shape_.shared_projections && what == feature.name, 2)
                                     ? " shared by "
                                     : " from ";
      lines_.push_back(join(
          std::array<std::string, 4>{"  project ", what, source, pattern(categories_.atoms, false)},
          ""));
    }
    allows_context_ = true;
    for (std::size_t left = random_.between(1, shape_.most_properties); left > 0; --left) {
      lines_.push_back("  " + property());
    }
    allows_context_ = false;
    lines_.emplace_back("}");
  }

  std::string property() {
    const KindInfo& kind = info(random_.pick(shape_.kinds));
    const bool has_variables = shape_.variables && kind.has_variables();
    std::vector<std::string> parts{std::string(kind.name)};
    parts.push_back(sometimes(kind.kind == Kind::constituency || kind.kind == Kind::restriction, 10)
                        ? "none"
                        : pattern(categories_.atoms, has_variables));
    if (!kind.symbol.empty()) {
      parts.emplace_back(kind.symbol);
      parts.push_back(pattern(categories_.atoms, has_variables));
    }
    if (sometimes(shape_.names, 4)) {
      parts.push_back("@name " + random_.pick({"one", "two"}));
    }
    if (sometimes(shape_.weights, 4)) {
      parts.push_back("@weight " + weight());
    }
    return join(parts, " ");
  }

  void write_lexicon(const std::string& opening) {
    lines_.push_back(opening);
    for (const std::string& word : shape_.words) {
      std::vector<std::string> readings;
      for (std::size_t left = random_.below(5); left > 0; --left) {
        const std::string first = category(shape_.word_categories);
        readings.push_back(with_conditions(first, values(false)));
      }
      if (!readings.empty()) {
        lines_.push_back("  " + word + ": " + join(readings, " | "));
      }
    }
    lines_.emplace_back("}");
  }

  void write_ambiguous_lexicon() {
    lines_.emplace_back(random_.one_in(2) ? "lexicon {" : "lexicon open {");
    const std::string any = '(' + join(shape_.categories(), "|") + ')';
    for (const std::string& word : shape_.words) {
      std::vector<std::string> readings;
      for (std::size_t left = random_.between(1, 3); left > 0; --left) {
        std::vector<std::string> given;
        for (const RandomFeature& feature : features_) {
          if (!random_.one_in(3)) {
            given.push_back(feature.name + '=' + value(feature));
          }
        }
        readings.push_back(with_conditions(any, given));
      }
      lines_.push_back("  " + word + ": " + join(readings, " | "));
    }
    lines_.emplace_back("}");
  }

  std::string pattern(const std::vector<std::string>& categories, bool has_variables) {
    std::vector<std::string> alternatives;
    do {
      const bool is_named = sometimes(has_named_pattern_ && allows_context_, 6);
      alternatives.push_back(expression(is_named ? "Named" : category(categories), has_variables));
    } while (sometimes(shape_.alternatives, 4));
    return join(alternatives, " | ");
  }

  std::string category(const std::vector<std::string>& categories) {
    if (sometimes(shape_.alternatives, 6)) {
      return "_";
    }
    std::string first = random_.pick(categories);
    if (sometimes(shape_.alternatives, 6)) {
      return '(' + first + '|' + random_.pick(categories) + ')';
    }
    return first;
  }

  std::string expression(const std::string& category, bool has_variables) {
    std::vector<std::string> conditions;
    while (sometimes(!features_.empty(), 4)) {
      conditions.push_back(condition(random_.pick(features_)));
    }
    if (sometimes(shape_.word_conditions, 16)) {
      conditions.push_back(condition({random_.pick({"word", "lower"}), shape_.words}));
    }
    if (sometimes(shape_.word_conditions, 16)) {
      conditions.push_back(condition({"leaf", {"+", "-"}}));
    }
    add_context_conditions(conditions);
    for (const RandomFeature& feature : features_) {
      if (sometimes(has_variables, 2)) {
        // Mostly a variable stays with its feature, as in real grammars.
        const std::string variable =
            random_.one_in(8) ? random_.pick(features_).name : feature.name;
        conditions.push_back(feature.name + "=?" + variable);
      }
    }
    if (sometimes(has_variables && shape_.word_conditions, 16)) {
      conditions.push_back(random_.pick({"cat=?c", "lower=?w"}));
    }
    return with_conditions(category, conditions);
  }

  void add_context_conditions(std::vector<std::string>& conditions) {
    const auto any_feature = [&] {
      return features_.empty() || random_.one_in(2) ? random_.pick({"cat", "word", "lower"})
                                                    : random_.pick(features_).name;
    };
    if (sometimes(shape_.regexes, 5)) {
      const std::string feature = any_feature();
      const std::string test = random_.pick({"=", "!="});
      conditions.push_back(feature + test +
                           random_.pick({"/^[aA]/", "/^.$/", "/[bgm2BJ]/", "/^/", "/^[A-P]/"}));
    }
    if (sometimes(shape_.comparisons, 10)) {
      const std::string start = random_.pick({"same(", "!same("});
      const std::string first = any_feature();
      conditions.push_back(start + first + ',' + any_feature() + ')');
    }
    if (sometimes(keeps_empty_, 8)) {
      conditions.push_back(random_.pick({"empty=+", "empty=-", "index", "index=1", "!gap"}));
    }
    if (sometimes(shape_.metadata, 12)) {
      conditions.push_back(condition({"meta.genre", {"news", "blog"}}));
    }
    while (sometimes(allows_context_ && !shape_.relations.empty() && nesting_ < shape_.most_nesting,
                     3)) {
      conditions.push_back(relation());
    }
  }

  std::string relation() {
    Relation picked = random_.pick(shape_.relations);
    if (!keeps_empty_ && (picked == Relation::coindexed || picked == Relation::gapping)) {
      picked = Relation::mother;
    }
    const std::string name(name_of(picked));
    if (is_written_as_feature(picked)) {
      return name + random_.pick({"=+", "=-"});
    }
    ++nesting_;
    std::string arguments = random_.one_in(4) ? "_" : pattern(categories_.atoms, false);
    --nesting_;
    if (sometimes(follows_secondary_edge(picked) && !shape_.tags.empty(), 2)) {
      arguments += ", " + random_.pick(shape_.tags);
    }
    return (random_.one_in(3) ? "!" : "") + name + '(' + arguments + ')';
  }

  std::string condition(const RandomFeature& feature) {
    if (sometimes(shape_.presence, 4)) {
      return random_.one_in(2) ? feature.name : '!' + feature.name;
    }
    const std::string test = sometimes(shape_.negation, 3) ? "!=" : "=";
    return feature.name + test + value(feature);
  }

  std::string value(const RandomFeature& feature) {
    return shape_.random_value(random_, feature.atoms);
  }

  std::vector<std::string> values(bool may_remove) {
    std::vector<std::string> given;
    for (const RandomFeature& feature : features_) {
      if (random_.one_in(4)) {
        given.push_back(feature.name + '=' + value(feature));
      } else if (sometimes(may_remove, 10)) {
        given.push_back('!' + feature.name);
      }
    }
    return given;
  }

  Random& random_;
  const RandomShape& shape_;
  // With the named values declared so far among their atoms.
  std::vector<RandomFeature> features_;
  RandomFeature categories_{"cat", shape_.categories()};
  std::vector<std::string> lines_;
  bool keeps_empty_ = false;
  bool has_named_pattern_ = false;
  bool allows_context_ = false;
  std::size_t nesting_ = 0;
};

}  // namespace

std::string random_grammar(Random& random, const RandomShape& shape) {
  return RandomGrammarWriter(random, shape).write();
}

}  // namespace pg::test
