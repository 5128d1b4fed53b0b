#pragma once

#include <map>
#include <optional>
#include <vector>

#include "properties/induce/terms.hpp"

namespace pg::induce {

/// Stands for a tag where a daughter has none.
constexpr TagId untagged = UINT32_MAX;

/// The daughters that a category of phrase allows. Lists have the commonest first, and a missing
/// list allows anything: new text would keep adding to it.
struct Constituency {
  using Categories = std::optional<std::vector<ClassId>>;

  struct Function {
    TagId tag = untagged;
    Categories categories;
  };

  Categories categories;
  std::optional<std::vector<Function>> functions;

  /// Where `categories` is not worth its novelty, it lists all that were seen but the slips, and
  /// this is set.
  std::optional<std::uint64_t> novelty;

  /// `allowed_category` and `allowed_function`, as far as they hold of the daughter.
  TermSet terms_of(const Daughter& daughter, const Statistics& stats) const;
};

/// `uncaught` are the faults that are left to catch. A daughter that matches one of the `needed`
/// terms is allowed, however rare she is.
Constituency learn_constituency(const Evidence& evidence,
                                const std::vector<const Phrase*>& uncaught, TermSet needed);

}  // namespace pg::induce
