#include "rules/syntax/patr_expansion.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg::rules::reader {
namespace {

/// Equates each use of a variable with the one before it, and the first with itself if it is alone.
void link_variables(Conditions& conditions) {
  std::map<Symbol, WrittenPath> latest;
  std::map<Symbol, std::size_t> uses;
  for (const Condition& condition : conditions) {
    if (condition.kind == Condition::Kind::variable) {
      ++uses[condition.name];
    }
  }
  for (Condition& condition : conditions) {
    if (condition.kind != Condition::Kind::variable) {
      continue;
    }
    const auto [before, is_first] = latest.try_emplace(condition.name, condition.left);
    if (!is_first || uses[condition.name] == 1) {
      condition.kind = Condition::Kind::equality;
      condition.others = {condition.left};
      std::swap(condition.left, before->second);
    }
  }
  std::erase_if(conditions,
                [](const Condition& one) { return one.kind == Condition::Kind::variable; });
}

Condition atom_at(Symbol feature, Symbol atom, const Place& place) {
  return {.left = {{feature}, place}, .name = atom, .place = place};
}

void put_under(const WrittenPath& prefix, WrittenPath& path) {
  path.path.insert(path.path.begin(), prefix.path.begin(), prefix.path.end());
  path.place = prefix.place;
  if (path.path.size() > deepest_nesting) {
    throw error_at(prefix.place, fmt::format("this is nested more than {} deep", deepest_nesting));
  }
}

}  // namespace

void check_expansions(std::size_t count, const Place& statement) {
  if (count > most_expansions) {
    throw error_at(
        statement,
        fmt::format("this stands for more than {} alternatives", with_commas(most_expansions)),
        "move some of its choices into a category of their own");
  }
}

PatrExpansion::PatrExpansion(const PatrFile& file, const PatrNames& names, RuleDraft& draft)
    : names_(names), draft_(draft) {
  for (const PatrTemplate& definition : file.templates) {
    const auto [known, is_new] = templates_.try_emplace(definition.name, Known{&definition});
    if (!is_new) {
      draft.report(definition.place,
                   fmt::format("the template {} is already defined in line {}",
                               quote(definition.name.name()), known->second.definition->place.line),
                   "rename one; for two readings, write {A / B}");
    }
  }
  for (const PatrTemplate& definition : file.templates) {
    expanded(templates_.at(definition.name), definition.place);
  }
}

template <class Part>
void PatrExpansion::multiply(std::vector<std::vector<Part>>& product,
                             std::vector<std::vector<Part>> factor, const Place& statement) {
  check_expansions(product.size() * factor.size(), statement);
  if (factor.size() > 1) {
    std::vector<std::vector<Part>> repeated;
    for (const std::vector<Part>& whole : product) {
      draft_.spend(whole.size() * factor.size(), statement);
      repeated.insert(repeated.end(), factor.size(), whole);
    }
    product = std::move(repeated);
  }
  for (std::size_t at = 0; at < product.size(); ++at) {
    std::vector<Part>& whole = product[at];
    std::vector<Part>& more = factor[at % factor.size()];
    if (whole.size() + more.size() > most_equations) {
      throw error_at(statement, fmt::format("this has more than {} equations or daughters",
                                            with_commas(most_equations)));
    }
    if (product.size() == factor.size()) {
      std::ranges::move(more, std::back_inserter(whole));
    } else {
      draft_.spend(more.size(), statement);
      whole.insert(whole.end(), more.begin(), more.end());
    }
  }
}

std::vector<Conditions> PatrExpansion::readings(const Conditions& conditions,
                                                const Place& statement) {
  std::vector<Conditions> all = multiplied_out(conditions, statement);
  std::ranges::for_each(all, link_variables);
  return all;
}

std::vector<Conditions> PatrExpansion::multiplied_out(const Conditions& conditions,
                                                      const Place& statement) {
  std::vector<Conditions> product(1);
  for (const Condition& condition : conditions) {
    if (condition.kind == Condition::Kind::use) {
      multiply(product, readings_of_use(condition), statement);
    } else if (condition.kind == Condition::Kind::category) {
      multiply(product, readings_of_category(condition), statement);
    } else if (condition.kind == Condition::Kind::choice) {
      std::vector<Conditions> factor;
      for (const Conditions& alternative : condition.alternatives) {
        std::ranges::move(multiplied_out(alternative, statement), std::back_inserter(factor));
        check_expansions(factor.size(), statement);
      }
      multiply(product, std::move(factor), statement);
    } else {
      check_is_no_template(condition);
      draft_.spend(product.size() - 1, statement);
      for (Conditions& reading : product) {
        reading.push_back(condition);
      }
    }
  }
  return product;
}

