#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "model/write_description.hpp"
#include "rules/syntax/patr_expansion.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg::rules::reader {
namespace {

bool is_called(const PatrItem& item, Symbol name) {
  return item.name == name || index_feature(item.number) == name;
}

/// Makes one rule of a statement, one sequence of its daughters and one reading of its conditions.
class PatrTranslation {
 public:
  PatrTranslation(const PatrRule& statement, const std::vector<const PatrItem*>& daughters,
                  const PatrNames& names, RuleDraft& draft)
      : statement_(statement), daughters_(daughters), draft_(draft) {
    rule_.place = statement.place;
    if (!statement.is_word()) {
      rule_.mother = {statement.mother.name.name(), names.category_of(statement.mother, statement)};
    }
    for (const PatrItem* item : daughters) {
      rule_.daughters.push_back({item->word ? word_text(*item->word) : item->name.name(),
                                 names.category_of(*item, statement), item->word});
    }
  }

  Rule with(const Conditions& conditions) {
    rule_.equations.reserve(conditions.size());
    for (const Condition& condition : conditions) {
      if (condition.kind == Condition::Kind::generalization) {
        add_generalization(condition);
      } else if (condition.kind == Condition::Kind::equality && condition.name) {
        add_link(condition);
      } else if (condition.kind != Condition::Kind::fallback && !take_as_category(condition)) {
        add_equation(condition);
      }
    }
    // Of two defaults for one path, the later wins.
    for (auto later = conditions.rbegin(); later != conditions.rend(); ++later) {
      if (later->kind == Condition::Kind::fallback) {
        add_fallback(*later);
      }
    }
    if (statement_.is_word()) {
      if (!rule_.mother.category) {
        draft_.warn_once("word-without-category", statement_.place,
                         "this word has no category, and so stands for any",
                         "add one, as in <cat> = N");
      }
      rule_.mother.name = rule_.mother.category ? rule_.mother.category.name() : "X";
    }
    rule_.text = rule_.mother.name + " ->";
    for (const Constituent& daughter : rule_.daughters) {
      rule_.text.append(1, ' ').append(daughter.name);
    }
    return std::move(rule_);
  }

 private:
  bool take_as_category(const Condition& condition) {
    const Path& path = condition.left.path;
    if (!statement_.is_word() || condition.kind != Condition::Kind::atom || path.size() != 1 ||
        path.front() != category_feature()) {
      return false;
    }
    if (!rule_.mother.category) {
      rule_.mother.category = condition.name;
    }
    return rule_.mother.category == condition.name;
  }

  void add_equation(const Condition& condition) {
    std::optional<IndexedPath> left = resolve(condition.left);
    std::string text = path_text(condition.left.path) + " = ";
    if (condition.kind == Condition::Kind::equality) {
      std::optional<IndexedPath> right = resolve(condition.others.front());
      if (left && right) {
        text += path_text(condition.others.front().path);
        rule_.equations.push_back(
            {std::move(*left), std::move(*right), std::move(text), condition.place});
      }
    } else if (left && left->path.empty()) {
      draft_.report(condition.place, "a whole constituent cannot equal an atom",
                    fmt::format("name a feature in the path; for a template, write @{}",
                                condition.name.name()));
    } else if (left) {
      text += symbol_text(condition.name);
      rule_.equations.push_back(
          {std::move(*left), condition.name, std::move(text), condition.place});
    }
  }

  /// The uses of a variable form a chain, which must not break at a daughter that is left out.
  void add_link(Condition link) {
    if (const auto bridge = bridges_.find({link.name, link.left.path}); bridge != bridges_.end()) {
      link.left = bridge->second;
    }
    if (!resolve(link.others.front())) {
      bridges_[{link.name, link.others.front().path}] = link.left;
    }
    add_equation(link);
  }

  void add_fallback(const Condition& condition) {
    if (!statement_.is_word()) {
      draft_.report(condition.place, "default values are not supported in rules, but only in words",
                    "write one rule for each value");
      return;
    }
    draft_.spend(rule_.equations.size(), statement_.place);
    const std::size_t before = rule_.equations.size();
    add_equation(condition);
    if (draft_.solve(rule_)) {
      rule_.equations.resize(before);
    }
  }

  void add_generalization(const Condition& condition) {
    constexpr std::string_view example = "as in <NP agr> = <NP_1 agr> /\\ <NP_2 agr>";
    const std::optional<IndexedPath> left = resolve(condition.left);
    if (left && left->index != 0) {
      draft_.report(condition.left.place,
                    "only a path of the mother can be set to a generalization",
                    std::string(example));
    }
    Generalization generalization;
    std::vector<std::string> texts;
    for (const WrittenPath& written : condition.others) {
      if (std::optional<IndexedPath> path = resolve(written)) {
        if (path->index == 0) {
          draft_.report(written.place, "only paths of a rule's daughters can be generalized",
                        std::string(example));
        }
        generalization.of_daughters.push_back(std::move(*path));
        texts.push_back(path_text(written.path));
      }
    }
    if (left && !texts.empty()) {
      generalization.of_mother = left->path;
      generalization.text = path_text(condition.left.path) + " = " + join(texts, " ⊓ ");
      generalization.place = condition.place;
      rule_.generalizations.push_back(std::move(generalization));
    }
  }

