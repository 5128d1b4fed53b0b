#include "grammar/selection.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "support/spelling.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// The constraints that the selectors of one option name, in some versions of a grammar.
class NamedConstraints {
 public:
  NamedConstraints(const std::vector<const Grammar*>& versions,
                   const std::vector<std::string>& selectors, std::string_view option) {
    for (const Grammar* grammar : versions) {
      versions_.emplace_back(grammar, selectors.empty() ? Selectors() : grammar->selectors());
    }
    for (const std::string& written : selectors) {
      const std::string selector = to_nfc(written);
      if (add(trim(selector))) {
        continue;
      }
      for (const std::string_view part : split(selector, ',')) {
        if (!add(trim(part))) {
          throw unknown(trim(part), option);
        }
      }
    }
  }

  bool contains(const Constraint& constraint) const { return named_.contains(&constraint); }

 private:
  /// Returns whether the selector is known, which a kind is even if no constraint is of it.
  bool add(std::string_view selector) {
    bool is_known = false;
    for (const auto& [grammar, selectors] : versions_) {
      std::vector<std::size_t> found = properties_with_id(grammar->constraints(), selector);
      const auto other = selectors.find(selector);
      is_known = is_known || !found.empty() || other != selectors.end();
      if (other != selectors.end()) {
        std::ranges::copy(other->second, std::back_inserter(found));
      }
      for (const std::size_t index : found) {
        named_.insert(&grammar->constraint(index));
      }
    }
    return is_known;
  }

  Error unknown(std::string_view selector, std::string_view option) const {
    std::vector<std::string> known;
    std::vector<std::string> files;
    for (const auto& [grammar, selectors] : versions_) {
      files.push_back(grammar->name());
      std::ranges::copy(ids_of(grammar->constraints()), std::back_inserter(known));
      for (const auto& [name, named] : selectors) {
        known.push_back(name);
      }
    }
    return Error(fmt::format("{} {} names no property, kind or construction of {}", option,
                             quote(selector), list_in_words(files, "or")),
                 suggest(selector, known, "`propgram score --by property` lists the ids"));
  }

  std::vector<std::pair<const Grammar*, Selectors>> versions_;
  std::set<const Constraint*> named_;
};

}  // namespace

std::string without_spaces(std::string_view text) {
  return join(split_fields(text, " \t"), "");
}

std::unique_ptr<Grammar> selected(std::unique_ptr<Grammar> grammar,
                                  const std::vector<std::string>& only,
                                  const std::vector<std::string>& skip) {
  select_in_versions({&grammar}, only, skip);
  return grammar;
}

void select_in_versions(const std::vector<std::unique_ptr<Grammar>*>& versions,
                        const std::vector<std::string>& only,
                        const std::vector<std::string>& skip) {
  if (only.empty() && skip.empty()) {
    return;
  }
  std::vector<const Grammar*> whole(versions.size());
  std::ranges::transform(versions, whole.begin(), [](const auto* one) { return one->get(); });
  const NamedConstraints wanted(whole, only, "--only");
  const NamedConstraints skipped(whole, skip, "--skip");
  for (std::unique_ptr<Grammar>* version : versions) {
    Grammar& grammar = **version;
    std::vector<bool> is_left_out;
    for (std::size_t index = 0; index <= grammar.lexicon().index; ++index) {
      const Constraint& one = grammar.constraint(index);
      is_left_out.push_back((!only.empty() && !wanted.contains(one)) || skipped.contains(one));
    }
    *version = std::move(grammar).without(is_left_out);
  }
}

std::vector<bool> constraints_named(const Grammar& grammar,
                                    const std::vector<std::string>& selectors,
                                    std::string_view option) {
  const NamedConstraints named({&grammar}, selectors, option);
  std::vector<bool> is_named;
  for (const Constraint& constraint : grammar.constraints()) {
    is_named.push_back(named.contains(constraint));
  }
  return is_named;
}

std::string option_with(std::string_view option, const std::set<std::string>& ids) {
  std::vector<std::string> options;
  for (const std::string& id : ids) {
    const bool is_plain =
        id.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") == std::string::npos;
    options.push_back(std::string(option) + ' ' +
                      (is_plain ? id : '\'' + join(split(id, '\''), "'\\''") + '\''));
  }
  return join(options, " ");
}

}  // namespace pg