std::vector<Conditions> PatrExpansion::readings_of_use(const Condition& use) {
  std::vector<Conditions> all(1);
  const std::string& name = use.name.name();
  const auto known = templates_.find(use.name);
  // `Let V be V <aux> = -` speaks of the category.
  const bool is_itself = !open_.empty() && open_.back() == use.name;
  if (names_.is_category(use.name) && (known == templates_.end() || is_itself)) {
    all.front().push_back(atom_at(category_feature(), use.name, use.place));
  } else if (known != templates_.end()) {
    all = expanded(known->second, use.place);
  } else if (name.size() > 1 && (name.front() == '+' || name.front() == '-')) {
    all.front().push_back(
        atom_at(Symbol::of(name.substr(1)), Symbol::of(name.substr(0, 1)), use.place));
  } else {
    std::vector<std::string> defined;
    for (const auto& [other, definition] : templates_) {
      defined.push_back(other.name());
    }
    draft_.report(
        use.place, "no template is called " + quote(name),
        suggest(name, defined,
                fmt::format("define it with Let {0} be ..., or give it a value, as in <cat> = {0}",
                            name)));
  }
  for (Conditions& reading : all) {
    draft_.spend(reading.size(), use.place);
    for (Condition& condition : reading) {
      // A contradiction lies in the statement that puts templates together.
      condition.place = use.place;
      if (!use.left.path.empty()) {
        put_under(use.left, condition.left);
        for (WrittenPath& other : condition.others) {
          put_under(use.left, other);
        }
      }
    }
  }
  return all;
}

/// The template comes first, since in PC-PATR it may give the word another category.
std::vector<Conditions> PatrExpansion::readings_of_category(const Condition& category) {
  std::vector<Conditions> all =
      templates_.contains(category.name) ? readings_of_use(category) : std::vector<Conditions>(1);
  for (Conditions& reading : all) {
    const auto sets_category = [](const Condition& one) {
      return one.left.path == Path{category_feature()};
    };
    if (std::ranges::none_of(reading, sets_category)) {
      reading.push_back(atom_at(category_feature(), category.name, category.place));
    }
  }
  return all;
}

/// `Let sg be <num> = sg` shows that sg is meant as an atom too.
void PatrExpansion::check_is_no_template(const Condition& condition) {
  if (condition.kind != Condition::Kind::atom || names_.is_category(condition.name)) {
    return;
  }
  const auto known = templates_.find(condition.name);
  if (known == templates_.end() || std::exchange(known->second.is_seen_as_atom, true)) {
    return;
  }
  bool is_own_value = false;
  for_each_leaf(known->second.definition->conditions, [&](const Condition& own) {
    is_own_value = is_own_value || own.name == condition.name;
  });
  if (!is_own_value) {
    draft_.warn("template-as-atom", condition.place,
                fmt::format("{} is an atom here, and not the template of that name",
                            quote(condition.name.name())),
                fmt::format("for the template, write @{}", condition.name.name()));
  }
}

const std::vector<Conditions>& PatrExpansion::expanded(Known& known, const Place& use) {
  static const auto& says_nothing = *new std::vector<Conditions>(1);  // as in Symbol::Table
  if (!known.readings.empty()) {
    return known.readings;
  }
  const Symbol name = known.definition->name;
  if (const auto first = std::ranges::find(open_, name); first != open_.end()) {
    std::vector<std::string> cycle;
    std::transform(first, open_.end(), std::back_inserter(cycle),
                   [](Symbol one) { return one.name(); });
    draft_.report(use, fmt::format("the template {} uses itself: {} -> {}", quote(name.name()),
                                   join(cycle, " -> "), name.name()));
    return says_nothing;
  }
  if (open_.size() == deepest_nesting) {
    draft_.give_up(
        error_at(use, fmt::format("templates are nested more than {} deep here", deepest_nesting)));
  }
  open_.push_back(name);
  try {
    known.readings = readings(known.definition->conditions, known.definition->place);
  } catch (const Remark& error) {
    draft_.add_error(error);
    known.readings = says_nothing;
  }
  open_.pop_back();
  return known.readings;
}

std::vector<std::vector<const PatrItem*>> PatrExpansion::sequences(
    const std::vector<PatrItem>& items, const Place& statement) {
  std::vector<std::vector<const PatrItem*>> product(1);
  for (const PatrItem& item : items) {
    std::vector<std::vector<const PatrItem*>> factor;
    if (item.alternatives.empty()) {
      factor.push_back({&item});
    }
    for (const std::vector<PatrItem>& alternative : item.alternatives) {
      std::ranges::move(sequences(alternative, statement), std::back_inserter(factor));
      check_expansions(factor.size(), statement);
    }
    multiply(product, std::move(factor), statement);
  }
  return product;
}

}  // namespace pg::rules::reader