  /// Nothing for a fault, and for a daughter that this sequence leaves out.
  std::optional<IndexedPath> resolve(const WrittenPath& written) {
    if (statement_.is_word()) {
      return IndexedPath{0, written.path};
    }
    if (written.path.empty()) {
      draft_.report(written.place, "in a rule, a path starts with a constituent",
                    choice_of_names());
      return std::nullopt;
    }
    const Symbol name = written.path.front();
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index <= daughters_.size(); ++index) {
      if (is_called(index == 0 ? statement_.mother : *daughters_[index - 1], name)) {
        found.push_back(index);
      }
    }
    if (found.empty()) {
      check_is_elsewhere(name, written.place);
    } else if (found.size() > 1) {
      draft_.report(
          written.place, "the rule has more than one " + quote(name.name()),
          fmt::format("tell them apart as {0}_1 and {0}_2, or count them: 0 is the mother",
                      name.name()));
    } else if (rule_.constituent(found.front()).word) {
      draft_.report(written.place, "this daughter is a word in quotes, which has no features",
                    "give it a category, and a Word entry");
    } else {
      return IndexedPath{found.front(), {written.path.begin() + 1, written.path.end()}};
    }
    return std::nullopt;
  }

  void check_is_elsewhere(Symbol name, const Place& place) {
    bool is_elsewhere = false;
    for_each_leaf(statement_.daughters, [&](const PatrItem& item) {
      is_elsewhere = is_elsewhere || is_called(item, name);
    });
    if (!is_elsewhere) {
      draft_.report(place,
                    fmt::format("the rule in line {} has no constituent {}", statement_.place.line,
                                quote(name.name())),
                    suggest(name.name(), constituent_names(), choice_of_names()));
    }
  }

  std::vector<std::string> constituent_names() const {
    std::vector<std::string> names{rule_.mother.name};
    for_each_leaf(statement_.daughters, [&](const PatrItem& item) {
      if (item.name && std::ranges::count(names, item.name.name()) == 0) {
        names.push_back(item.name.name());
      }
    });
    return names;
  }

  std::string choice_of_names() const {
    return "start the path with " + list_in_words(constituent_names(), "or");
  }

  const PatrRule& statement_;
  const std::vector<const PatrItem*>& daughters_;
  RuleDraft& draft_;
  Rule rule_;
  /// By a variable and its path in a daughter that is left out, the use that came before.
  std::map<std::pair<Symbol, Path>, WrittenPath> bridges_;
};

/// Whether an earlier rule of the same statement says the same, as in `(A) (A)`. The text alone
/// does not tell: in `(A) A (A)`, the path <2> is of the first daughter or of the second.
bool repeats_earlier(const Rule& rule, std::set<std::string>& earlier) {
  std::string key = rule.text + '\n' + matrix_text(rule.description);
  for (const Equation& equation : rule.equations) {
    key += '\n' + equation.text;
  }
  for (const Generalization& generalization : rule.generalizations) {
    key += '\n' + generalization.text;
    for (const IndexedPath& path : generalization.of_daughters) {
      key += fmt::format(" {}", path.index);
    }
  }
  return !earlier.insert(std::move(key)).second;
}

void add_statement(const PatrRule& statement, const PatrNames& names, PatrExpansion& expansion,
                   RuleDraft& draft) {
  const std::vector<Conditions> readings =
      expansion.readings(statement.conditions, statement.place);
  const auto sequences = expansion.sequences(statement.daughters, statement.place);
  const bool is_expanded = readings.size() * sequences.size() > 1;
  check_expansions(readings.size() * sequences.size(), statement.place);
  std::set<std::string> earlier;
  for (const std::vector<const PatrItem*>& daughters : sequences) {
    // A contradiction rules one reading out, and is a fault only if it leaves none.
    std::optional<Remark> contradiction;
    bool has_reading = false;
    for (const Conditions& reading : readings) {
      draft.spend(is_expanded ? reading.size() + daughters.size() : 0, statement.place);
      Rule rule = PatrTranslation(statement, daughters, names, draft).with(reading);
      if (std::optional<Remark> error = draft.solve(rule)) {
        contradiction = std::move(error);
        continue;
      }
      has_reading = true;
      for (std::size_t at = 0; at < daughters.size(); ++at) {
        draft.note_use(rule.daughters[at].category, daughters[at]->place);
      }
      if (!is_expanded || !repeats_earlier(rule, earlier)) {
        draft.add(std::move(rule));
      }
    }
    if (contradiction && !has_reading) {
      draft.add_error(std::move(*contradiction));
    }
  }
}

/// Without a parameter, it is the mother of the first rule.
void set_patr_start(const PatrFile& file, RuleDraft& draft) {
  const auto first = std::ranges::find_if_not(file.rules, &PatrRule::is_word);
  if (file.start) {
    draft.set_start(description_of_category(file.start->name), file.start->place);
  } else if (first != file.rules.end()) {
    const auto made = std::ranges::find(draft.rules(), first->place.offset,
                                        [](const Rule& rule) { return rule.place.offset; });
    const Symbol category = made == draft.rules().end() ? Symbol() : made->mother.category;
    draft.set_start(description_of_category(category), first->mother.place);
  }
}

}  // namespace

void add_patr_rules(const PatrFile& file, RuleDraft& draft) {
  const PatrNames names(file);
  PatrExpansion expansion(file, names, draft);
  for (const PatrRule& statement : file.rules) {
    try {
      add_statement(statement, names, expansion, draft);
    } catch (const Remark& error) {
      draft.add_error(error);
    }
  }
  set_patr_start(file, draft);
}

}  // namespace pg::rules::reader
