#include <map>

#include <fmt/core.h>

#include "model/write_description.hpp"
#include "rules/syntax/nltk_survey.hpp"

namespace pg::rules::reader {
namespace {

/// "/NP", or nothing.
std::string slash_text(const NltkValue& category) {
  const NltkValue* missing = category.part(nltk_slash());
  if (missing == nullptr) {
    return {};
  }
  const NltkValue* type = missing->part(nltk_type());
  return '/' + (type != nullptr && type->name ? type->name.name() : "[]") + slash_text(*missing);
}

/// Makes one rule of a mother and one of its alternatives.
class NltkTranslation {
 public:
  NltkTranslation(const NltkSurvey& survey, const NltkValue& mother,
                  const std::vector<NltkValue>& daughters)
      : survey_(survey) {
    rule_.mother = constituent_of(mother);
    rule_.daughters.reserve(daughters.size());
    for (const NltkValue& daughter : daughters) {
      rule_.daughters.push_back(constituent_of(daughter));
    }
    number_repeated_names();
    for (std::size_t index = 0; index <= daughters.size(); ++index) {
      tags_.clear();
      at_.index = index;
      translate(index == 0 ? mother : daughters[index - 1]);
    }
    for (const auto& [name, use] : variables_) {
      if (!use.is_shared) {
        add(use.path, use.path, name.name(), use.place);
      }
    }
    rule_.text = shown(rule_.mother, mother) + " ->";
    for (std::size_t at = 0; at < daughters.size(); ++at) {
      rule_.text.append(1, ' ').append(shown(rule_.daughters[at], daughters[at]));
    }
  }

  Rule take() { return std::move(rule_); }

 private:
  using Kind = NltkValue::Kind;

  /// The latest use of a variable or a tag.
  struct Use {
    IndexedPath path;
    Place place;
    bool is_shared = false;
  };

  static Constituent constituent_of(const NltkValue& value) {
    if (value.kind == Kind::word) {
      return {word_text(value.word), {}, value.word};
    }
    const NltkValue* type = value.part(nltk_type());
    if (type != nullptr && (type->kind == Kind::string || type->kind == Kind::constant)) {
      return {type->name.name(), type->name};
    }
    return {"X"};
  }

  void number_repeated_names() {
    if (rule_.is_lexical()) {
      return;
    }
    std::map<std::string, std::size_t> uses{{rule_.mother.name, 1}};
    for (const Constituent& daughter : rule_.daughters) {
      ++uses[daughter.name];
    }
    std::map<std::string, std::size_t> numbers;
    for (Constituent& daughter : rule_.daughters) {
      if (daughter.word || uses[daughter.name] == 1) {
        continue;
      }
      const std::string repeated = daughter.name;
      while (uses.contains(daughter.name)) {
        daughter.name = fmt::format("{}_{}", repeated, ++numbers[repeated]);
      }
    }
  }

  /// Numbers are shown only where equations need them.
  std::string shown(const Constituent& one, const NltkValue& written) const {
    return (one.category && rule_.equations.empty() ? one.category.name() : one.name) +
           slash_text(written);
  }

  void translate(const NltkValue& value) {
    switch (value.kind) {
      case Kind::string:
      case Kind::constant:
        add_atom(survey_.atom_of(value), value.place);
        break;
      case Kind::variable:
        share(variables_, value);
        break;
      case Kind::reference:
        share(tags_, value);
        break;
      case Kind::structure:
      case Kind::list:
        translate_parts(value);
        break;
      case Kind::word:
      case Kind::term:
        break;
    }
  }

  void translate_parts(const NltkValue& whole) {
    static const Symbol length = Symbol::of("length");
    static const Symbol no_slash = Symbol::of("-");
    if (whole.name) {
      share(tags_, whole);
    }
    const bool has_category = at_.path.empty() && rule_.constituent(at_.index).category;
    for (const NltkValue& part : whole.parts) {
      if (!survey_.is_left_out(part.feature) && !(has_category && part.feature == nltk_type())) {
        at_.path.push_back(survey_.name_of(part.feature));
        translate(part);
        at_.path.pop_back();
      }
    }
    if (whole.kind == Kind::list) {
      add_atom_at(length, index_feature(whole.parts.size()), whole.place);
    } else if (survey_.may_meet_slash(whole.feature) && whole.part(nltk_slash()) == nullptr) {
      add_atom_at(survey_.name_of(nltk_slash()), no_slash, whole.place);
    } else if (whole.parts.empty() && !at_.path.empty()) {
      add(at_, at_, "[]", whole.place);
    }
  }

  /// Each use is equated with the one before it, so that a clash names two neighbours.
  void share(std::map<Symbol, Use>& uses, const NltkValue& value) {
    const auto [known, is_new] = uses.try_emplace(value.name, Use{at_, value.place});
    if (!is_new) {
      add(known->second.path, at_, rule_.text_of(at_), value.place);
      known->second = {at_, value.place, true};
    }
  }

  void add_atom_at(Symbol feature, Symbol atom, const Place& place) {
    at_.path.push_back(feature);
    add_atom(atom, place);
    at_.path.pop_back();
  }

  void add_atom(Symbol atom, const Place& place) { add(at_, atom, symbol_text(atom), place); }

  void add(const IndexedPath& left, std::variant<IndexedPath, Symbol> right,
           std::string_view right_text, const Place& place) {
    std::string text = rule_.text_of(left);
    text.append(" = ").append(right_text);
    rule_.equations.push_back({left, std::move(right), std::move(text), place});
  }

  const NltkSurvey& survey_;
  Rule rule_;
  IndexedPath at_;
  std::map<Symbol, Use> variables_;
  std::map<Symbol, Use> tags_;  ///< which hold within one category
};

std::optional<Rule> solved_rule(Rule rule, const Place& place, RuleDraft& draft) {
  rule.place = place;
  if (std::optional<Remark> error = draft.solve(rule)) {
    draft.add_error(std::move(*error));
    return std::nullopt;
  }
  return rule;
}

/// A line that is continued may hold many rules, each of which is where its daughters are.
Place place_of_alternative(const NltkProduction& line, const std::vector<NltkValue>& daughters) {
  if (daughters.empty() || daughters.front().place.line == line.place.line) {
    return line.place;
  }
  Place place = daughters.front().place;
  place.size = daughters.back().place.offset + daughters.back().place.size - place.offset;
  return place;
}

}  // namespace

void add_nltk_rules(const NltkFile& file, RuleDraft& draft) {
  if (file.productions.empty()) {
    return;
  }
  const NltkSurvey survey(file, draft);
  for (const NltkProduction& line : file.productions) {
    for (const std::vector<NltkValue>& daughters : line.alternatives) {
      std::optional<Rule> rule = solved_rule(NltkTranslation(survey, line.mother, daughters).take(),
                                             place_of_alternative(line, daughters), draft);
      if (rule) {
        draft.spend(line.alternatives.size() > 1 ? rule->equations.size() : 0, line.place);
        for (std::size_t at = 0; at < daughters.size(); ++at) {
          draft.note_use(rule->daughters[at].category, daughters[at].place);
        }
        draft.add(std::move(*rule));
      }
    }
  }
  const NltkValue& start = file.start ? *file.start : file.productions.front().mother;
  if (const auto rule =
          solved_rule(NltkTranslation(survey, start, {}).take(), start.place, draft)) {
    draft.set_start(rule->description.value_at({index_feature(0)}), start.place);
  }
}

}  // namespace pg::rules::reader
